import { compareServing, linkTo } from "../support/serving.js";
import { gqlx } from "../support/tools.js";

const files = {
  ...gqlx.files,
  "modules/users/schema.graphql": "type User { id: ID! }  type Query { users: [User!]! }",
  "modules/billing/schema.graphql": "extend type User { balance(factor: Int! = 1): Int! }",
  // The hand-written loader has its cache turned off, which is its fastest setting, and does not compare arguments.
  "main.ts": `import DataLoader from "dataloader";
    import { batch } from "gqlx/runtime";
    import { execute, parse } from "graphql";
    import { createSchema } from "./generated/schema.js";

    const rows = Array.from({ length: 1000 }, (_, id) => ({ id: String(id) }));
    let calls = 0;
    const load = async (users, { factor }) => (calls++, users.map((user) => user.id * factor));
    const balance = process.argv[2] === "ours" ? batch(load) :
      (user, args, context) => (context.loader ??= new DataLoader((users) => load(users, args), { cache: false })).load(user);
    const schema = createSchema({ resolvers: { users: { Query: { users: () => rows } }, billing: { User: { balance } } } });
    const document = parse("{ users { id balance(factor: 2) } }");
    const times = [];
    while (times.length < 600) {
      const start = performance.now();
      const { data, errors } = await execute({ schema, document, contextValue: {} });
      times.push(performance.now() - start);
      if (errors || data.users[999].balance !== 1998 || calls !== times.length) throw new Error("The answer is wrong.");
    }
    console.log(times.slice(200).sort((a, b) => a - b)[200]);`,
};

export function measure(runs) {
  const label = "a batched field of 1,000 parents, beside a hand-written DataLoader";
  return compareServing(runs, { label, files, links: linkTo("dataloader"), limit: 1.1 });
}
