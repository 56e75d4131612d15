import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { maskError } from "gqlx/runtime";
import { createYoga } from "graphql-yoga";
import { type Context, createSchema } from "./generated/schema.js";
import { resolvers as posts } from "./modules/posts/resolvers.js";
import { resolvers as users } from "./modules/users/resolvers.js";

const yoga = createYoga({
  schema: createSchema({ resolvers: { posts, users } }),
  // Authenticate the caller here.
  context: (): Context => ({ viewerId: "1" }),
  // Clients see the errors of your catalogs. maskError logs all other errors and hides them from clients.
  maskedErrors: { maskError: (error) => maskError(error) },
  logging: false,
  graphiql: { defaultQuery: "{ me { name posts { title } } }" },
});

const server = createServer(yoga).listen(Number(process.env.PORT ?? 4000), process.env.HOST ?? "localhost", () => {
  console.log(`Ready at http://localhost:${(server.address() as AddressInfo).port}/graphql`);
});
