import { InputError, UserErrorCode } from '../../../platform/errors.js';
import type { JsonObject } from '../../../platform/json-object.js';
import { uuid } from '../../../platform/validation.js';
import { readPatch, readResource, type Write } from '../protocol/operations.js';
import { listResponse, readQuery, readSelection } from '../protocol/query.js';
import type { Resource, Resources } from '../protocol/resources.js';
import { Selection } from '../protocol/selection.js';
import { namesVersion, requireVersion } from '../protocol/versions.js';
import type { Answer, Endpoint, ScimRequest } from './exchange.js';

/** The paths below /Users, or below /Groups. */
export class ResourceEndpoints {
  constructor(readonly resources: Resources) {}

  at(step: string | undefined): Endpoint {
    if (step === undefined)
      return { GET: (request) => this.list(request, request.parameters), POST: (request) => this.create(request) };
    if (step === '.search') return { POST: (request) => this.list(request, request.body()) };

    const id = uuid(step);
    if (typeof id !== 'string') throw InputError.of(UserErrorCode.NOT_FOUND, 'id', id.text);
    return {
      GET: (request) => this.get(request, id),
      PUT: (request) => this.update(request, id, readResource(this.resources.type, request.body())),
      PATCH: (request) => this.patch(request, id),
      DELETE: (request) => this.delete(request, id),
    };
  }

  private async list({ actor, base }: ScimRequest, parameters: JsonObject): Promise<Answer> {
    const query = readQuery(this.resources.type, parameters);
    const { resources, total } = await this.resources.list(actor, query);
    const shown = resources.map((resource) => this.shown(resource, base, query.selection));
    return { status: 200, body: listResponse(shown, total, query.startIndex) };
  }

  private async get({ actor, base, parameters, preconditions }: ScimRequest, id: string): Promise<Answer> {
    const { resources } = this;
    const { ifMatch, ifNoneMatch } = preconditions;
    if (ifNoneMatch !== undefined) {
      const { version } = await resources.get(actor, id, this.onlyId());
      if (namesVersion(ifNoneMatch, version)) return { status: 304, headers: { etag: version } };
    }
    const selection = readSelection(resources.type, parameters);
    const resource = await resources.get(actor, id, selection);
    requireVersion({ ifMatch }, resource.version);
    return this.answer(200, resource, base, selection);
  }

  private async create({ actor, base, parameters, body }: ScimRequest): Promise<Answer> {
    const { type } = this.resources;
    const selection = readSelection(type, parameters);
    return this.answer(201, await this.resources.create(actor, readResource(type, body()), selection), base, selection);
  }

  private async update(
    { actor, base, parameters, preconditions }: ScimRequest,
    id: string,
    write: Write,
  ): Promise<Answer> {
    const selection = readSelection(this.resources.type, parameters);
    return this.answer(200, await this.resources.update(actor, id, write, preconditions, selection), base, selection);
  }

  /** A group is sent back only on request, since that may mean reading all of its members. */
  private async patch(request: ScimRequest, id: string): Promise<Answer> {
    const { type } = this.resources;
    const write = readPatch(type, request.body());
    if (type.name !== 'Group' || readSelection(type, request.parameters).isGiven)
      return this.update(request, id, write);
    const { version } = await this.resources.update(request.actor, id, write, request.preconditions, this.onlyId());
    return { status: 204, headers: { etag: version } };
  }

  private async delete({ actor, preconditions }: ScimRequest, id: string): Promise<Answer> {
    await this.resources.delete(actor, id, preconditions);
    return { status: 204 };
  }

  private answer(status: number, resource: Resource, base: string, selection: Selection): Answer {
    const headers = { etag: resource.version, location: this.locationOf(resource, base) };
    return { status, headers, body: this.shown(resource, base, selection) };
  }

  private shown(resource: Resource, base: string, selection: Selection): JsonObject {
    const { id, attributes, created, lastModified, version } = resource;
    const location = this.locationOf(resource, base);
    const meta = { resourceType: this.resources.type.name, created, lastModified, location, version };
    return selection.apply({ id, ...attributes, meta });
  }

  private locationOf({ id }: Resource, base: string): string {
    return `${base}${this.resources.type.endpoint}/${id}`;
  }

  private onlyId(): Selection {
    return new Selection(this.resources.type, ['id'], []);
  }
}
