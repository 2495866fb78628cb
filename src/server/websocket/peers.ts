import { setTimeout as delay } from 'node:timers/promises';
import type { Subjects } from '../../access/access-changes.js';
import type { App } from '../../app.js';
import type { Peer } from './peer.js';

const RETRY_DELAY = 500;

/** The open websockets. A socket would outlive its token, so each is checked again when its caller's access changes. */
export class Peers {
  readonly all = new Set<Peer>();
  private readonly bySubject = new Map<string, Set<Peer>>();
  private accessChangeCount = 0;

  constructor(private readonly app: Pick<App, 'authenticator' | 'accessChanges' | 'clock'>) {
    app.accessChanges.listen((subjects) => this.recheckAll(subjects));
  }

  add(peer: Peer): void {
    this.all.add(peer);
    peer.socket.once('close', () => {
      this.all.delete(peer);
      const { id } = peer.context.actor.identity;
      const siblings = id === null ? undefined : this.bySubject.get(id);
      if (id !== null && siblings?.delete(peer) && siblings.size === 0) this.bySubject.delete(id);
    });
  }

  /** False if the token is not good. */
  async signIn(peer: Peer, token: string): Promise<boolean> {
    const countBefore = this.accessChangeCount;
    const authentication = await this.app.authenticator.authenticate(token);
    if (!authentication || !peer.isOpen) return false;

    const { id } = authentication.identity;
    peer.signIn(token, authentication, this.app.clock());
    this.bySubject.set(id, (this.bySubject.get(id) ?? new Set()).add(peer));
    if (this.accessChangeCount !== countBefore) this.recheck(peer);
    return true;
  }

  private recheckAll(subjects: Subjects): void {
    this.accessChangeCount += 1;
    for (const id of subjects === 'everyone' ? this.bySubject.keys() : subjects) {
      for (const peer of this.bySubject.get(id) ?? []) this.recheck(peer);
    }
  }

  private recheck(peer: Peer): void {
    const check = this.closeIfChanged(peer).then(() => {
      if (peer.recheck === check) peer.recheck = null;
    });
    peer.recheck = check;
  }

  /** While the database is away the socket stays open and silent. */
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
