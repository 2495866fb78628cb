import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { present } from './present.js';
import type { Server } from './world.js';

export const FIELDS = 'id email username firstName lastName country status version createdAt';

interface Work {
  query: string;
  /** The same query in PostGraphile's schema. */
  postgraphile?: string;
  variables: string;
  /** Where the values of `$ID` come from, if not from the ids. */
  choices?: 'cursorsFile';
  /** Part of every right answer. */
  expected: string;
}

interface LoadResult {
  rate: number;
  p99: number;
  wrong: number;
}

export interface Figure {
  median: number;
  min: number;
  max: number;
}

export const WORK = {
  byId: {
    query: `query ($id: ID!) { user(id: $id) { ${FIELDS} } }`,
    postgraphile: `query ($id: UUID!) { user: userById(id: $id) { ${FIELDS} } }`,
    variables: '{"id":"$ID"}',
    expected: '@example.',
  },
  page: {
    query: `query ($first: Int!) { users(first: $first) { nodes { ${FIELDS} } } }`,
    postgraphile: `query ($first: Int!) { users: allUsers(first: $first, orderBy: [CREATED_AT_ASC, ID_ASC], condition: {deletedAt: null}) { nodes { ${FIELDS} } } }`,
    variables: '{"first":50}',
    expected: '.1-49@example.',
  },
  randomPage: {
    query: `query ($first: Int!, $after: String) { users(first: $first, after: $after) { nodes { ${FIELDS} } } }`,
    variables: '{"first":50,"after":"$ID"}',
    choices: 'cursorsFile',
    expected: '@example.',
  },
  fee: {
    query: 'query ($input: DeliveryFeeInput!) { deliveryFee(input: $input) { total } }',
    variables: '{"input":{"cartValue":$N,"deliveryDistance":2235,"numberOfItems":4}}',
    expected: '"total":',
  },
  update: {
    query:
      'mutation ($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { user { id nickname version } } }',
    variables: '{"id":"$ID","input":{"nickname":"nick$N"}}',
    expected: '"nickname":"nick',
  },
} satisfies Record<string, Work>;

export type WorkName = keyof typeof WORK;

/** Runs wrk. Throws if any answer is wrong. */
export async function load(
  server: Server,
  work: Work,
  { seconds, connections = 32 }: { seconds: number; connections?: number },
): Promise<LoadResult> {
  const query = (server.name === 'postgraphile' && work.postgraphile) || work.query;
  const body = `{"query":${JSON.stringify(query)},"variables":${work.variables}}`;
  const headers = [
    'content-type: application/json',
    ...(server.token ? [`authorization: Bearer ${server.token}`] : []),
  ];
  const { stdout } = await promisify(execFile)('wrk', [
    ...['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', 'bench/support/load.lua'],
    ...headers.flatMap((header) => ['-H', header]),
    ...[
      `${server.url}/graphql`,
      '--',
      body,
      work.expected,
      server.database[work.choices ?? 'idsFile'],
      String(Date.now() % 1e9),
    ],
  ]);
  const result = JSON.parse(present(stdout.trim().split('\n').at(-1), 'result from wrk')) as LoadResult;
  if (result.wrong > 0 || result.rate === 0)
    throw new Error(`${server.name} gave ${result.wrong} wrong answers to ${body}`);
  return result;
}

/** The value of the operation's one field. */
export async function ask<Answer>(
  { url, token }: Pick<Server, 'url' | 'token'>,
  query: string,
  variables?: object,
): Promise<Answer> {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = (await response.json()) as { data: Record<string, Answer>; errors?: unknown };
  if (errors) throw new Error(JSON.stringify(errors));
  return present(Object.values(data)[0], `answer to ${query}`);
}

export function summarise(values: number[]): Figure {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (index: number): number => Number(present(sorted.at(index), 'measurement').toPrecision(4));
  return { median: at(sorted.length >> 1), min: at(0), max: at(-1) };
}

/** Measures each contender once a round, and starts each round with another. */
export async function alternate<const Contender extends { name: string }>(
  contenders: readonly Contender[],
  rounds: number,
  measure: (contender: Contender) => Promise<number>,
): Promise<Record<Contender['name'], Figure>> {
  const entries = contenders.map((contender) => ({ contender, values: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    const first = round % entries.length;
    for (const { contender, values } of [...entries.slice(first), ...entries.slice(0, first)])
      values.push(await measure(contender));
  }
  const figures = entries.map(({ contender, values }) => [contender.name, summarise(values)]);
  return Object.fromEntries(figures) as Record<Contender['name'], Figure>;
}
