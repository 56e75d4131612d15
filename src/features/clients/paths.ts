import { join } from "node:path";
import type { Client } from "../../project/config/clients.js";

/** The file with the operations' types and documents. */
export function typesPathOf({ output, codegen }: Client): string {
  return codegen?.plugins ? output : join(output, "graphql.ts");
}

export function persistedPathOf({ output }: Client): string {
  return join(output, "persisted-documents.json");
}

/** Every script that gqlx may write for the client. */
export function scriptPathsOf(client: Client): string[] {
  const others = client.codegen ? ["index.ts", "gql.ts", "fragment-masking.ts"] : ["index.ts"];
  return [typesPathOf(client), ...(client.codegen?.plugins ? [] : others.map((name) => join(client.output, name)))];
}
