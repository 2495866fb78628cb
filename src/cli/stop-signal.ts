export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** For stopping the embedded database once the requests have been cut off. */
export const LAST_CHANCE = 5000;

/** npm passes on the Ctrl-C that the terminal has already sent, so two signals this close together are one. */
const ECHO = 1000;

/** Aborts on the first signal to stop. A later one ends the process at once, and may leave the embedded database running. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const onSignal = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO) process.exit(130);
    controller.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  return controller.signal;
}
