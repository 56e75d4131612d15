import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";
import type { SourceText } from "../../diagnostics/place.js";
import type { Problems } from "../../diagnostics/problems.js";

export type ScriptFile = ReturnType<typeof Babel.parse>;

/** Reads a script without running it. Babel's parser loads in a tenth of the time that TypeScript's takes. */
export function parseScript(source: SourceText, problems: Problems): ScriptFile | undefined {
  const { parse } = createRequire(import.meta.url)("@babel/parser") as typeof Babel;
  const plugins: Babel.ParserPlugin[] = [
    "typescript",
    "decorators-legacy",
    "decoratorAutoAccessors",
    "explicitResourceManagement",
  ];
  // In a .ts file, `<T>value` is a cast.
  if (!/\.[cm]?ts$/.test(source.path)) plugins.push("jsx");
  try {
    return parse(source.body, { sourceType: "module", errorRecovery: true, plugins });
  } catch (error) {
    const offset = (error as { pos?: number }).pos;
    if (offset === undefined && !(error instanceof RangeError)) throw error;
    problems.error("syntax", {
      message: `This script cannot be read: ${offset === undefined ? "it nests too deeply" : (error as Error).message.replace(/\.? \(\d+:\d+\)$/, "")}.`,
      at: offset === undefined ? { file: source.name } : { source, start: offset, end: offset + 1 },
      hint: "Correct its syntax, or leave it out with `ignore` in the config.",
    });
    return undefined;
  }
}
