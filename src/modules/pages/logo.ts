import { HOUR, MINUTE, SECOND } from '../../platform/clock.js';
import type { Platform } from '../../platform/platform.js';
import type { PageSettings } from './pages.declarations.js';

const MOST_BYTES = 1024 * 1024;

interface Picture {
  type: string;
  bytes: Buffer;
}

async function download(url: string): Promise<Picture> {
  const response = await fetch(url, { signal: AbortSignal.timeout(5 * SECOND) });
  const type = response.headers.get('content-type') ?? '';
  if (!response.ok || !response.body || !type.startsWith('image/')) {
    await response.body?.cancel();
    throw new Error(`It answered ${response.status}, with ${type || 'no content type'}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MOST_BYTES) throw new Error('It is larger than 1 MB');
    chunks.push(chunk);
  }
  return { type, bytes: Buffer.concat(chunks) };
}

/** A copy of APP_LOGO_URL, so that a page loads nothing from another host. */
export class Logo {
  private copy: Promise<Picture | null> = Promise.resolve(null);
  private staleAt = 0;

  constructor(private readonly deps: Pick<Platform<PageSettings>, 'settings' | 'clock' | 'log'>) {}

  /** Null if there is none, or it cannot be had. The pages then show the app's name. */
  get(): Promise<Picture | null> {
    const { settings, clock, log } = this.deps;
    if (settings.APP_LOGO_URL === undefined || clock() < this.staleAt) return this.copy;
    const former = this.copy;
    this.staleAt = clock() + HOUR;
    return (this.copy = download(settings.APP_LOGO_URL).catch((error: unknown) => {
      log.warn({ err: error }, 'Could not fetch APP_LOGO_URL for the pages');
      this.staleAt = clock() + MINUTE;
      return former;
    }));
  }
}
