import type { Traffic } from '../limits/traffic.js';
import type { Arrival, SocketPeer } from './socket-peer.js';

/** Past this many waiting bytes, the socket is not read. */
const HIGH_WATER = 64 * 1024;

/** Hands a socket's messages on in their order, and only as fast as the server has room and the peer reads. */
export class Intake {
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private isBusy = false;

  /** `handle` must not reject. */
  constructor(
    private readonly peer: SocketPeer,
    private readonly traffic: Traffic,
    private readonly handle: (message: string) => Promise<void>,
  ) {}

  add(message: Buffer): void {
    if (!this.peer.isOpen) return;
    this.waiting.push(message);
    // An empty message takes memory too.
    this.waitingBytes += Math.max(message.length, 64);
    if (!this.isBusy) void this.work();
    else if (this.waitingBytes > HIGH_WATER) this.peer.socket.pause();
  }

  /** Awaits only what is pending, so a message that need not wait has started before the next frame is read. */
  private async work(): Promise<void> {
    const { peer } = this;
    this.isBusy = true;
    for (let message = this.waiting.shift(); message && peer.isOpen; message = this.waiting.shift()) {
      if (peer.backlog) await peer.backlog;
      const turn = this.traffic.turnToParse(peer.context.actor, message.length);
      const arrival: Arrival = { bytes: message.length, release: turn instanceof Promise ? await turn : turn };
      peer.arrival = arrival;
      void this.handle(message.toString()).then(arrival.release);
      if (arrival.holdsBack) await arrival.holdsBack;
      arrival.holdsBack = undefined;
    }
    [this.waiting, this.waitingBytes, this.isBusy] = [[], 0, false];
    if (peer.socket.isPaused) peer.socket.resume();
  }
}
