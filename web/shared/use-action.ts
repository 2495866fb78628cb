import { useRef, useState } from 'react';
import { RollcallError } from 'rollcall-client';
import { t } from './language.js';
import { sharedMessages } from './shared.messages.js';

export interface Problem {
  field: string | null;
  message: string;
}

/** What an action comes to. Null and undefined stand for nothing to show. */
export type Outcome = { userErrors: readonly Problem[] } | null | undefined;

export const hasWorked = (outcome: Outcome): boolean => outcome?.userErrors.length === 0;

export function messageOf(error: unknown): string {
  if (error instanceof RollcallError && error.code === 'UNREACHABLE') return t(sharedMessages.unreachable);
  return error instanceof RollcallError ? error.message : t(sharedMessages.failed);
}

export interface Action {
  isBusy: boolean;
  problems: readonly Problem[];
  /** Does nothing while the last run is under way. */
  run: (work: () => Promise<Outcome>) => void;
}

export function useAction(): Action {
  const isRunning = useRef(false);
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false, problems: [] });

  function run(work: () => Promise<Outcome>): void {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true, problems: [] });
    void work()
      .then((outcome) => outcome?.userErrors ?? [])
      .catch((error: unknown) => [{ field: null, message: messageOf(error) }])
      .then((problems) => {
        isRunning.current = false;
        setState({ isBusy: false, problems });
      });
  }
  return { ...state, run };
}
