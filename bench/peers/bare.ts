// The floor: node:http over the tuned data layer, with no GraphQL. It also shows what the load generator can drive.
import { createServer } from 'node:http';
import { announce } from './announce.js';
import { tuned, type FeeInput, type UserRow } from './shared.js';

type Variables = { id: string } | { first: number } | { input: FeeInput };

const pick = ({ id, email, username, firstName, lastName, country, status, version, createdAt }: UserRow): UserRow => ({
  id,
  email,
  username,
  firstName,
  lastName,
  country,
  status,
  version,
  createdAt,
});

async function answer(variables: Variables): Promise<object> {
  if ('id' in variables) {
    const user = await tuned.user(variables);
    return { user: user && pick(user) };
  }
  if ('first' in variables) return { users: { nodes: (await tuned.users(variables)).nodes.map(pick) } };
  return { deliveryFee: { total: tuned.deliveryFee(variables).total } };
}

const server = createServer((request, response) => {
  let body = '';
  request.on('data', (chunk: Buffer) => (body += chunk.toString()));
  request.on('end', () => {
    const { variables } = JSON.parse(body) as { variables: Variables };
    response.setHeader('content-type', 'application/json');
    void answer(variables).then((data) => response.end(JSON.stringify({ data })));
  });
}).listen(0, '127.0.0.1', () => announce(server));
