import { RollcallError } from '../errors.js';

export interface Refusal {
  status: number;
  headers: Record<string, string>;
  body: string;
}

/** What a caller is told, in the shape of Rollcall's own errors. Any other error is thrown on. */
export function refusalFor(error: unknown): Refusal {
  if (!(error instanceof RollcallError)) throw error;
  const isCallersFault = error.code === 'UNAUTHENTICATED';
  return {
    status: isCallersFault ? 401 : 503,
    headers: {
      'content-type': 'application/json; charset=utf-8',
      ...(isCallersFault ? { 'www-authenticate': 'Bearer' } : { 'retry-after': '1' }),
    },
    body: JSON.stringify({ errors: error.errors }),
  };
}

// The parts of Express and Fastify that are used, so that the types need neither package.

export interface NodeRequest {
  headers: { authorization?: string | undefined };
}

export interface NodeResponse {
  writeHead(status: number, headers: Record<string, string>): { end(body: string): unknown };
}

export interface FastifyReply {
  code(status: number): unknown;
  headers(headers: Record<string, string>): unknown;
  send(body: string): unknown;
}
