import { writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Writes the config's JSON Schema, for editors, from the zod schema that validates the config. */
export async function writeConfigSchema(path) {
  const contents = `
    import { toJSONSchema } from "zod/mini";
    import { configSchema } from "./src/project/config/schema.ts";
    export default toJSONSchema(configSchema, { io: "input", target: "draft-7" });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  const { default: schema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  // zod cannot express that one of two keys is required.
  schema.anyOf = ["modules", "clients"].map((key) => ({ required: [key] }));
  const forEditors = { title: "gqlx.config.json", allowComments: true, allowTrailingCommas: true };
  writeFileSync(path, `${JSON.stringify({ ...schema, ...forEditors }, null, 2)}\n`);
}
