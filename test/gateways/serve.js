// Serves the supergraph on standard input through a gateway, on a free loopback port, and prints the URL.
// Usage: node serve.js hive|apollo < supergraph.graphql
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

async function serveWithHive(supergraph) {
  const { createGatewayRuntime } = await import("@graphql-hive/gateway-runtime");
  // Hive's runtime reports usage only if it gets the option `reporting`, and has no other telemetry.
  const gateway = createGatewayRuntime({ supergraph, logging: false, landingPage: false, graphiql: false });
  await gateway.getSchema();
  const server = createServer(gateway).listen(0, "127.0.0.1");
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/graphql`;
}

async function serveWithApollo(supergraphSdl) {
  // Without this, the gateway asks cloud providers' metadata services where it runs, and sends metrics to Apollo.
  process.env.APOLLO_TELEMETRY_DISABLED = "true";
  // With a key in the environment, the server would report its usage and its schema.
  for (const name of ["APOLLO_KEY", "APOLLO_GRAPH_REF", "APOLLO_SCHEMA_REPORTING"]) delete process.env[name];
  const { ApolloGateway } = await import("@apollo/gateway");
  const { ApolloServer } = await import("@apollo/server");
  const { ApolloServerPluginUsageReportingDisabled } = await import("@apollo/server/plugin/disabled");
  const { startStandaloneServer } = await import("@apollo/server/standalone");

  const server = new ApolloServer({
    gateway: new ApolloGateway({ supergraphSdl }),
    plugins: [ApolloServerPluginUsageReportingDisabled()],
    includeStacktraceInErrorResponses: false,
    introspection: true,
  });
  return (await startStandaloneServer(server, { listen: { host: "127.0.0.1", port: 0 } })).url;
}

const serve = { hive: serveWithHive, apollo: serveWithApollo }[process.argv[2]];
console.log(await serve(await text(process.stdin)));
