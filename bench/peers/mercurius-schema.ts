export const schema = `
  type User { id: ID! email: String username: String firstName: String lastName: String country: String
    status: String version: Int createdAt: String }
  type Page { nodes: [User!]! }
  type Fee { total: Int! }
  input DeliveryFeeInput { cartValue: Int! deliveryDistance: Int! numberOfItems: Int! }
  type Query {
    user(id: ID!): User
    users(first: Int!, after: String): Page!
    deliveryFee(input: DeliveryFeeInput!): Fee!
  }`;
