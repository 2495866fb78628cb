import { isObject, type JsonObject } from '../../../platform/json-object.js';
import { findPath, keysOf } from './paths.js';
import type { ResourceType } from './schema.js';

type Keys = readonly string[];

const below = (paths: readonly Keys[], key: string): Keys[] =>
  paths.filter(([first]) => first === key).map(([, ...rest]) => rest);

const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

/** What is left of a value when only these paths are kept, or when they are dropped. */
function narrowed(value: unknown, paths: readonly Keys[], keepsThem: boolean): unknown {
  if (paths.length === 0) return keepsThem ? undefined : value;
  if (paths.some((keys) => keys.length === 0)) return keepsThem ? value : undefined;
  if (Array.isArray(value))
    return value.map((item) => narrowed(item, paths, keepsThem)).filter((item) => !isEmpty(item));
  const entries = Object.entries(isObject(value) ? value : {});
  const kept = entries.map(([key, inner]) => [key, narrowed(inner, below(paths, key), keepsThem)] as const);
  return Object.fromEntries(kept.filter(([, inner]) => !isEmpty(inner)));
}

/** The parameters `attributes` and `excludedAttributes`. A name that the resource does not have selects nothing. */
export class Selection {
  /** Whether the client has said what it wants. */
  readonly isGiven: boolean;
  private readonly wanted: Keys[] | null;
  private readonly excluded: Keys[];

  constructor(
    private readonly type: ResourceType,
    wanted: readonly string[],
    excluded: readonly string[],
  ) {
    const resolve = (names: readonly string[]): Keys[] => {
      const paths = names.flatMap((name) => findPath(type, name) ?? []);
      return [...new Map(paths.map((path) => [path.attribute, keysOf(path)])).values()];
    };
    this.isGiven = wanted.length + excluded.length > 0;
    this.wanted = wanted.length > 0 ? resolve(wanted) : null;
    this.excluded = resolve(excluded);
  }

  /** Whether any of an attribute at the top is shown. One that is not need not be read. */
  shows(name: string): boolean {
    const isWanted = this.wanted === null || below(this.wanted, name).length > 0;
    return isWanted && !below(this.excluded, name).some((keys) => keys.length === 0);
  }

  /** `id` and `schemas` are always shown. */
  apply(resource: JsonObject & { id: string }): JsonObject {
    const { schema, extensions } = this.type;
    const wanted = this.wanted === null ? resource : narrowed(resource, this.wanted, true);
    const shown = { id: resource.id, ...(narrowed(wanted, this.excluded, false) as JsonObject | undefined) };
    return { schemas: [schema.id, ...extensions.map(({ id }) => id).filter((id) => id in shown)], ...shown };
  }
}
