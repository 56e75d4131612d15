import { createProject } from "./project.js";

export const USERS = `"Someone with an account."
type UserCore implements Node @core @key(fields: "id") {
  id: ID!
  name: String!
  role: Role!
  token: String! @hidden
  notes: String @audience(only: ["staff"])
}
interface Node { id: ID! }
enum Role { ADMIN MEMBER }
input UserWhere { role: Role = MEMBER, nameIs: String }
type Secret @hidden { value: String }
extend type Query {
  me: UserCore
  user(id: ID!): User @http(method: GET, path: "/users/{id}", select: "id name")
  users(where: UserWhere): [User!]!
}
`;

export const BILLING = `extend type User {
  "What the user owes."
  balance: Int! @throws(errors: ["BillingError.FROZEN"])
  invoices: [Invoice!]! @paginate(orderBy: [DUE_AT_DESC])
}
type Invoice implements Node @filterable @sortable {
  id: ID!
  dueAt: String!
}
type Debt { cents: Int! }
enum BillingError @errors(base: 1000, includes: ["CardError"]) {
  "403: The account is frozen"
  FROZEN @error(details: "Debt")
}
enum CardError @errors(base: 2000) { EXPIRED }
`;

export const BILLING_RESOLVERS = `import { BillingError } from "./generated/errors.js";
import type { Resolvers } from "./generated/resolvers.js";

const invoices = (): never => {
  throw new Error("none");
};

export const resolvers: Resolvers = {
  User: {
    balance: ({ id }) => (id ? 1 : BillingError.FROZEN({}, { details: { cents: 1 } })),
    invoices,
  },
};
`;

export const PAGE = `import { graphql } from "../gql/index.js";

export const Page = graphql(\`
  query Page($role: Role = ADMIN) {
    users(where: { role: $role }) {
      ...Row
      owed: balance
      invoices(filter: { dueAt: { equal: "" } }, orderBy: [DUE_AT_ASC]) { ... on InvoiceConnection { totalCount } }
    }
  }
\`);
export const isFrozen = (code: string): boolean => code === "FROZEN";
`;

/** Two modules with resolvers and a client, which use a name in each way that the language server knows. */
export function createEditorProject(files = {}, config = {}) {
  return createProject(
    {
      "@users": USERS,
      "@billing": BILLING,
      "modules/billing/resolvers.ts": BILLING_RESOLVERS,
      "modules/users/resolvers.ts": `import type { Resolvers } from "./generated/resolvers.js";
import { Query } from "./query.js";

export const resolvers = { Query, User: { __resolveReference: () => null } } satisfies Resolvers;
`,
      "modules/users/query.ts": `import type { Resolvers } from "./generated/resolvers.js";

export const Query: Resolvers["Query"] = {
  me: () => null,
  "user": () => null,
  users() {
    return [];
  },
};
`,
      "web/page.ts": PAGE,
      "web/row.graphql": "fragment Row on User {\n  name\n  ... on Node { id }\n}\n",
      ...files,
    },
    {
      federation: true,
      audiences: ["public", "staff"],
      clients: [{ documents: "web/**", output: "gql", audience: "public" }],
      ...config,
    },
  );
}
