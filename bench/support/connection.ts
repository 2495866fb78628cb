import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

export interface HttpRequest {
  path: string;
  headers: Record<string, string>;
  /** JSON. With a body, the request is a POST. */
  body?: string;
}

export interface HttpAnswer {
  status: number;
  /** In Latin-1, which is the cheapest to decode. The checks look for ASCII only. */
  body: string;
}

const TIMEOUT = 30_000;

/** Undefined until the last chunk has come. */
function joinChunks(text: string): string | undefined {
  let body = '';
  for (let start = 0; ;) {
    const dataStart = text.indexOf('\r\n', start) + 2;
    const size = parseInt(text.slice(start, dataStart), 16);
    start = dataStart + size + 2;
    if (dataStart < 2 || start > text.length) return undefined;
    if (size === 0) return body;
    body += text.slice(dataStart, dataStart + size);
  }
}

/** Undefined until all of it has come. */
function parseAnswer(text: string): HttpAnswer | undefined {
  const headLength = text.indexOf('\r\n\r\n');
  if (headLength === -1) return undefined;
  const length = /\r\ncontent-length: (\d+)/i.exec(text.slice(0, headLength))?.[1];
  const rest = text.slice(headLength + 4);
  if (length !== undefined && rest.length < Number(length)) return undefined;
  const body = length === undefined ? joinChunks(rest) : rest;
  return body === undefined ? undefined : { status: Number(text.slice(9, 12)), body };
}

/** HTTP/1.1 on a raw socket, one request at a time, since node:http's client would cost as much as the server. */
export class Connection {
  private received = '';
  private waiting?: { resolve: (answer: HttpAnswer) => void; reject: (error: Error) => void };

  private constructor(
    private readonly socket: Socket,
    private readonly host: string,
  ) {
    socket.setTimeout(TIMEOUT, () => socket.destroy(new Error(`${host} did not answer`)));
    socket.on('error', (error) => this.waiting?.reject(error));
    socket.on('close', () => this.waiting?.reject(new Error(`${host} closed a connection`)));
    socket.on('data', (chunk: Buffer) => {
      const answer = parseAnswer((this.received += chunk.toString('latin1')));
      if (!answer) return;
      this.received = '';
      this.waiting?.resolve(answer);
    });
  }

  static async open(url: string): Promise<Connection> {
    const { host, hostname, port } = new URL(url);
    const socket = connect({ host: hostname, port: Number(port), noDelay: true });
    await once(socket, 'connect');
    return new Connection(socket, host);
  }

  send({ path, headers, body = '' }: HttpRequest): Promise<HttpAnswer> {
    let head = `${body ? 'POST' : 'GET'} ${path} HTTP/1.1\r\nhost: ${this.host}\r\n`;
    if (body) head += `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n`;
    for (const [name, value] of Object.entries(headers)) head += `${name}: ${value}\r\n`;
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.socket.write(`${head}\r\n${body}`, (error) => error && reject(error));
    });
  }

  close(): void {
    this.socket.destroy();
  }
}
