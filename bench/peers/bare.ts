// The floor: node:http over the tuned data layer, with no GraphQL. It also shows what the load generator can drive.
import { createServer } from 'node:http';
import { announce, tuned } from './shared.js';

const pick = ({ id, email, username, firstName, lastName, country, status, version, createdAt }) => ({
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

async function answer(variables) {
  if (variables.id) return { user: pick(await tuned.user(variables)) };
  if (variables.first) return { users: { nodes: (await tuned.users(variables)).nodes.map(pick) } };
  return { deliveryFee: { total: tuned.deliveryFee(variables).total } };
}

const server = createServer((request, response) => {
  let body = '';
  request.on('data', (chunk) => (body += chunk));
  request.on('end', async () => {
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ data: await answer(JSON.parse(body).variables) }));
  });
}).listen(0, '127.0.0.1', () => announce(server));
