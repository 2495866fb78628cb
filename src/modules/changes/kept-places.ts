import { cursorAt } from './change-cursor.js';
import type { ChangeLog } from './change-log.js';
import type { ChangeSettings } from './changes.declarations.js';
import type { Fork, History, KeptPlace } from './history.js';

export interface ReaderFork extends Fork {
  isStopping: boolean;
}

/** What consumers and webhooks share: a place in the log that the server keeps for them. */
export class KeptPlaces {
  constructor(private readonly deps: { changeLog: ChangeLog; settings: ChangeSettings }) {}

  async cursorOf(kept: KeptPlace): Promise<string> {
    const { history } = await this.deps.changeLog.state();
    return cursorAt(history.placeOf(kept));
  }

  async forkOf(kept: KeptPlace): Promise<ReaderFork | null> {
    const { history } = await this.deps.changeLog.state();
    const fork = history.forkSince(kept);
    return fork && { ...fork, isStopping: this.deps.settings.STOP_AT_FORK };
  }

  /** The last position that the reader may be sent. */
  stopOf(history: History, kept: KeptPlace): number {
    return (this.deps.settings.STOP_AT_FORK ? history.forkSince(kept)?.position : undefined) ?? Infinity;
  }
}
