import { pause } from '../backoff.js';
import type { Session, SessionStorage } from './session.js';

/** A tab's message may arrive a moment after it has let go of the lock. */
const MESSAGE_DELAY = 100;

/**
 * The storage of a browser. The refresh token is in the cookie, so this holds only the access token, in memory, and passes
 * it between the tabs of one origin.
 */
export function tabStorage(url: string, onChange: (session: Session | null) => void): SessionStorage {
  const name = `rollcall ${url}`;
  const channel = new BroadcastChannel(name);
  let kept: Session | null = null;
  channel.onmessage = ({ data }: MessageEvent<Session | null>): void => onChange((kept = data));

  async function lock<Value>(work: () => Promise<Value>): Promise<Value> {
    // Browsers have locks on secure origins only. Without one, the server lets two refreshes pass.
    const { locks } = navigator as Partial<Navigator>;
    if (!locks) return work();
    const atOnce = await locks.request(name, { ifAvailable: true }, async (held) => held && { value: await work() });
    return atOnce ? atOnce.value : locks.request(name, () => pause(MESSAGE_DELAY).then(work));
  }

  return { load: () => kept, save: (session) => channel.postMessage((kept = session)), lock };
}
