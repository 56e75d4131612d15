import { basename, join } from "node:path";
import { parseDocument } from "yaml";
import type { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { isCodeFile } from "../../../project/files/file-kinds.js";
import { isRecord, parseJsonFile } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import { parseCodeFile } from "../../../project/typescript/parse.js";
import { MAX_CODEGEN_CONFIG_LENGTH, MAX_NESTING } from "../../../util/size-limits.js";
import { staticValuesOf } from "./static-value.js";

export interface CodegenConfig {
  /** The file's path, as messages show it. */
  readonly file: string;
  readonly path: string;
  /** The keys under which a shared file, such as package.json, has Codegen's config. */
  readonly keys: readonly string[];
  /** Empty if the config cannot be read without running it. */
  readonly value: Record<string, unknown>;
}

const OWN_FILE = /^(codegen(\.config)?|\.codegenrc)\.([cm]?[jt]s|ya?ml|json)$/;
const SHARED_FILE = /^(package\.json|\.graphqlrc|(graphql\.config|\.graphqlrc)\.([cm]?[jt]s|ya?ml|json))$/;

function parseYaml(source: SourceText, diagnostics: Diagnostics): unknown {
  // The check for repeated keys takes quadratic time, and Codegen has already refused those.
  const document = parseDocument(source.body, { merge: true, prettyErrors: false, uniqueKeys: false });
  const report = (reason: string, start: number): void =>
    diagnostics.error("syntax", {
      message: `This is not valid YAML: ${reason}.`,
      at: { source, start, end: start + 1 },
      hint: "Fix the file, or move it away to start without its settings.",
    });
  const [error] = document.errors;
  if (error) return report(error.message, error.pos[0]);
  try {
    return document.toJS();
  } catch (thrown) {
    // This happens, for example, for an alias without an anchor.
    return report((thrown as Error).message, 0);
  }
}

function parseValue(source: SourceText, diagnostics: Diagnostics): unknown {
  if (source.path.endsWith(".json")) return parseJsonFile(source, "syntax", diagnostics)?.value;
  if (!isCodeFile(source.path)) return parseYaml(source, diagnostics);
  const parsed = parseCodeFile(source, diagnostics);
  return parsed && staticValuesOf(parsed, source.body).defaultExport;
}

/** Constants and YAML's aliases let a short file stand for a huge value, or for one that contains itself. */
function isTooLarge(root: unknown): boolean {
  const pending = [{ value: root, depth: 0 }];
  let length = 0;
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { value, depth } = item;
    if (typeof value === "string") length += value.length;
    for (const [key, inner] of Object.entries((typeof value === "object" && value) || {})) {
      length += Array.isArray(value) ? 1 : key.length + 1;
      pending.push({ value: inner, depth: depth + 1 });
    }
    if (length > MAX_CODEGEN_CONFIG_LENGTH || depth > MAX_NESTING) return true;
  }
  return false;
}

function readValue(source: SourceText, diagnostics: Diagnostics): unknown {
  try {
    const isTooLong = source.body.length > MAX_CODEGEN_CONFIG_LENGTH;
    const value = isTooLong ? undefined : parseValue(source, diagnostics);
    if (!isTooLong && !isTooLarge(value)) return value;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  diagnostics.error("limit", {
    message: `With its constants and aliases filled in, this config has more than ${MAX_CODEGEN_CONFIG_LENGTH.toLocaleString("en")} characters or ${MAX_NESTING} levels of nesting, which is the limit.`,
    at: { file: source.name },
    hint: "Look for a value that repeats or contains itself.",
  });
  return undefined;
}

/** Returns undefined for a shared file that has no part for Codegen. No code is run. */
export function parseCodegenConfig(source: SourceText, diagnostics: Diagnostics): CodegenConfig | undefined {
  const { name: file, path } = source;
  const isShared = SHARED_FILE.test(basename(path));
  if (isShared && !source.body.includes("codegen")) return undefined;
  const value = recordOf(readValue(source, diagnostics));
  const keys = isRecord(value.extensions) ? ["extensions", "codegen"] : ["codegen"];
  const part = isRecord(value.extensions) ? value.extensions.codegen : value.codegen;
  if (!isRecord(part)) return isShared ? undefined : { file, path, keys: [], value };
  const { schema, documents } = value;
  return { file, path, keys, value: { schema, ...(documents ? { documents } : {}), ...part } };
}

/** Reads GraphQL Codegen's config in a folder: from its own file, from package.json or from a GraphQL config. */
export function readCodegenConfig(reader: Reader, folder = reader.cwd): CodegenConfig | undefined {
  const names = reader.list(folder).map(({ name }) => name);
  for (const name of [OWN_FILE, SHARED_FILE].flatMap((pattern) => names.filter((other) => pattern.test(other)))) {
    const source = reader.text(join(folder, name));
    const config = source && parseCodegenConfig(source, reader.diagnostics);
    if (config) return config;
  }
  return undefined;
}

export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** Codegen accepts a single item or an array as a list, and a name or `{ name: options }` as an item. */
export function itemsOf(list: unknown): [name: string, options: unknown][] {
  return [list].flat().flatMap((item) => (typeof item === "string" ? [[item, {}]] : Object.entries(recordOf(item))));
}
