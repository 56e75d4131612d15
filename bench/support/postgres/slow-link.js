import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Relays a database's connections on loopback, and adds a delay to each round trip. */
export async function slowLinkTo(databaseUrl, milliseconds) {
  const { hostname, port } = new URL(databaseUrl);
  const relay = createServer({ noDelay: true }, (client) => {
    const server = connect({ host: hostname, port, noDelay: true });
    client.on("data", (data) => setTimeout(() => server.write(data), milliseconds));
    client.on("close", () => server.destroy());
    server.pipe(client);
    for (const socket of [client, server]) socket.on("error", () => {});
  });
  await once(relay.listen(0, "127.0.0.1").unref(), "listening");
  return Object.assign(new URL(databaseUrl), { port: relay.address().port }).href;
}
