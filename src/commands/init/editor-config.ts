import type { Reader } from "../../project/files/reader.js";
import { packageFile } from "./installation.js";

export const EDITOR_CONFIG = "graphql.config.yml";

/** The name of the project's GraphQL config, if it has one. A second config would hide the first from editors. */
export function existingEditorConfig(reader: Reader): string | undefined {
  return reader.list(reader.cwd).find(({ name }) => /^(graphql\.config\.|\.graphqlrc)/.test(name))?.name;
}

/** Points editors at the composed schema, because the modules' files are not a valid schema until cores are renamed. */
export function editorConfigText(reader: Reader, schema: string): string {
  const files = [schema, packageFile(reader, "directives.graphql")];
  return `# Tells editors of the schema's types and of gqlx's markers.\nschema:\n${files.map((file) => `  - ${JSON.stringify(file)}\n`).join("")}`;
}
