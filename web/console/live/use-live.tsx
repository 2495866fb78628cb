import { useEffect, useRef, useState, type ReactNode } from 'react';
import { RollcallError, type TypedQuery } from 'rollcall-client';
import { rollcall } from '../../shared/page.js';
import { Failure, Loading } from '../../shared/use-loaded.js';
import { onNews, subjectsOf, tell, type ArrivedChange } from './feed.js';
import { Reloader } from './reloader.js';

const POLL_EVERY = 2000;

/** What makes a result stale. */
export interface Watch {
  /** Changes of these types. */
  types?: RegExp;
  /** Only those about one of these users, groups or roles. */
  about?: readonly string[];
  /** For what the change log does not have, or does not show to this viewer. */
  polls?: boolean;
}

export const POLL: Watch = { polls: true };

export interface Live<Value> {
  /** Undefined until the first answer, and after a refusal. */
  value: Value | undefined;
  /** The value is still that of the former key. */
  isSuperseded: boolean;
  /** What to show in place of the value. */
  fallback: ReactNode;
}

interface State<Value> {
  key?: string;
  value?: Value;
  error?: unknown;
}

function concerns({ types, about }: Watch, change: ArrivedChange): boolean {
  return types?.test(change.type) === true && (!about || subjectsOf(change).some((id) => about.includes(id)));
}

/** A value that stays current. It is loaded anew for each `key`, and not at all for null. */
export function useLive<Value>(
  key: string | null,
  load: (signal: AbortSignal) => Promise<Value>,
  watch: Watch,
): Live<Value> {
  const [state, setState] = useState<State<Value>>({});
  const latest = useRef({ load, watch });
  useEffect(() => void (latest.current = { load, watch }));

  useEffect(() => {
    if (key === null) return undefined;
    const ending = new AbortController();
    const { signal } = ending;
    let mayPass = false;

    const reloader = new Reloader(async () => {
      try {
        const value = await latest.current.load(signal);
        mayPass = false;
        if (!signal.aborted) setState({ key, value });
      } catch (error) {
        mayPass = error instanceof RollcallError && error.isPassing;
        // What was last seen stays only while the console says that it is offline.
        const keepsValue = error instanceof RollcallError && error.code === 'UNREACHABLE';
        if (!signal.aborted)
          setState((former) => (keepsValue && former.key === key ? { ...former, error } : { key, error }));
      }
    }, signal);
    reloader.markStale({ isUrgent: true });

    const stopListening = onNews((news) => {
      if (typeof news === 'string' || concerns(latest.current.watch, news))
        reloader.markStale({ isUrgent: news === 'own' });
    });
    const poll = setInterval(() => {
      if (mayPass || latest.current.watch.polls) reloader.markStale();
    }, POLL_EVERY);
    return (): void => {
      ending.abort();
      stopListening();
      clearInterval(poll);
    };
  }, [key]);

  const isSuperseded = state.key !== key;
  const fallback =
    state.error && !isSuperseded ? <Failure error={state.error} retry={() => tell('own')} /> : <Loading />;
  return { value: key === null ? undefined : state.value, isSuperseded, fallback };
}

/** With null for the variables, nothing is asked. */
export function useQuery<Data, Variables>(
  document: TypedQuery<Data, Variables>,
  variables: NoInfer<Variables> | null,
  watch: Watch,
): Live<Data> {
  const key = variables === null ? null : document + JSON.stringify(variables);
  return useLive(key, (signal) => rollcall.request(document, variables ?? undefined, { signal }), watch);
}
