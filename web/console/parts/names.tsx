import { createContext, Fragment, useContext, type ReactNode } from 'react';
import { useQuery } from '../live/use-live.js';
import { useViewer } from '../live/viewer.js';
import { Link } from '../navigation.js';
import { NamesDocument, type NamesQuery } from '../operations.generated.js';

/** The most that the API names at once. */
const MOST_IDS = 500;

const SCREENS_BY_TYPE: Partial<Record<string, [path: string, permission: string]>> = {
  User: ['users', 'users:read'],
  Group: ['groups', 'access:read'],
  Role: ['roles', 'access:read'],
  Application: ['applications', 'applications:manage'],
  Webhook: ['webhooks', 'users:read'],
};

const NamesContext = createContext<{ names: NamesQuery['names']; isLoading: boolean }>({ names: [], isLoading: false });

/** Looks up the ids of every `Name` inside it, in one request. */
export function WithNames({ ids, children }: { ids: readonly (string | null)[]; children: ReactNode }): ReactNode {
  const wanted = [...new Set(ids.filter((id) => id !== null))].slice(0, MOST_IDS).sort();
  const { value, isSuperseded } = useQuery(NamesDocument, wanted.length > 0 ? { ids: wanted } : null, {
    types: /^(USER|GROUP|ROLE)_/,
    about: wanted,
  });
  return <NamesContext value={{ names: value?.names ?? [], isLoading: isSuperseded }}>{children}</NamesContext>;
}

/** What is gone, or not for the viewer to see, is shown by the end of its id, which is the random part. */
export function Name({ id }: { id: string | null }): ReactNode {
  const { names, isLoading } = useContext(NamesContext);
  const { may } = useViewer();
  const found = names.find((each) => each.id === id);
  if (id === null) return <span className="muted">–</span>;
  if (!found) return isLoading ? <span className="muted">…</span> : <code title={id}>…{id.slice(-8)}</code>;
  const [path, permission] = SCREENS_BY_TYPE[found.typeName] ?? [];
  return path && permission && may(permission) ? (
    <Link to={`${path}/${id}`}>{found.name}</Link>
  ) : (
    <span>{found.name}</span>
  );
}

export function NameList({ ids }: { ids: readonly string[] }): ReactNode {
  return (
    <span>
      {ids.map((id, index) => (
        <Fragment key={id}>
          {index > 0 && ' · '}
          <Name id={id} />
        </Fragment>
      ))}
    </span>
  );
}
