// Mercurius with JIT over the tuned data layer. No authentication, no limits, no log.
import fastify from 'fastify';
import mercurius from 'mercurius';
import { announce, tuned } from './shared.js';

const schema = `
  type User { id: ID! email: String username: String firstName: String lastName: String country: String
    status: String version: Int createdAt: String }
  type Page { nodes: [User!]! }
  type Fee { total: Int! }
  input DeliveryFeeInput { cartValue: Int! deliveryDistance: Int! numberOfItems: Int! }
  type Query { user(id: ID!): User users(first: Int!): Page! deliveryFee(input: DeliveryFeeInput!): Fee! }`;

const Query = Object.fromEntries(Object.entries(tuned).map(([name, resolve]) => [name, (_, args) => resolve(args)]));
const app = fastify().register(mercurius, { schema, resolvers: { Query }, jit: 1 });
await app.listen({ host: '127.0.0.1', port: 0 });
announce(app.server);
