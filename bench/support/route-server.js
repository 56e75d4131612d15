// Serves the project in the working directory, as routes or through Yoga, and sends its port to the parent.
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { getRequestListener } from "@hono/node-server";
import { createYoga } from "graphql-yoga";
import { createHttpHandler } from "../../dist/gqlx-runtime/esm/http.js";

const { createSchema } = await import(pathToFileURL("schema.js").href);
const user = (_, { id }) => ({ id, name: "Reader", age: 30, tags: ["new", "keen"] });
const schema = createSchema({ resolvers: { users: { Query: { user } } } });
const listener =
  process.argv[2] === "yoga"
    ? createYoga({ schema })
    : getRequestListener(createHttpHandler({ schema }), { overrideGlobalObjects: false });

const server = createServer(listener).listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
