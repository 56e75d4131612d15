// Runs the project's own TypeScript compiler, so that the result is the one that the team's build will get.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { decode } from "../../project/files/decode.js";
import type { Reader } from "../../project/files/reader.js";
import { getOrCreate } from "../../util/collections.js";
import { foldersUpFrom } from "../../util/paths.js";

export interface CompilerError {
  /** Relative to the current folder. Empty for an error that has no file. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Such as `TS2322`. */
  readonly code: string;
  /** It may have several lines. */
  readonly message: string;
  /** The text of the line, which identifies the error after lines above it were added or removed. */
  readonly sourceLine: string;
}

/** The errors, or the reason why the types were not checked. */
export type CompilerResult = readonly CompilerError[] | string;

const ERROR_LINE = /^(?:(.+?)\((\d+),(\d+)\): )?error (TS\d+): (.*(?:\n +.*)*)/gm;
const NO_INPUTS = /^TS1800[23]$/;

/** The nearest tsconfig.json. One that only lists references stands for those references. */
export function tsconfigsOf(reader: Reader, folder: string): string[] {
  const nearest = foldersUpFrom(folder)
    .map((candidate) => join(candidate, "tsconfig.json"))
    .find((path) => reader.kindOf(path) === "file");
  if (!nearest) return [];
  const { files, include, references } = parse(reader.quietly().text(nearest)?.body ?? "") ?? {};
  const hasOwnFiles = (files ?? include) === undefined || files?.length > 0 || include?.length > 0;
  if (hasOwnFiles || !Array.isArray(references)) return [nearest];
  return references
    .map((reference) => resolve(dirname(nearest), String(reference?.path)))
    .map((path) => (reader.kindOf(path) === "folder" ? join(path, "tsconfig.json") : path));
}

function findCompiler(reader: Reader, folder: string): string | undefined {
  const candidates = foldersUpFrom(folder).flatMap((parent) => [
    join(parent, "node_modules/typescript/bin/tsc"),
    reader.realPath(join(parent, "node_modules/.bin/tsc")),
  ]);
  // A path that is still in .bin after its links are resolved is a shell script, which Node cannot run.
  return candidates.find((path) => !/[\\/]\.bin[\\/]tsc$/.test(path) && reader.kindOf(path) === "file");
}

function parseErrors(reader: Reader, folder: string, output: string): CompilerError[] {
  const linesByPath = new Map<string, string[]>();
  return [...output.replaceAll("\r\n", "\n").matchAll(ERROR_LINE)].map((match) => {
    const [, file, line = 0, column = 0, code = "", message = ""] = match;
    const path = file && resolve(folder, file);
    const readLines = (from: string): string[] => decode(reader.quietly().bytes(from) ?? Buffer.of()).text.split("\n");
    const lines = path ? getOrCreate(linesByPath, path, () => readLines(path)) : [];
    const sourceLine = lines[Number(line) - 1]?.trim() ?? "";
    const place = { file: path ? reader.display(path) : "", line: Number(line), column: Number(column) };
    return { ...place, code, message, sourceLine };
  });
}

/** Checks the types, and writes nothing into the project. `onStart` is called only if there is a compiler to run. */
export function runCompiler(reader: Reader, tsconfig: string, onStart: () => void): CompilerResult {
  const folder = dirname(tsconfig);
  const compiler = findCompiler(reader, folder);
  if (!compiler) return "TypeScript is not installed in node_modules";
  onStart();
  // An incremental project writes its build info even with --noEmit, so that file is redirected.
  const scratch = mkdtempSync(join(tmpdir(), "gqlx-tsc-"));
  const noOutput = ["--noEmit", "--emitDeclarationOnly", "false", "--incremental", "--tsBuildInfoFile"];
  const args = [compiler, "-p", tsconfig, "--pretty", "false", ...noOutput, join(scratch, "build.tsbuildinfo")];
  const run = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    windowsHide: true,
  });
  rmSync(scratch, { recursive: true, force: true });

  const errors = parseErrors(reader, folder, run.stdout ?? "");
  if (run.status !== 0 && errors.length === 0) {
    const cause = /^.*error.*$/im.exec(run.stderr ?? "")?.[0].trim() ?? run.error?.message;
    return `tsc ended with ${run.signal ?? `status ${run.status}`}${cause ? ` (${cause})` : ""}`;
  }
  const relevant = errors.filter(({ code }) => !NO_INPUTS.test(code));
  // tsc does not check types while its options have errors, so an unchanged list of them would prove nothing.
  const isAboutOptions = ({ file }: CompilerError): boolean => file === "" || /tsconfig[^/]*\.json$/.test(file);
  const [first] = relevant;
  if (first && relevant.every(isAboutOptions))
    return `tsc stopped at ${first.code}: ${first.message.split("\n")[0]?.replace(/\.$/, "")}`;
  return relevant;
}

/** An old error may have moved to another line, or may be worded with other type names. */
export function newErrorsIn(after: readonly CompilerError[], before: readonly CompilerError[]): CompilerError[] {
  const keys = [
    ({ message, sourceLine }: CompilerError): string => `${sourceLine}\n${message}`,
    ({ sourceLine }: CompilerError): string => sourceLine,
    ({ message }: CompilerError): string => message,
  ];
  const unmatched = new Set(before);
  let remaining = [...after];
  for (const detailOf of keys) {
    const keyOf = (error: CompilerError): string => `${error.file}\n${error.code}\n${detailOf(error)}`;
    const candidates = new Map<string, CompilerError[]>();
    for (const error of unmatched) getOrCreate(candidates, keyOf(error), () => []).push(error);
    remaining = remaining.filter((error) => {
      const old = candidates.get(keyOf(error))?.pop();
      return !(old && unmatched.delete(old));
    });
  }
  return remaining;
}
