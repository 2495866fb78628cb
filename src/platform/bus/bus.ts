/** Carries hints between instances. Any message may be lost, so no call waits, throws or retries. */
export interface Bus {
  publish(channel: string, message: string): void;
  /** Listens to one channel, in place of the previous one. */
  listen(channel: string, onMessage: (message: string) => void): void;
}
