// Mercurius with JIT over the tuned data layer. No authentication, no limits, no log.
import fastify from 'fastify';
import mercurius from 'mercurius';
import { announce } from './announce.js';
import { schema } from './mercurius-schema.js';
import { tuned } from './shared.js';

const resolver =
  <Args, Result>(resolve: (args: Args) => Result) =>
  (_: unknown, args: Args): Result =>
    resolve(args);
const Query = { user: resolver(tuned.user), users: resolver(tuned.users), deliveryFee: resolver(tuned.deliveryFee) };
const app = fastify().register(mercurius, { schema, resolvers: { Query }, jit: 1 });
await app.listen({ host: '127.0.0.1', port: 0 });
announce(app.server);
