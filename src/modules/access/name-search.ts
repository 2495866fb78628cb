import { sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { folded } from '../../platform/database/text-search.js';
import type { PageRequest } from '../../platform/paging/paginate.js';
import { accept, text, type Maybe } from '../../platform/validation.js';
import { MAX_NAME } from './access-rules.js';

export interface NameSearch extends PageRequest {
  search?: Maybe<string>;
}

export function nameMatches(name: SQLWrapper, request: NameSearch): SQL | undefined {
  const { search } = accept({ search: text(MAX_NAME)(request.search) });
  return search === null ? undefined : sql`strpos(${folded(name)}, ${folded(search)}) > 0`;
}
