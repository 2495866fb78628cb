import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export const FIELDS = 'id email username firstName lastName country status version createdAt';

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
};

/** Runs wrk. Throws if any answer is wrong. */
export async function load(server, work, { seconds, connections = 32 }) {
  const body = `{"query":${JSON.stringify(work[server.name] ?? work.query)},"variables":${work.variables}}`;
  const headers = [
    'content-type: application/json',
    ...(server.token ? [`authorization: Bearer ${server.token}`] : []),
  ];
  const { stdout } = await promisify(execFile)('wrk', [
    ...['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', 'bench/support/load.lua'],
    ...headers.flatMap((header) => ['-H', header]),
    ...[`${server.url}/graphql`, '--', body, work.expected, server.database.idsFile, String(Date.now() % 1e9)],
  ]);
  const result = JSON.parse(stdout.trim().split('\n').at(-1));
  if (result.wrong > 0 || result.rate === 0)
    throw new Error(`${server.name} gave ${result.wrong} wrong answers to ${body}`);
  return result;
}

export async function ask({ url, token }, query, variables) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const { data, errors } = await (
    await fetch(`${url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })
  ).json();
  if (errors) throw new Error(JSON.stringify(errors));
  return Object.values(data)[0];
}

export function summarise(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const round = (value) => Number(value.toPrecision(4));
  return { median: round(sorted[sorted.length >> 1]), min: round(sorted[0]), max: round(sorted.at(-1)) };
}

/** Measures each contender once a round, and starts each round with another. */
export async function alternate(contenders, rounds, measure) {
  const values = Object.fromEntries(contenders.map(({ name }) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const index of contenders.keys()) {
      const contender = contenders[(index + round) % contenders.length];
      values[contender.name].push(await measure(contender));
    }
  }
  return Object.fromEntries(Object.entries(values).map(([name, each]) => [name, summarise(each)]));
}
