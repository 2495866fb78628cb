// Mercurius with JIT over the tuned data layer, which also checks Rollcall's token and writes Rollcall's request log.
import { randomUUID } from 'node:crypto';
import fastify from 'fastify';
import mercurius, { type MercuriusContext } from 'mercurius';
import { pino } from 'pino';
import { bufferedOutput } from '../rollcall.js';
import { announce } from './announce.js';
import { lookUpCaller, rememberedCaller, type Caller } from './callers.js';
import { schema } from './mercurius-schema.js';
import { tuned } from './shared.js';

declare module 'fastify' {
  interface FastifyRequest {
    bearer: Caller | undefined;
    rootField: string | undefined;
  }
}

function resolver<Args, Result>(
  field: string,
  resolve: (args: Args) => Result,
  permission?: string,
): (root: unknown, args: Args, context: MercuriusContext) => Result {
  return (_, args, { reply: { request } }) => {
    request.rootField = field;
    const held = request.bearer?.permissions;
    if (permission && !held?.has('*') && !held?.has(permission)) throw new Error(`This needs ${permission}`);
    return resolve(args);
  };
}

const log = pino({}, bufferedOutput(1));
const app = fastify({ genReqId: () => randomUUID() });
app.decorateRequest('bearer').decorateRequest('rootField');

app.addHook('onRequest', (request, reply, done) => {
  const token = request.headers.authorization?.slice('Bearer '.length);
  request.bearer = token ? rememberedCaller(token) : undefined;
  if (!token || request.bearer) {
    done();
    return;
  }
  lookUpCaller(token).then(
    (caller) => {
      request.bearer = caller;
      done();
    },
    () => void reply.code(401).send({ errors: [{ message: 'The token is not valid' }] }),
  );
});

app.addHook('onResponse', (request, reply, done) => {
  log.info(
    {
      requestId: request.id,
      method: request.method,
      route: request.routeOptions.url,
      field: request.rootField,
      actorId: request.bearer?.id,
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
    },
    'Answered a request',
  );
  done();
});

const Query = {
  user: resolver('user', tuned.user, 'users:read'),
  users: resolver('users', tuned.users, 'users:read'),
  deliveryFee: resolver('deliveryFee', tuned.deliveryFee),
};
await app.register(mercurius, { schema, resolvers: { Query }, jit: 1 });
await app.listen({ host: '127.0.0.1', port: 0 });
announce(app.server);
