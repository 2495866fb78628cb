import { useEffect, useState } from 'react';
import type { TypedQuery } from 'rollcall-client';
import { useRollcall } from 'rollcall-client/react';

interface Answer<Data, Variables> {
  data?: Data;
  /** The variables that `data` belongs to. */
  asked?: Variables;
  error?: Error;
}

/** Asks again whenever the variables change. The last answer stays until the next one is here. */
export function useQuery<Data, Variables>(
  query: TypedQuery<Data, Variables>,
  variables: Variables,
): Answer<Data, Variables> & { reload: () => void } {
  const rollcall = useRollcall();
  const [answer, setAnswer] = useState<Answer<Data, Variables>>({});
  const [reloads, setReloads] = useState(0);

  useEffect(() => {
    const outdated = new AbortController();
    rollcall.request(query, variables, { signal: outdated.signal }).then(
      (data) => setAnswer({ data, asked: variables }),
      (error: unknown) => outdated.signal.aborted || setAnswer({ error: error as Error }),
    );
    return (): void => outdated.abort();
  }, [rollcall, query, JSON.stringify(variables), reloads]);

  return { ...answer, reload: () => setReloads((count) => count + 1) };
}
