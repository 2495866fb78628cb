import { setTimeout as delay } from 'node:timers/promises';
import type { App } from '../../app.js';
import { tiedUserOf } from '../../kernel/actor.js';
import type { Subjects } from '../../modules/access/access-changes.js';
import type { Worker } from '../../platform/background-task.js';
import { callerKey } from '../limits/traffic.js';
import type { Peer } from './peer.js';

const RETRY_DELAY = 500;

const callerOf = ({ context }: Peer): string => callerKey(context.actor);

/** The lasting connections. One would outlive its token, so each is checked again when its caller's access changes. */
export class Peers implements Worker {
  readonly all = new Set<Peer>();
  /** By user or API key and, until they have signed in, by address. */
  private readonly byCaller = new Map<string, Set<Peer>>();
  /** Those whose rights are tied to a user's, and that user's id. */
  private readonly tiedUsers = new Map<Peer, string>();
  private accessChangeCount = 0;
  private pinger: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(private readonly app: Pick<App, 'authenticator' | 'accessChanges' | 'clock' | 'settings'>) {
    app.accessChanges.listen((subjects) => this.recheckAll(subjects));
  }

  start(): void {
    this.pinger = setInterval(() => {
      for (const peer of this.all) peer.ping();
    }, this.app.settings.WEBSOCKET_PING_INTERVAL);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.pinger);
    const closed = [...this.all].map((peer) => new Promise<void>((resolve) => peer.onClose(resolve)));
    for (const peer of this.all) peer.sendElsewhere();
    await Promise.all(closed);
  }

  /** Ends the peer's connection if there is no place for it. */
  add(peer: Peer): void {
    this.all.add(peer);
    peer.onClose(() => {
      this.all.delete(peer);
      this.tiedUsers.delete(peer);
      this.unfile(peer);
    });
    if (this.isStopped) peer.sendElsewhere();
    else this.file(peer);
  }

  /** False if the token is not good. */
  async authenticate(peer: Peer, token: string): Promise<boolean> {
    const countBefore = this.accessChangeCount;
    const authentication = await this.app.authenticator.authenticate(token);
    if (!authentication || !peer.isOpen) return false;

    this.unfile(peer);
    peer.authenticate(token, authentication, this.app.clock());
    this.file(peer);
    const tiedUser = tiedUserOf(authentication.identity);
    if (tiedUser !== null && this.all.has(peer)) this.tiedUsers.set(peer, tiedUser);
    if (this.accessChangeCount !== countBefore) this.recheck(peer);
    return true;
  }

  private file(peer: Peer): void {
    const { RATE_LIMITS, SOCKETS_PER_CALLER } = this.app.settings;
    const siblings = this.byCaller.get(callerOf(peer)) ?? new Set();
    if (RATE_LIMITS && siblings.size >= SOCKETS_PER_CALLER) peer.turnAway(SOCKETS_PER_CALLER);
    else this.byCaller.set(callerOf(peer), siblings.add(peer));
  }

  private unfile(peer: Peer): void {
    const siblings = this.byCaller.get(callerOf(peer));
    if (siblings?.delete(peer) && siblings.size === 0) this.byCaller.delete(callerOf(peer));
  }

  private recheckAll(subjects: Subjects): void {
    this.accessChangeCount += 1;
    for (const id of subjects === 'everyone' ? this.byCaller.keys() : subjects) {
      for (const peer of this.byCaller.get(id) ?? []) this.recheck(peer);
    }
    if (subjects === 'everyone') return;
    for (const [peer, userId] of this.tiedUsers) if (subjects.includes(userId)) this.recheck(peer);
  }

  private recheck(peer: Peer): void {
    const check = this.closeIfChanged(peer).then(() => {
      if (peer.recheck === check) peer.recheck = null;
    });
    peer.recheck = check;
  }

  /** While the database is away the connection stays open and silent. */
  private async closeIfChanged(peer: Peer): Promise<void> {
    while (peer.isOpen && peer.token !== null) {
      try {
        const now = await this.app.authenticator.authenticate(peer.token);
        if (!now) peer.revoke('The token has been revoked');
        else if (now.identity.rights.fingerprint !== peer.context.actor.identity.rights.fingerprint) {
          peer.revoke('Permissions have changed');
        }
        return;
      } catch {
        await delay(RETRY_DELAY);
      }
    }
  }
}
