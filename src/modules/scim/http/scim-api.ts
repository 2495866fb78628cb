import type { FastifyReply, FastifyRequest } from 'fastify';
import pLimit from 'p-limit';
import { InputError } from '../../../platform/errors.js';
import type { JsonObject } from '../../../platform/json-object.js';
import { negotiateLanguage } from '../../../platform/messages/languages.js';
import { ownUrl } from '../../../platform/origins.js';
import type { Platform } from '../../../platform/platform.js';
import { ScimGroupsService, type ScimGroupsDependencies } from '../groups/scim-groups.service.js';
import { ScimError } from '../protocol/scim-error.js';
import { SCIM_LIMITS, SCIM_PATH, type ScimSettings } from '../scim.declarations.js';
import { scimMessages } from '../scim.messages.js';
import { ScimUsersService, type ScimUsersDependencies } from '../users/scim-users.service.js';
import { configEndpoint, resourceTypesEndpoint, schemasEndpoint } from './discovery.js';
import { errorAnswer, fromInputError } from './error-answer.js';
import { readBody, type Answer, type Endpoint } from './exchange.js';
import { ResourceEndpoints } from './resource-endpoints.js';

export type ScimDependencies = Platform<ScimSettings> & ScimUsersDependencies & ScimGroupsDependencies;

/** The empty path and /.search would query users and groups together. */
const NOT_IMPLEMENTED = ['bulk', 'me', '.search', ''];

function send(reply: FastifyReply, { status, headers = {}, body }: Answer): FastifyReply {
  void reply.code(status).headers(headers);
  return body ? reply.type('application/scim+json; charset=utf-8').send(JSON.stringify(body)) : reply.send();
}

/** Everything below /scim/v2. */
export class ScimApi {
  private readonly collections: ResourceEndpoints[];
  /** A waiting body stays outside the heap, and a burst from one client leaves connections for everyone else. */
  private readonly inTurn = pLimit(SCIM_LIMITS.requestsAtOnce);

  constructor(private readonly deps: ScimDependencies) {
    this.collections = [new ScimUsersService(deps), new ScimGroupsService(deps)].map(
      (each) => new ResourceEndpoints(each),
    );
  }

  async answer(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    if (request.caller.actor.identity.kind !== 'apiKey')
      throw new ScimError(401, scimMessages.keyRequired, undefined, { 'www-authenticate': 'Bearer' });
    return send(reply, await this.inTurn(() => this.route(request)));
  }

  /** An error may come before the request has a `caller`. */
  answerError(thrown: unknown, { id, headers }: FastifyRequest, reply: FastifyReply): FastifyReply {
    const language = negotiateLanguage(headers['accept-language'], this.deps.settings.DEFAULT_LANGUAGE);
    return send(reply, errorAnswer(thrown, id, language, this.deps));
  }

  private async route(request: FastifyRequest): Promise<Answer> {
    const { '*': path = '' } = request.params as { '*'?: string };
    // A client whose base URL ends in a slash sends two.
    const [first = '', id, further] = path.split('/').filter((step) => step !== '');
    const name = first.toLowerCase();
    const collection = this.collections.find(({ resources }) => resources.type.endpoint.toLowerCase() === `/${name}`);
    try {
      const endpoint = further === undefined ? (collection?.at(id) ?? this.discovery(name, id)) : undefined;
      if (endpoint) return await this.call(endpoint, request);
      if (NOT_IMPLEMENTED.includes(name)) throw new ScimError(501, scimMessages.notImplemented);
      throw new ScimError(404, scimMessages.noSuchEndpoint);
    } catch (thrown) {
      throw thrown instanceof InputError
        ? fromInputError(thrown, collection?.resources.attributeOfField ?? {})
        : thrown;
    }
  }

  private discovery(name: string, id: string | undefined): Endpoint | undefined {
    const types = this.collections.map(({ resources }) => resources.type);
    if (name === 'schemas') return schemasEndpoint(types, id);
    if (name === 'resourcetypes') return resourceTypesEndpoint(types, id);
    return name === 'serviceproviderconfig' && id === undefined ? configEndpoint(this.deps.settings) : undefined;
  }

  private call(endpoint: Endpoint, request: FastifyRequest): Answer | Promise<Answer> {
    const { method, headers, caller, query } = request;
    const handle = endpoint[method === 'HEAD' ? 'GET' : method];
    if (!handle) {
      const allow = Object.keys(endpoint).join(', ');
      throw new ScimError(405, scimMessages.wrongMethod(allow), undefined, { allow });
    }
    return handle({
      actor: caller.actor,
      base: ownUrl(this.deps.settings, request) + SCIM_PATH,
      parameters: query as JsonObject,
      preconditions: { ifMatch: headers['if-match'], ifNoneMatch: headers['if-none-match'] },
      body: () => readBody(request),
    });
  }
}
