import type { Operation } from '../documents.js';
import { RollcallError, unreachable, type GraphQLError, type Result } from '../errors.js';

/** The server is pinged this often, and has this long to answer. */
const PING_INTERVAL = 15_000;

export interface Reader {
  onOpen(): void;
  onResult(result: Result): void;
  onEnd(error?: RollcallError): void;
}

type Message =
  | { type: 'connection_ack' | 'ping' | 'pong'; id?: undefined }
  | { type: 'next'; id: string; payload: Result }
  | { type: 'error'; id: string; payload: GraphQLError[] }
  | { type: 'complete'; id: string };

/**
 * One websocket, which closes with its last subscription and is never reopened. It speaks the protocol of graphql-ws, whose
 * own client would take a fifth of the size that this package may have.
 */
export class Line {
  state: 'opening' | 'open' | 'over' = 'opening';
  private readonly socket: WebSocket & { terminate?: () => void };
  private readonly subscriptions = new Map<string, { operation: Operation; reader: Reader }>();
  private count = 0;
  private isAwaitingAnswer = true;
  private readonly watchdog: ReturnType<typeof setInterval>;

  constructor(
    private readonly url: string,
    readonly token: string | null,
    Socket: typeof WebSocket,
  ) {
    const socket = (this.socket = new Socket(`${url.replace(/^http/, 'ws')}/graphql`, 'graphql-transport-ws'));
    const payload = token === null ? {} : { authorization: `Bearer ${token}` };
    socket.onopen = (): void => this.send({ type: 'connection_init', payload });
    socket.onmessage = ({ data }: MessageEvent<string>): void => this.receive(data);
    socket.onerror = (): void => this.close('the websocket closed');
    socket.onclose = ({ reason }): void => this.close(reason || 'the websocket closed');
    this.watchdog = setInterval(() => this.checkSilence(), PING_INTERVAL);
  }

  /** Returns a function that ends the subscription. */
  subscribe(operation: Operation, reader: Reader): () => void {
    const id = String(this.count++);
    this.subscriptions.set(id, { operation, reader });
    if (this.state === 'open') this.start(id, operation, reader);
    return () => {
      if (this.subscriptions.has(id) && this.state === 'open') this.send({ type: 'complete', id });
      this.end(id);
    };
  }

  private start(id: string, payload: Operation, reader: Reader): void {
    this.send({ type: 'subscribe', id, payload });
    reader.onOpen();
  }

  private end(id: string, error?: RollcallError): void {
    this.subscriptions.get(id)?.reader.onEnd(error);
    if (this.subscriptions.delete(id) && this.subscriptions.size === 0) this.close();
  }

  private send(message: object): void {
    this.socket.send(JSON.stringify(message));
  }

  private receive(text: string): void {
    let message: Message;
    try {
      message = JSON.parse(text) as Message;
    } catch {
      this.close('it does not answer in GraphQL');
      return;
    }
    this.isAwaitingAnswer = this.state !== 'open' && message.type !== 'connection_ack';
    if (message.type === 'next') this.subscriptions.get(message.id)?.reader.onResult(message.payload);
    else if (message.type === 'error') this.end(message.id, new RollcallError(message.payload));
    else if (message.type === 'complete') this.end(message.id);
    else if (message.type === 'ping') this.send({ type: 'pong' });
    else if (message.type === 'connection_ack' && this.state === 'opening') {
      this.state = 'open';
      for (const [id, { operation, reader }] of [...this.subscriptions]) this.start(id, operation, reader);
    }
  }

  private checkSilence(): void {
    if (this.isAwaitingAnswer) {
      this.close('no answer');
      return;
    }
    this.isAwaitingAnswer = true;
    this.send({ type: 'ping' });
  }

  private close(reason = ''): void {
    if (this.state === 'over') return;
    this.state = 'over';
    clearInterval(this.watchdog);
    for (const id of [...this.subscriptions.keys()]) this.end(id, unreachable(this.url, reason));
    this.socket.close(1000);
    // With `ws`, a server that never answers the closing would keep Node running for half a minute.
    this.socket.terminate?.();
  }
}
