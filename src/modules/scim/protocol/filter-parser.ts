import { scimMessages } from '../scim.messages.js';
import { comparison, OPERATORS, overItems, type Filter } from './filter.js';
import { findBelow, findPath, nameOf, pathTo, type Path } from './paths.js';
import type { ResourceType } from './schema.js';
import { Tokens } from './tokens.js';

const NAME = /^[a-z$]/i;
const SUB_ATTRIBUTE = /^\.[a-z$]/i;

/** The first two are worked out only for an answer, and the last is never given back. */
const NOT_FILTERABLE = ['meta.location', 'meta.version', 'password'];

/** What a PATCH operation is about: an attribute, or some items of a list, or one sub-attribute of those. */
export interface Target {
  path: Path;
  filter?: Filter;
  part?: Path;
}

/** The grammar of RFC 7644, section 3.4.2.2. `within` is the attribute in whose square brackets the text is. */
class FilterParser {
  constructor(
    private readonly type: ResourceType,
    private readonly tokens: Tokens,
  ) {}

  disjunction(within?: Path): Filter {
    return this.series('or', () => this.series('and', () => this.term(within)));
  }

  bracketed(path: Path): Filter {
    return this.tokens.between('[', ']', () => this.disjunction(path));
  }

  private series(op: 'and' | 'or', read: () => Filter): Filter {
    const first = read();
    const filters = [first];
    while (this.tokens.skip(op)) filters.push(read());
    return filters.length === 1 ? first : { op, filters };
  }

  private term(within?: Path): Filter {
    const { tokens } = this;
    const group = (): Filter => tokens.between('(', ')', () => this.disjunction(within));
    if (tokens.skip('not')) return { op: 'not', filter: group() };
    if (tokens.next === '(') return group();

    const path = this.find(tokens.take(NAME), within);
    if (within) return this.test(path);
    return tokens.next === '[' ? this.valuePath(path) : overItems(this.test(path));
  }

  /** Entra goes on after the brackets, in `emails[type eq "work"].value eq "…"`. Both must hold for the same item. */
  private valuePath(path: Path): Filter {
    const { tokens } = this;
    let filter = this.bracketed(path);
    if (SUB_ATTRIBUTE.test(tokens.next))
      filter = { op: 'and', filters: [filter, this.test(this.find(tokens.take(SUB_ATTRIBUTE).slice(1), path))] };
    return path.attribute.multiValued ? { op: 'some', path, filter } : filter;
  }

  private test(path: Path): Filter {
    const { tokens } = this;
    if (tokens.skip('pr')) return { op: 'pr', path };
    const op = OPERATORS.find((each) => tokens.skip(each));
    if (!op) throw tokens.unexpected();
    return comparison(path, op, tokens.takeValue());
  }

  private find(name: string, within?: Path): Path {
    const path = within ? findBelow(within, name) : findPath(this.type, name);
    if (!path || NOT_FILTERABLE.includes(nameOf(path))) throw this.tokens.refusal(scimMessages.unknownAttribute(name));
    return path;
  }
}

export function parseFilter(type: ResourceType, text: string): Filter {
  const tokens = new Tokens('filter', text);
  const filter = new FilterParser(type, tokens).disjunction();
  tokens.expectEnd();
  return filter;
}

/** Reads the `path` of a PATCH operation. Null if it names an attribute that the resource does not have. */
export function parseTarget(type: ResourceType, text: string): Target | null {
  const tokens = new Tokens('path', text);
  const path = findPath(type, tokens.take(NAME));
  if (tokens.next !== '[' || (path && !path.attribute.multiValued)) {
    tokens.expectEnd();
    return path && wholeTarget(path);
  }
  if (!path) return null;

  const filter = new FilterParser(type, tokens).bracketed(path);
  const part = tokens.isAtEnd ? undefined : findBelow(path, tokens.take(SUB_ATTRIBUTE).slice(1));
  tokens.expectEnd();
  return part === null ? null : { path, filter, part };
}

/** Without a filter, `emails.type` means the type of every item. */
export function wholeTarget(path: Path): Target {
  const [outermost] = path.parents;
  return outermost?.multiValued ? { path: pathTo(outermost), part: path } : { path };
}
