import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { Alert } from './alert.js';
import { Button } from './button.js';
import { t } from './language.js';
import { sharedMessages } from './shared.messages.js';
import { messageOf } from './use-action.js';

export interface Loaded<Value> {
  /** Undefined until the first answer. It stays while a later one is awaited. */
  value: Value | undefined;
  /** What to show in place of the value. */
  fallback: ReactNode;
  reload: () => Promise<void>;
}

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status">
      <span className="spinner" />
      <span className="unseen">{t(sharedMessages.loading)}</span>
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry: () => void }): ReactNode {
  return (
    <div className="stack failure">
      <Alert>{messageOf(error)}</Alert>
      <Button onClick={retry}>{t(sharedMessages.retry)}</Button>
    </div>
  );
}

/** `load` must be the same function on each render. */
export function useLoaded<Value>(load: () => Promise<Value>): Loaded<Value> {
  const [state, setState] = useState<{ value?: Value; error?: unknown }>({});
  const latest = useRef(0);
  const reload = useCallback(async () => {
    const turn = ++latest.current;
    const news = await load().then(
      (value) => ({ value, error: undefined }),
      (error: unknown) => ({ error }),
    );
    if (turn === latest.current) setState((former) => ({ ...former, ...news }));
  }, [load]);
  useEffect(() => void reload(), [reload]);

  return {
    value: state.value,
    fallback: state.error ? <Failure error={state.error} retry={() => void reload()} /> : <Loading />,
    reload,
  };
}
