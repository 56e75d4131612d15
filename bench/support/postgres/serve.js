// Serves one tool on loopback until its standard input closes, and prints the port.
// Usage: serve.js TOOL DATABASE_URL [FILE EXPORT]
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const [tool, url, handlerPath, handlerName] = process.argv.slice(2);
const requireFrom = (folder) => createRequire(new URL(`../../${folder}/`, import.meta.url));
const server = createServer();

if (tool === "gqlx") {
  server.on("request", (await import(pathToFileURL(handlerPath)))[handlerName](url));
} else if (tool === "postgraphile") {
  server.on("request", requireFrom(tool)("postgraphile").postgraphile(url, "public", { disableQueryLog: true }));
} else {
  const load = requireFrom(tool);
  const instance = load("postgraphile").postgraphile({
    // The second preset gives the fields the names that they have in version 4.
    extends: [
      load("postgraphile/presets/amber").PostGraphileAmberPreset,
      load("postgraphile/presets/v4").makeV4Preset(),
    ],
    pgServices: [load("postgraphile/adaptors/pg").makePgService({ connectionString: url, pubsub: false })],
  });
  await instance.getSchema();
  await instance.createServ(load("postgraphile/grafserv/node").grafserv).addTo(server);
}

server.listen(0, "127.0.0.1", () => console.log(server.address().port));
process.stdin.on("end", () => process.exit(0)).resume();
