import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { getOperationAST, OperationTypeNode, parse } from 'graphql';
import { z } from 'zod';
import type { Result } from '#client';
import { decodeText } from '../../platform/encodings.js';
import { SetupError } from '../../platform/errors.js';
import { print, type JsonFlag } from '../output.js';
import { stopSignal } from '../stop-signal.js';
import { connect, type RemoteFlags } from './saved-login.js';

export interface QueryFlags extends RemoteFlags, JsonFlag {
  variables?: string;
  operation?: string;
}

function parseVariables(json = '{}'): Record<string, unknown> {
  try {
    return z.looseObject({}).parse(JSON.parse(json));
  } catch {
    throw new SetupError(`--variables takes a JSON object, such as '{"id": "…"}'.`);
  }
}

/** A query that does not parse is sent all the same, for the server to say what is wrong. */
function isSubscription(query: string, operationName: string | undefined): boolean {
  try {
    return getOperationAST(parse(query), operationName)?.operation === OperationTypeNode.SUBSCRIPTION;
  } catch {
    return false;
  }
}

function hasFailed({ data, errors }: Result): boolean {
  const payloads = Object.values(data ?? {}) as ({ userErrors?: unknown[] } | null)[];
  return errors !== undefined || payloads.some((payload) => Boolean(payload?.userErrors?.length));
}

export async function runQuery(file: string, flags: QueryFlags): Promise<void> {
  const variables = parseVariables(flags.variables);
  const query = decodeText(await (file === '-' ? buffer(process.stdin) : readFile(file)));
  const request = { query, variables, operationName: flags.operation };
  const remote = await connect(flags);

  const isStream = isSubscription(query, flags.operation);
  const results = isStream
    ? remote.stream(request, stopSignal())
    : [await remote.call((client) => client.send(request))];
  for await (const result of results) {
    print(JSON.stringify(result, null, isStream || flags.json ? 0 : 2));
    if (hasFailed(result)) process.exitCode = 1;
  }
}
