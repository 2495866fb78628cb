import type { Actor } from '../../kernel/actor.js';
import type { PersonalDataSource } from '../../kernel/module.js';
import { requireUser } from '../../kernel/permissions.js';
import { ApiError } from '../../platform/errors.js';
import type { AvatarUrls } from './avatar-urls.js';
import type { UserQueries } from './user-queries.service.js';
import { userMessages } from './users.messages.js';

/** In characters. The field's answer is built in memory, and it has to stay under the limit on any answer. */
export const LONGEST_COLLECTED = 4_000_000;

function isBatches(value: unknown): value is AsyncIterable<unknown[]> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}

async function* jsonOf(value: unknown): AsyncGenerator<string> {
  if (!isBatches(value)) {
    yield JSON.stringify(value);
    return;
  }
  let separator = '';
  yield '[';
  for await (const batch of value) {
    if (batch.length === 0) continue;
    yield separator + JSON.stringify(batch).slice(1, -1);
    separator = ',';
  }
  yield ']';
}

/** Everything that is stored about the caller, as one JSON document. */
export class PersonalDataService {
  constructor(
    private readonly userQueries: UserQueries,
    private readonly avatarUrls: AvatarUrls,
    private readonly sources: readonly PersonalDataSource[],
  ) {}

  /** Reads only as far as its pieces are taken, so a document of any size needs little memory. */
  async *stream(actor: Actor): AsyncGenerator<string> {
    const { id } = requireUser(actor);
    const user = await this.userQueries.me(actor);
    yield `{"user":${JSON.stringify(user && this.avatarUrls.shownIn(user))}`;
    for (const source of this.sources) {
      for (const [name, value] of Object.entries(await source.personalData(id))) {
        yield `,${JSON.stringify(name)}:`;
        yield* jsonOf(value);
      }
    }
    yield '}';
  }

  async collect(actor: Actor): Promise<string> {
    let document = '';
    for await (const piece of this.stream(actor)) {
      if ((document += piece).length > LONGEST_COLLECTED)
        throw new ApiError('LIMIT_EXCEEDED', userMessages.personalDataTooLong, {
          limit: 'personalData',
          maximum: LONGEST_COLLECTED,
        });
    }
    return document;
  }
}
