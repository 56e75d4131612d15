import { dirname, isAbsolute, resolve } from "node:path";
import type { Span } from "../diagnostics/place.js";
import type { Problems } from "../diagnostics/problems.js";
import { quoted } from "../diagnostics/wording.js";
import { MAX_GLOB_LENGTH, MAX_GLOB_STARS, MAX_JSON_BYTES } from "../limits.js";
import { configSchema, type Settings } from "./config-schema.js";
import { type JsonFile, type JsonPath, parseJsonFile } from "./json-file.js";
import { checkOpenApi } from "./openapi-settings.js";
import type { Reader } from "./reader.js";
import { parseShape } from "./shape-problems.js";
import {
  parseTypeReference,
  parseTypeScriptType,
  TYPE_REFERENCE_HINT,
  type TypeReference,
  type TypeScriptType,
} from "./type-reference.js";

const SMALLEST_CONFIG = '{ "modules": ["modules/*"] }';

export interface ModuleEntry {
  readonly pattern: string;
  readonly name: string | undefined;
  readonly context: TypeReference | undefined;
  readonly span: Span;
}

export interface ScalarTypes {
  readonly input: TypeScriptType;
  /** The same object as `input`, unless the config tells the two apart. */
  readonly output: TypeScriptType;
}

/** The settings, with defaults filled in, paths made absolute and type references parsed. */
export interface Config extends Omit<Settings, "modules" | "context" | "scalars" | "models"> {
  readonly path: string;
  readonly root: string;
  readonly file: JsonFile;
  readonly modules: readonly ModuleEntry[];
  readonly context: TypeReference | undefined;
  readonly scalars: ReadonlyMap<string, ScalarTypes>;
  readonly models: ReadonlyMap<string, TypeReference>;
}

function checkOutputPaths({ schema, server, output }: Settings, file: JsonFile, problems: Problems): void {
  const refuse = (key: string, message: string, hint: string): void =>
    problems.error("invalid-config", { message, at: file.valueAt([key]), hint });
  if (isAbsolute(output) || output.split(/[\\/]/).includes("..")) {
    refuse("output", '"output" must stay inside each module.', 'Name a folder such as "generated".');
  }
  if (!/(?<!\.d)\.[cm]?ts$/.test(server)) {
    refuse("server", '"server" must be a TypeScript file.', 'Name a file such as "generated/schema.ts".');
  }
  if (/(^|[\\/])\.{0,2}$/.test(schema)) {
    refuse("schema", '"schema" must be a file.', 'Name a file such as "schema.graphql".');
  } else if (/\.(json|[cm]?[jt]s)$/.test(schema)) {
    refuse("schema", '"schema" is written as SDL, not as JSON or code.', 'Name a file such as "schema.graphql".');
  }
}

function checkAudiences({ audiences }: Settings, file: JsonFile, problems: Problems): void {
  const seen = new Set<string>();
  for (const [index, name] of audiences.entries()) {
    const isRepeated = seen.has(name);
    seen.add(name);
    if (!isRepeated && /^[A-Za-z\d][\w-]*$/.test(name)) continue;
    problems.error("invalid-config", {
      message: isRepeated
        ? `The audience ${quoted(name)} is listed twice.`
        : `An audience cannot be named ${quoted(name)}.`,
      at: file.valueAt(["audiences", index]),
      hint: isRepeated ? "Keep one of the two." : "Use letters, digits, - and _: the name becomes part of a file's.",
    });
  }
}

function checkGlobs(settings: Settings, file: JsonFile, problems: Problems): void {
  for (const key of ["modules", "ignore", "embedded"] as const) {
    for (const [index, entry] of settings[key].entries()) {
      const glob = typeof entry === "string" ? entry : entry.path;
      const hasManyStars = glob.split(/[/,|]/).some((name) => name.split(/\*+/).length - 1 > MAX_GLOB_STARS);
      if (glob.length <= MAX_GLOB_LENGTH && !hasManyStars) continue;
      problems.error("limit", {
        message: `This glob has more than ${hasManyStars ? `${MAX_GLOB_STARS} stars in one name` : `${MAX_GLOB_LENGTH} characters`}, which is the limit.`,
        at: file.valueAt([key, index]),
        hint: "Write several simpler globs.",
      });
    }
  }
}

function interpret(settings: Settings, path: string, file: JsonFile, problems: Problems): Config {
  function parseAt<Type>(
    at: JsonPath,
    text: string,
    parse: (text: string, span: Span) => Type | undefined,
  ): Type | undefined {
    const type = parse(text, file.valueAt(at));
    if (type === undefined) {
      const hint =
        at[0] === "scalars" ? `${TYPE_REFERENCE_HINT} A global type such as "Date" works too.` : TYPE_REFERENCE_HINT;
      problems.error("invalid-config", {
        message: `${quoted(text)} is no type reference.`,
        at: file.valueAt(at),
        hint,
      });
    }
    return type;
  }
  const contextAt = (at: JsonPath, text: string | undefined): TypeReference | undefined =>
    text === undefined || text === "unknown" ? undefined : parseAt([...at, "context"], text, parseTypeReference);

  const scalars = new Map<string, ScalarTypes>();
  for (const [name, types] of Object.entries(settings.scalars)) {
    const typeAt = (text: string, ...side: string[]): TypeScriptType | undefined =>
      parseAt(["scalars", name, ...side], text, parseTypeScriptType);
    const input = typeof types === "string" ? typeAt(types) : typeAt(types.input, "input");
    const output = typeof types === "string" || types.input === types.output ? input : typeAt(types.output, "output");
    if (input && output) scalars.set(name, { input, output });
  }

  const models = new Map<string, TypeReference>();
  for (const [name, text] of Object.entries(settings.models)) {
    const model = parseAt(["models", name], text, parseTypeReference);
    if (model) models.set(name, model);
  }

  const context = contextAt([], settings.context);
  const modules = settings.modules.map((entry, index): ModuleEntry => {
    const at = ["modules", index];
    if (typeof entry === "string") return { pattern: entry, name: undefined, context, span: file.valueAt(at) };
    const own = entry.context === undefined ? context : contextAt(at, entry.context);
    return { pattern: entry.path, name: entry.name, context: own, span: file.valueAt([...at, "path"]) };
  });

  const root = dirname(path);
  const [schema, server] = [resolve(root, settings.schema), resolve(root, settings.server)];
  return { ...settings, path, root, file, modules, context, scalars, models, schema, server };
}

export function readConfig(reader: Reader, path: string): Config | undefined {
  const { problems } = reader;
  const source = reader.text(path, "invalid-config", MAX_JSON_BYTES);
  const file = source && parseJsonFile(source, "invalid-config", problems);
  const hint = `The smallest config is ${SMALLEST_CONFIG}; docs/config.md in the gqlx package lists every key.`;
  const settings = file && parseShape(configSchema, file, { rule: "invalid-config", hint }, problems);
  if (!file || !settings) return undefined;
  checkOutputPaths(settings, file, problems);
  checkAudiences(settings, file, problems);
  checkGlobs(settings, file, problems);
  checkOpenApi(settings, file, problems);
  const config = interpret(settings, path, file, problems);
  return problems.hasErrors ? undefined : config;
}
