import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createTransactions, type Database } from "gqlx/postgres";
import { maskError } from "gqlx/runtime";
import { createYoga } from "graphql-yoga";
import type { Context } from "./context.js";
import { openDatabase } from "./database.js";
import { createSchema } from "./generated/schema.js";
import { resolvers as tables } from "./modules/db/resolvers.js";

function serve(database: Database): void {
  // Without a `role`, clients can read and change everything that the URL's user can.
  const transactions = createTransactions(database, () => ({ timeoutMs: 10_000 }));
  const modules = { resolvers: { db: tables }, scopes: (context: Context) => context.scopes };
  const yoga = createYoga({
    schema: createSchema(modules),
    // Authenticate the caller here.
    context: (): Context => ({ scopes: undefined }),
    plugins: [transactions.yogaPlugin],
    // maskError logs unexpected errors, and hides them from clients.
    maskedErrors: { maskError: (error) => maskError(error) },
    logging: false,
    // Yoga's default would let any website that you visit read the responses.
    cors: false,
  });
  const server = createServer(yoga).listen(Number(process.env.PORT ?? 4000), process.env.HOST ?? "localhost", () => {
    console.log(`Ready at http://localhost:${(server.address() as AddressInfo).port}/graphql`);
  });
}

const url = process.env.DATABASE_URL;
if (!url) throw new Error("Set DATABASE_URL to the database's URL.");
openDatabase(url).then(serve);
