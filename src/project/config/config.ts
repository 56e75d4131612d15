import { dirname, resolve } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { MAX_JSON_BYTES } from "../../util/size-limits.js";
import { type JsonFile, type JsonPath, parseJsonFile } from "../files/json-file.js";
import type { Reader } from "../files/reader.js";
import { readUserType, type UserType } from "../type-reference.js";
import { checkSettings } from "./checks.js";
import { type Client, readClients } from "./clients.js";
import { parseShape } from "./parse-shape.js";
import { readScalars, type ScalarTypes } from "./scalars.js";
import { configSchema, type Settings } from "./schema.js";

const SMALLEST_CONFIG = '{ "modules": ["modules/*"] }';

export interface ModuleEntry {
  readonly pattern: string;
  readonly name: string | undefined;
  readonly context: UserType | undefined;
  /** Absolute. */
  readonly output: string | undefined;
  readonly span: Span;
}

/** The settings, with defaults filled in, paths made absolute and type references parsed. */
export interface Config extends Omit<Settings, "modules" | "context" | "scalars" | "models" | "clients"> {
  readonly path: string;
  readonly root: string;
  readonly file: JsonFile;
  readonly modules: readonly ModuleEntry[];
  readonly context: UserType | undefined;
  readonly scalars: ReadonlyMap<string, ScalarTypes>;
  readonly models: ReadonlyMap<string, UserType>;
  readonly clients: readonly Client[];
}

function resolveSettings(settings: Settings, path: string, file: JsonFile, diagnostics: Diagnostics): Config {
  const parseAt = (at: JsonPath, text: string): UserType | undefined =>
    readUserType(text, file.valueAt(at), "invalid-config", diagnostics);
  const contextAt = (at: JsonPath, text: string | undefined): UserType | undefined =>
    text === undefined || text === "unknown" ? undefined : parseAt([...at, "context"], text);

  const scalars = readScalars(settings.scalars, ["scalars"], file, diagnostics);

  const models = new Map<string, UserType>();
  for (const [name, text] of Object.entries(settings.models)) {
    const model = parseAt(["models", name], text);
    if (model) models.set(name, model);
  }

  const root = dirname(path);
  const context = contextAt([], settings.context);
  const modules = settings.modules.map((entry, index): ModuleEntry => {
    const at = ["modules", index];
    if (typeof entry === "string")
      return { pattern: entry, name: undefined, context, output: undefined, span: file.valueAt(at) };
    const moduleContext = entry.context === undefined ? context : contextAt(at, entry.context);
    const output = entry.output && resolve(root, entry.output);
    return {
      pattern: entry.path,
      name: entry.name,
      context: moduleContext,
      output,
      span: file.valueAt([...at, "path"]),
    };
  });

  const resolvers = settings.resolvers && resolve(root, settings.resolvers);
  const [schema, server] = [resolve(root, settings.schema), resolve(root, settings.server)];
  const clients = readClients(settings, root, file, diagnostics);
  return { ...settings, clients, path, root, file, modules, context, scalars, models, schema, server, resolvers };
}

export function readConfig(reader: Reader, path: string): Config | undefined {
  const { diagnostics } = reader;
  const source = reader.text(path, "invalid-config", MAX_JSON_BYTES);
  const file = source && parseJsonFile(source, "invalid-config", diagnostics);
  const hint = `The smallest config is ${SMALLEST_CONFIG}; docs/reference/config.md in the gqlx package lists every key.`;
  const settings = file && parseShape(configSchema, file, { rule: "invalid-config", hint }, diagnostics);
  if (!file || !settings) return undefined;
  if (
    settings.modules.length === 0 &&
    !(settings.clients.length > 0 && settings.clients.every(({ schema }) => schema))
  ) {
    const at = { source: file.valueAt([]).source, start: file.valueAt([]).start, end: file.valueAt([]).start + 1 };
    const forClients = 'Add "modules", or give each client the "schema" of the server that it uses.';
    diagnostics.error("invalid-config", {
      message: '"modules" is missing.',
      at,
      hint: settings.clients.length > 0 ? forClients : hint,
    });
  }
  checkSettings(settings, file, diagnostics);
  const config = resolveSettings(settings, path, file, diagnostics);
  return diagnostics.hasErrors ? undefined : config;
}

/** True for a project without a schema of its own, whose clients use other servers. */
export function hasOnlyClients({ modules }: Config): boolean {
  return modules.length === 0;
}

export function reportMissingSchema({ file }: Config, diagnostics: Diagnostics): void {
  diagnostics.error("no-modules", {
    message: "This command needs the project's own schema, and the config has only clients.",
    at: file.keyAt(["clients"]),
    hint: 'Run it in the server\'s project, or add "modules" to the config.',
  });
}
