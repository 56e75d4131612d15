import { compareServing, linkTo } from "../support/serving.js";
import { gqlx } from "../support/tools.js";

const files = {
  ...gqlx.files,
  "modules/users/schema.graphql": `type UserCore @core { id: ID!, name: String!, role: Role!, token: String! @hidden }
    enum Role { GUEST MEMBER }
    type Query { users(count: Int!): [User!]! }`,
  "modules/posts/schema.graphql": `type Post { id: ID!, title: String!, stars: Int }
    union Entry = Post
    extend type User { entries(count: Int = 5): [Entry!]! }`,
  // Each schema runs in a separate process. In a shared process, V8 would have to optimize graphql for both at once.
  "main.ts": `import { makeExecutableSchema } from "@graphql-tools/schema";
    import { execute, parse } from "graphql";
    import { createSchema, typeDefs } from "./generated/schema.js";

    const rows = Array.from({ length: 50 }, (_, id) => ({ __typename: "Post", id: "p" + id, name: "a", role: "MEMBER", title: "t", stars: id }));
    const users = { Query: { users: (_, { count }) => rows.slice(0, count) } };
    const posts = { User: { entries: (_, { count }) => rows.slice(0, count) } };
    const schema = process.argv[2] === "ours" ? createSchema({ resolvers: { users, posts } }) : makeExecutableSchema({ typeDefs, resolvers: [users, posts] });
    const document = parse("{ users(count: 50) { id name role entries { ... on Post { id title stars } } } }");
    const times = Array.from({ length: 1500 }, () => {
      const start = performance.now();
      const { data, errors } = execute({ schema, document });
      if (errors || data.users[49].entries.length !== 5) throw new Error("The answer is wrong.");
      return performance.now() - start;
    });
    console.log(times.slice(500).sort((a, b) => a - b)[500]);`,
};

export function measure(runs) {
  const label = "a query through createSchema, beside makeExecutableSchema";
  return compareServing(runs, { label, files, links: linkTo("@graphql-tools"), limit: 1.05 });
}
