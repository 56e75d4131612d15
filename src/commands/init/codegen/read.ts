import { join } from "node:path";
import { parseDocument } from "yaml";
import type { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { isScript } from "../../../project/files/file-kinds.js";
import { isRecord, parseJsonFile } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import { parseScript } from "../../../project/typescript/parse.js";
import { exportedValue } from "./static-value.js";

export interface CodegenConfig {
  /** Its name, in the project's folder. */
  readonly file: string;
  /** Empty if nothing can be told without running it. */
  readonly value: Record<string, unknown>;
}

const OWN_FILE = /^(codegen(\.config)?|\.codegenrc)\.([cm]?[jt]s|ya?ml|json)$/;
const SHARED_FILE = /^(package\.json|\.graphqlrc|(graphql\.config|\.graphqlrc)\.([cm]?[jt]s|ya?ml|json))$/;

function parseYaml(source: SourceText, diagnostics: Diagnostics): unknown {
  const document = parseDocument(source.body, { merge: true, prettyErrors: false });
  const refuse = (reason: string, start: number): void =>
    diagnostics.error("syntax", {
      message: `This is not valid YAML: ${reason}.`,
      at: { source, start, end: start + 1 },
      hint: "Correct it, or move it away to start without its settings.",
    });
  const [error] = document.errors;
  if (error) return refuse(error.message, error.pos[0]);
  try {
    return document.toJS();
  } catch (fault) {
    // Such as an alias without its anchor.
    return refuse((fault as Error).message, 0);
  }
}

function readValue(source: SourceText, diagnostics: Diagnostics): unknown {
  if (source.path.endsWith(".json")) return parseJsonFile(source, "syntax", diagnostics)?.value;
  if (!isScript(source.path)) return parseYaml(source, diagnostics);
  const script = parseScript(source, diagnostics);
  return script && exportedValue(script, source.body);
}

/** GraphQL Codegen's config: its own file, or its part of package.json or of a GraphQL config. Nothing is run. */
export function readCodegenConfig(reader: Reader): CodegenConfig | undefined {
  const names = reader.list(reader.cwd).map(({ name }) => name);
  for (const file of [OWN_FILE, SHARED_FILE].flatMap((pattern) => names.filter((name) => pattern.test(name)))) {
    const source = reader.text(join(reader.cwd, file));
    if (!source || !(OWN_FILE.test(file) || source.body.includes("codegen"))) continue;
    const read = readValue(source, reader.diagnostics);
    const value = isRecord(read) ? read : {};
    if (OWN_FILE.test(file)) return { file, value };
    const part = isRecord(value.extensions) ? value.extensions.codegen : value.codegen;
    if (isRecord(part))
      return {
        file,
        value: { schema: value.schema, ...(value.documents ? { documents: value.documents } : {}), ...part },
      };
  }
  return undefined;
}
