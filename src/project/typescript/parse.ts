import type * as Babel from "@babel/parser";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { babel } from "./babel.js";

export type CodeFileAst = ReturnType<typeof Babel.parse>;

/** Parses a TypeScript or JavaScript file. Babel's parser loads in a tenth of the time that TypeScript's takes. */
export function parseCodeFile(source: SourceText, diagnostics: Diagnostics): CodeFileAst | undefined {
  const plugins: Babel.ParserPlugin[] = [
    "typescript",
    "decorators-legacy",
    "decoratorAutoAccessors",
    "explicitResourceManagement",
  ];
  // In a .ts file, `<T>value` is a cast.
  if (!/\.[cm]?ts$/.test(source.path)) plugins.push("jsx");
  try {
    return babel().parse(source.body, { sourceType: "module", errorRecovery: true, attachComment: false, plugins });
  } catch (error) {
    const offset = (error as { pos?: number }).pos;
    if (offset === undefined && !(error instanceof RangeError)) throw error;
    diagnostics.error("syntax", {
      message: `This file cannot be parsed: ${offset === undefined ? "it is nested too deeply" : (error as Error).message.replace(/\.? \(\d+:\d+\)$/, "")}.`,
      at: offset === undefined ? { file: source.name } : { source, start: offset, end: offset + 1 },
      hint: "Correct its syntax, or leave it out with `ignore` in the config.",
    });
    return undefined;
  }
}
