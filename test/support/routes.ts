import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { createHttpHandler } from "gqlx/http";
import { expect } from "vitest";
import { Ajv2020, Validator } from "../openapi-tools/index.js";
import { createProject } from "./project.js";

export const openApiTools = fileURLToPath(new URL("../openapi-tools", import.meta.url));

export async function expectValid(document: object) {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
}

/** Whether a value matches a schema from the OpenAPI document. */
export function fits(document, schema: object, value: unknown) {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: true });
  return ajv.validate({ ...schema, components: document.components }, value) || ajv.errorsText();
}

/** The operation must list exactly this status and media type, and the body must match its schema. */
export function expectDocumented(document, operation, response: Response, body: unknown) {
  const documented = operation.responses[response.status];
  expect(documented, `status ${response.status}`).toBeDefined();
  if (body === undefined) expect(documented.content).toBeUndefined();
  else expect(fits(document, documented.content[response.headers.get("content-type")].schema, body)).toBe(true);
}

/** Builds one module, `a`, and loads its `createSchema` into this process. */
export async function buildRoutes(sdl: string, config: object = {}) {
  const project = createProject({ "@a": sdl }, config);
  await project.schema();
  project.write({ "schema.js": transformSync(project.read("generated/schema.ts"), { loader: "ts" }).code });
  const { createSchema } = await import(pathToFileURL(join(project.root, "schema.js")).href);

  function serve(
    resolvers: object,
    { audience, scopes, transform = (schema) => schema, ...options }: Record<string, never> = {},
  ) {
    const logged = [];
    const log = (...record) => logged.push(record);
    const schema = transform(createSchema({ resolvers: { a: resolvers }, audience, scopes }));
    const handle = createHttpHandler({ schema, logger: { error: log, warn: log }, ...options });
    const send = (line: string, init: object = {}) => {
      const [method, path] = line.split(" ");
      return handle(new Request(`http://localhost${path}`, { method, duplex: "half", ...init }));
    };
    /** The status, and the body or an error's `detail`. */
    async function ask(line: string, init?: object) {
      const response = await send(line, init);
      const text = await response.text();
      const body = text ? JSON.parse(text) : undefined;
      return [response.status, response.ok ? body : (body?.detail ?? body)];
    }
    return { handle, send, ask, logged };
  }
  return { project, serve, document: (name = "openapi.json") => JSON.parse(project.read(name)) };
}
