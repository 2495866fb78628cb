/** The permission that stands for all others, ours and the app's. */
export const EVERYTHING = '*';

export interface Right {
  permission: string;
  /** Null means app-wide. */
  resource: string | null;
}

const keyOf = (permission: string, resource: string | null): string =>
  resource === null ? permission : `${permission} ${resource}`;

/** What someone may do: the permissions of all their roles, each app-wide or on one resource. */
export class Rights {
  static readonly NONE = new Rights([]);
  static readonly ALL = new Rights([{ permission: EVERYTHING, resource: null }]);

  /** Equal for two `Rights` with the same permissions, so that they can be compared. */
  readonly fingerprint: string;
  private readonly keys: ReadonlySet<string>;

  constructor(readonly list: readonly Right[]) {
    this.keys = new Set(list.map(({ permission, resource }) => keyOf(permission, resource)));
    this.fingerprint = [...this.keys].sort().join('\n');
  }

  /** Managing access includes reading it. No other permission implies another. */
  has(permission: string, resource: string | null = null): boolean {
    const { keys } = this;
    if (keys.has(EVERYTHING) || keys.has(permission)) return true;
    if (permission === 'access:read' && this.has('access:manage', resource)) return true;
    return resource !== null && (keys.has(keyOf(EVERYTHING, resource)) || keys.has(keyOf(permission, resource)));
  }

  /** The rights of each that the other has too. */
  within(limit: Rights): Rights {
    const heldBy =
      (holder: Rights) =>
      ({ permission, resource }: Right): boolean =>
        holder.has(permission, resource);
    return new Rights([...this.list.filter(heldBy(limit)), ...limit.list.filter(heldBy(this))]);
  }
}

export function rightsOn(resource: string | null, permissions: readonly string[]): Right[] {
  return permissions.map((permission) => ({ permission, resource }));
}
