import { and, sql, type SQL } from 'drizzle-orm';
import type { Actor } from '../../kernel/actor.js';
import { authorize, requireToken } from '../../kernel/permissions.js';
import type { Database, Queryable } from '../../platform/database/database.js';
import { hasWords, searchWords } from '../../platform/database/text-search.js';
import { ApiError } from '../../platform/errors.js';
import { byAge, type Dated } from '../../platform/paging/ordering.js';
import type { Page } from '../../platform/paging/page.js';
import { type PageRequest, paginate } from '../../platform/paging/paginate.js';
import { readInBatches, readWindow } from '../../platform/paging/window.js';
import { accept, type Maybe } from '../../platform/validation.js';
import type { ChangesService } from '../changes/changes.service.js';
import type { UserCounts } from '../users/user-counts.js';
import { LiveUserPages, type IsWanted } from '../users/user-rows.js';
import type { PublicUser, User } from '../users/user.js';
import { READ_USERS } from '../users/users.declarations.js';
import { isActiveUser, isLiveUser, publicUserColumns, userColumns, users } from '../users/users.table.js';
import type { DirectorySettings } from './directory.declarations.js';
import { directoryMessages } from './directory.messages.js';
import { conditionOf, type UserFilter } from './user-filter.js';
import { OLDEST_FIRST, type UserOrder, userOrdering } from './user-order.js';
import { matchesSearch } from './user-search-text.js';

export interface UserCriteria {
  filter?: Maybe<UserFilter>;
  search?: Maybe<string>;
}

export interface UserListRequest extends UserCriteria, PageRequest {
  orderBy?: Maybe<UserOrder[]>;
  includeDeleted?: Maybe<boolean>;
}

export type UserPage = Page<User> & { changeCursor: string | null };

const publicSearchText = sql`search_text(concat_ws(E'\\n ', concat_ws(' ', ${users.lastName}, ${users.firstName}), ${users.nickname}, ${users.username}))`;

async function matching(db: Queryable, actor: Actor, request: UserListRequest): Promise<SQL | undefined> {
  const { filter, search, includeDeleted } = request;
  const isFound = matchesSearch(search);
  return and(
    includeDeleted ? undefined : isLiveUser,
    filter ? await conditionOf(db, actor, filter) : undefined,
    isFound,
  );
}

const columnsOf = (isWanted: IsWanted): typeof userColumns =>
  Object.fromEntries(Object.entries(userColumns).filter(([field]) => isWanted(field))) as typeof userColumns;

/** Oldest first. A creation time never changes, so nobody comes twice. */
async function* everyUser(db: Queryable, where: SQL | undefined): AsyncGenerator<User> {
  for await (const batch of readInBatches(() => db.select(userColumns).from(users), where, OLDEST_FIRST)) yield* batch;
}

interface Dependencies {
  database: Database;
  settings: DirectorySettings;
  changes: ChangesService;
  userCounts: UserCounts;
}

export class UserSearch {
  private readonly pages: LiveUserPages;

  constructor(private readonly deps: Dependencies) {
    this.pages = new LiveUserPages(deps.database);
  }

  /** The users in the page may lack a field that is not `wanted`. */
  async list(actor: Actor, request: UserListRequest, wanted: ReadonlySet<string>): Promise<UserPage> {
    authorize(actor, READ_USERS);
    const { database, changes, userCounts } = this.deps;
    const { orm } = database;
    const { orderBy: ordering } = accept({ orderBy: userOrdering(request.orderBy) });
    const where = await matching(orm, actor, request);
    // Taken first: a change that the page lacks then lies after the cursor.
    const changeCursor = wanted.has('changeCursor') ? await changes.cursor(actor) : null;
    const sortedBy: string[] = request.orderBy?.length ? request.orderBy.map(({ field }) => field) : ['createdAt'];
    const isWanted: IsWanted = (field) => field === 'id' || sortedBy.includes(field) || wanted.has(field);
    const isEveryone = Object.keys(request.filter ?? {}).length === 0 && !request.search;
    const hasIndex = isEveryone && !request.includeDeleted && sortedBy.length === 1;
    const count = (): PromiseLike<number> =>
      isEveryone ? userCounts.total({ includeDeleted: request.includeDeleted ?? false }) : orm.$count(users, where);
    // The stored total costs next to nothing, so it is read beside the page instead of a round trip later.
    const total = isEveryone && wanted.has('totalCount') ? count() : undefined;
    const reading = paginate<User>(request, {
      ordering,
      read: (window) => {
        const [stretch, second] = window.stretches;
        return hasIndex && stretch && !second && window.offset === 0
          ? this.pages.read(stretch, window.limit, isWanted)
          : readWindow(() => orm.select(columnsOf(isWanted)).from(users), where, window);
      },
      count: () => total ?? count(),
    });
    const [page] = await Promise.all([reading, total]);
    return Object.assign(page, { changeCursor });
  }

  async stream(actor: Actor, criteria: UserCriteria): Promise<AsyncGenerator<User>> {
    authorize(actor, READ_USERS);
    const { orm } = this.deps.database;
    return everyUser(orm, await matching(orm, actor, criteria));
  }

  listPublic(actor: Actor, request: PageRequest & Pick<UserCriteria, 'search'>): Promise<Page<PublicUser & Dated>> {
    const { database, settings } = this.deps;
    if (settings.PUBLIC_DIRECTORY === 'off') throw new ApiError('FORBIDDEN', directoryMessages.directoryIsOff);
    if (settings.PUBLIC_DIRECTORY === 'users') requireToken(actor);
    const { search: words } = accept({ search: searchWords(request.search) });
    // The index finds the candidates. It covers the email too, so the public fields alone have to match as well.
    const where = and(isActiveUser, hasWords(users.searchText, words), hasWords(publicSearchText, words));
    const select = (): PromiseLike<(PublicUser & Dated)[]> =>
      database.orm.select({ ...publicUserColumns, createdAt: users.createdAt }).from(users);
    return paginate<PublicUser & Dated>(request, {
      ordering: byAge('directory', users),
      read: (window) => readWindow(select, where, window),
      count: () => database.orm.$count(users, where),
    });
  }
}
