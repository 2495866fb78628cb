import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import { ApiError } from '../../platform/errors.js';
import type { Transit } from '../limits/transit.js';
import { Peer } from '../subscriptions/peer.js';
import { eventStreamMessages } from './event-stream.messages.js';
import { EVENT_STREAM, KEEP_ALIVE, lastEvents } from './events.js';

/** In seconds. Nobody knows when the caller will close another connection. */
const RETRY_AFTER = 5;

/** A peer that reads one subscription as server-sent events. */
export class StreamPeer extends Peer {
  private readonly response: ServerResponse;
  private isTurnedAway = false;
  private isPingUnsent = false;

  constructor(
    private readonly reply: FastifyReply,
    transit: Transit,
  ) {
    super(reply.request.raw.socket, transit, reply.request.caller);
    this.response = reply.raw;
  }

  get isOpen(): boolean {
    return this.connection.writable && !this.response.writableEnded && !this.isTurnedAway;
  }

  protected get unsentBytes(): number {
    return this.response.writableLength;
  }

  /** Takes the response over from Fastify, with the headers that its hooks have set. */
  begin(): void {
    this.reply.type(EVENT_STREAM).header('x-accel-buffering', 'no').hijack();
    this.response.writeHead(200, this.reply.getHeaders() as OutgoingHttpHeaders);
    // Some clients and proxies pass nothing on before the body has begun.
    this.response.write(KEEP_ALIVE);
  }

  async complete(lastResult?: string): Promise<void> {
    await this.send(await lastEvents(lastResult));
    if (this.isOpen) this.response.end();
  }

  onClose(listener: () => void): void {
    this.response.once('close', listener);
  }

  /** The client cannot answer, so a ping counts as taken once it has left this process. */
  ping(): void {
    if (this.isPingUnsent) this.cut();
    else if (this.response.headersSent) {
      this.isPingUnsent = true;
      if (this.isOpen) this.write(KEEP_ALIVE, () => (this.isPingUnsent = false));
    }
  }

  revoke(): void {
    this.cut();
  }

  sendElsewhere(): void {
    this.cut();
  }

  /** A status and no event, because the graphql-sse client then tries again. */
  turnAway(maximum: number): void {
    this.isTurnedAway = true;
    const text = eventStreamMessages.tooManyConnections(maximum);
    void this.reply.send(new ApiError('RATE_LIMITED', text, { retryAfter: RETRY_AFTER }));
  }

  protected write(message: string | Buffer, onWritten?: () => void): void {
    this.response.write(message, onWritten);
  }

  /** Breaks the connection, so that clients reconnect. The graphql-sse client can miss an orderly end behind an event. */
  private cut(): void {
    this.response.destroy();
  }
}
