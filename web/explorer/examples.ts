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
    email: "alan@example.com"
    password: "correct horse battery"
    firstName: "Alan"
  }) {
    user { id email }
    tokens { accessToken }
    userErrors { code field message }
  }
}
`,
  `# Logs in the user that SignUp made.
mutation Login {
  login(input: {
    identifier: "alan@example.com"
    password: "correct horse battery"
  }) {
    user { id email }
    tokens { accessToken }
    userErrors { code field message }
  }
}
`,
  `# This page remembers these two results, and fills
# them in as $myId and $cursor in the later tabs.
query Me {
  me { id email firstName version createdAt }
  changeCursor
}
`,
  `# Run Me first.
mutation Rename($myId: ID!) {
  updateUser(id: $myId, input: { nickname: "Prof" }) {
    user { nickname version }
    userErrors { code field message }
  }
}
`,
  `# Shows your changes since you ran Me, such as
# Rename, and then each new one as it happens.
# After AdminLogin, take out userId and $myId to
# follow everyone.
subscription Changes($myId: ID!, $cursor: String) {
  userChanged(userId: $myId, after: $cursor) {
    kind
    changedFields
    user { email firstName nickname }
  }
}
`,
  `# Only this example needs an edit: put in the
# password that the first start printed.
mutation AdminLogin {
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
  `# Run AdminLogin first: listing users takes the
# permission users:read.
query Users {
  users(first: 10) {
    totalCount
    nodes { id email firstName status }
    pageInfo { hasNextPage endCursor }
  }
}
`,
];
