import { dirname, resolve } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { MAX_JSON_BYTES } from "../../util/size-limits.js";
import { type JsonFile, type JsonPath, parseJsonFile } from "../files/json-file.js";
import type { Reader } from "../files/reader.js";
import { readUserType, type TypeScriptType, type UserType } from "../type-reference.js";
import { checkSettings } from "./checks.js";
import { parseShape } from "./parse-shape.js";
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

export interface ScalarTypes {
  readonly input: TypeScriptType;
  /** The same object as `input`, unless the config gives different input and output types. */
  readonly output: TypeScriptType;
}

/** The settings, with defaults filled in, paths made absolute and type references parsed. */
export interface Config extends Omit<Settings, "modules" | "context" | "scalars" | "models"> {
  readonly path: string;
  readonly root: string;
  readonly file: JsonFile;
  readonly modules: readonly ModuleEntry[];
  readonly context: UserType | undefined;
  readonly scalars: ReadonlyMap<string, ScalarTypes>;
  readonly models: ReadonlyMap<string, UserType>;
}

function resolveSettings(settings: Settings, path: string, file: JsonFile, diagnostics: Diagnostics): Config {
  const parseAt = (at: JsonPath, text: string): UserType | undefined =>
    readUserType(text, file.valueAt(at), "invalid-config", diagnostics);
  const contextAt = (at: JsonPath, text: string | undefined): UserType | undefined =>
    text === undefined || text === "unknown" ? undefined : parseAt([...at, "context"], text);

  const scalars = new Map<string, ScalarTypes>();
  for (const [name, types] of Object.entries(settings.scalars)) {
    const typeAt = (text: string, ...direction: string[]): TypeScriptType | undefined =>
      parseAt(["scalars", name, ...direction], text);
    const input = typeof types === "string" ? typeAt(types) : typeAt(types.input, "input");
    const output = typeof types === "string" || types.input === types.output ? input : typeAt(types.output, "output");
    if (input && output) scalars.set(name, { input, output });
  }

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
  return { ...settings, path, root, file, modules, context, scalars, models, schema, server, resolvers };
}

export function readConfig(reader: Reader, path: string): Config | undefined {
  const { diagnostics } = reader;
  const source = reader.text(path, "invalid-config", MAX_JSON_BYTES);
  const file = source && parseJsonFile(source, "invalid-config", diagnostics);
  const hint = `The smallest config is ${SMALLEST_CONFIG}; docs/reference/config.md in the gqlx package lists every key.`;
  const settings = file && parseShape(configSchema, file, { rule: "invalid-config", hint }, diagnostics);
  if (!file || !settings) return undefined;
  checkSettings(settings, file, diagnostics);
  const config = resolveSettings(settings, path, file, diagnostics);
  return diagnostics.hasErrors ? undefined : config;
}
