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

const resolver =
  <Args, Result>(resolve: (args: Args) => Result) =>
  (_: unknown, args: Args): Result =>
    resolve(args);
const Query = { user: resolver(tuned.user), users: resolver(tuned.users), deliveryFee: resolver(tuned.deliveryFee) };
const app = fastify().register(mercurius, { schema, resolvers: { Query }, jit: 1 });
await app.listen({ host: '127.0.0.1', port: 0 });
announce(app.server);
