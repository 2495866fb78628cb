/** One tab each, in the order in which a newcomer would run them. */
export const EXAMPLES: string[] = [
  `# Press the play button, or Ctrl-Enter.
# The other tabs hold more examples.
query DeliveryFee {
  deliveryFee(input: {
    cartValue: 790
    deliveryDistance: 2235
    numberOfItems: 4
    time: "2024-01-15T13:00:00Z"
  }) {
    total
    distanceFee
    smallOrderSurcharge
  }
}
`,
  `# Until this page is closed, it sends the
# token of the latest sign-up or login along.
mutation SignUp {
  signUp(input: {
    email: "ada@example.com"
    password: "correct horse battery"
    firstName: "Ada"
  }) {
    user { id email }
    tokens { accessToken }
    userErrors { code field message }
  }
}
`,
  `# Put in the administrator's password,
# which the first start printed.
mutation Login {
  login(input: {
    identifier: "admin@example.com"
    password: "the printed password"
  }) {
    user { id email }
    tokens { accessToken }
    userErrors { code field message }
  }
}
`,
  `query Me {
  me { id email firstName version createdAt }
}
`,
  `# Run Login first.
query Users {
  users(first: 10) {
    totalCount
    nodes { id email firstName status }
    pageInfo { hasNextPage endCursor }
  }
}
`,
  `# Run Login first. Leave this running, and
# run SignUp in a second browser window.
subscription Changes {
  userChanged {
    kind
    changedFields
    user { email firstName }
  }
}
`,
];
