// Takes the outputs that gqlx now writes out of Codegen's config, and leaves the rest of the file as it is.
import { isDeepStrictEqual } from "node:util";
import { isMap, isScalar, parseDocument } from "yaml";
import { Diagnostics } from "../../diagnostics/collector.js";
import { isCodeFile } from "../../project/files/file-kinds.js";
import type { Reader } from "../../project/files/reader.js";
import { type CodeNode, forEachNode } from "../../project/typescript/templates.js";
import { type CodegenConfig, parseCodegenConfig, recordOf } from "../init/codegen/read.js";
import type { Insertion } from "../scaffold/code-file.js";
import { setJsonValue } from "./json-edits.js";
import { PendingEdits } from "./pending-edits.js";
import { parseQuietly, removal, removingUnused } from "./unused-code.js";

interface Node extends CodeNode {
  readonly key?: Node;
  readonly value?: unknown;
  readonly properties?: readonly Node[];
}

function propertyRemoval(path: string, text: string, key: string): Insertion[] {
  const found: Insertion[] = [];
  forEachNode<Node>(parseQuietly(path, text) ?? {}, ({ type, properties = [], start }) => {
    const index =
      type === "ObjectExpression"
        ? properties.findIndex((property) => (property.key?.value ?? property.key?.name) === key)
        : -1;
    const property = properties[index];
    if (!property) return;
    // The comments on the lines above the property describe it.
    const previousEnd = properties[index - 1]?.end ?? start + 1;
    const gap = /^[^\n]*\n\s*/.exec(text.slice(previousEnd, property.start))?.[0];
    const comma = /^\s*,/.exec(text.slice(property.end))?.[0] ?? "";
    found.push(removal(text, gap ? previousEnd + gap.length : property.start, property.end + comma.length));
  });
  return found.slice(0, 1);
}

function removeFromCode(edits: PendingEdits, path: string, keys: readonly string[]): void {
  removingUnused(edits, path, () => {
    for (const key of keys) edits.change(path, propertyRemoval(path, edits.textOf(path) ?? "", key));
  });
}

function removeFromYaml(edits: PendingEdits, { path, keys: parents }: CodegenConfig, keys: readonly string[]): void {
  const text = edits.textOf(path) ?? "";
  const generates = parseDocument(text).getIn([...parents, "generates"], true);
  if (!isMap(generates) || !generates.range) return;
  const ranges = generates.items.map(({ key, value }) => {
    const start = (isScalar(key) && key.range?.[0]) || 0;
    const end = (value as { range?: number[] } | null)?.range?.[1] ?? start;
    return {
      start,
      end: text.slice(0, end).trimEnd().length,
      isRemoved: isScalar(key) && keys.includes(String(key.value)),
    };
  });
  const rest = ranges.filter(({ isRemoved }) => !isRemoved).map(({ start, end }) => text.slice(start, end));
  if (rest.length > 0 && !generates.flow) {
    edits.change(
      path,
      ranges.flatMap(({ start, end, isRemoved }) => (isRemoved ? removal(text, start, end) : [])),
    );
    return;
  }
  const [start, end] = generates.range;
  // After a comment, the braces have to stay on their own line.
  const at = /#[^\n]*\s*$/.test(text.slice(0, start)) ? start : text.slice(0, start).trimEnd().length;
  edits.change(path, [{ at, end: text.slice(0, end).trimEnd().length, text: ` {${rest.join(", ")}}` }]);
}

function remove(edits: PendingEdits, config: CodegenConfig, keys: readonly string[]): void {
  if (isCodeFile(config.path)) removeFromCode(edits, config.path, keys);
  else if (!/^\s*\{/.test(edits.textOf(config.path) ?? "")) removeFromYaml(edits, config, keys);
  else for (const key of keys) setJsonValue(edits, config.path, [...config.keys, "generates", key], undefined);
}

/** Returns false, and edits nothing, if the config would lose or keep anything else, as through a YAML anchor. */
export function removeOutputs(
  reader: Reader,
  edits: PendingEdits,
  config: CodegenConfig,
  keys: readonly string[],
): boolean {
  const { path, value } = config;
  const trial = new PendingEdits(reader);
  remove(trial, config, keys);
  const after = parseCodegenConfig({ name: path, path, body: trial.textOf(path) ?? "" }, new Diagnostics());
  const generates = Object.fromEntries(
    Object.entries(recordOf(value.generates)).filter(([key]) => !keys.includes(key)),
  );
  const plain = (data: unknown): unknown => JSON.parse(JSON.stringify(data ?? null));
  if (!isDeepStrictEqual(plain(after?.value), plain({ ...value, generates }))) return false;
  remove(edits, config, keys);
  return true;
}
