// Finds the name under which a package exports one of its generated files.
import { posix } from "node:path";
import { exports as resolveExport } from "resolve.exports";
import { isRecord } from "../../project/files/json-file.js";
import type { Package, TsconfigLayout } from "../../project/packages.js";

/** `.ts` comes before `.d.ts`, which a pattern for source files would match too. */
const ENDINGS = [".js", ".ts", ".d.ts", ".mjs", ".d.mts", ".cjs", ".d.cts"];
const USUAL_OUT_DIRS = ["dist", "lib", "build", "out"].flatMap((dir) => [
  dir,
  `${dir}/esm`,
  `${dir}/cjs`,
  `${dir}/types`,
]);

function withoutSrc(stem: string): string {
  return stem.replace(/^src\//, "");
}

/** Where `tsc` puts a file's code and then its declarations. Paths are relative to the package and have no extension. */
function layoutStems(stem: string, { rootDir, outDir, declarationDir, composite }: TsconfigLayout): string[] {
  const usualTail = composite ? stem : withoutSrc(stem);
  const tail = rootDir === undefined ? usualTail : posix.relative(rootDir, stem);
  return [outDir, declarationDir].flatMap((dir) => (dir === undefined ? [] : posix.join(dir, tail)));
}

/** Where the compiled file may lie, the likeliest first. */
function compiledStems(stem: string, layouts: readonly TsconfigLayout[]): string[] {
  // Without `rootDir`, TypeScript 5 starts at the sources' common folder and later versions at the tsconfig's.
  const known = layouts.flatMap((layout) => [
    ...layoutStems(stem, layout),
    ...layoutStems(stem, { rootDir: ".", ...layout }),
  ]);
  // A bundler's output is in no tsconfig. In a folder that `tsc` fills, a guess would name a file that is not there.
  const guessed = USUAL_OUT_DIRS.filter((dir) => !layouts.some(({ outDir }) => outDir === dir));
  return [...known, ...guessed.flatMap((dir) => [`${dir}/${withoutSrc(stem)}`, `${dir}/${stem}`])];
}

function targetsOf(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  return typeof entry === "object" && entry !== null ? Object.values(entry).flatMap(targetsOf) : [];
}

/** The subpath that an entry gives a file, if its target covers it. */
function subpathFor(key: string, target: string, file: string): string | undefined {
  const [before = "", after] = target.split("*");
  if (after === undefined || !key.includes("*")) return target === file ? key : undefined;
  if (!file.startsWith(before) || !file.endsWith(after) || file.length <= before.length + after.length)
    return undefined;
  return key.replace("*", () => file.slice(before.length, file.length - after.length));
}

/** A more specific entry, such as one that is `null`, may take the subpath away. */
function isReachable({ name, exports }: Package, subpath: string, target: string): boolean {
  const isOwnTarget = (resolved: string): boolean => resolved.includes(posix.basename(target).split(".")[0] ?? "");
  return [false, true].some((require) => {
    try {
      return resolveExport({ name, exports }, subpath, { require, conditions: ["types"] })?.some(isOwnTarget) ?? false;
    } catch {
      return false;
    }
  });
}

/** `./generated/types.js` or the like, or nothing if `exports` hides the file. */
export function exportedSubpath(owner: Package, stem: string): string | undefined {
  const entries = Object.entries(isRecord(owner.exports) ? owner.exports : {}).filter(([key]) => key.startsWith("./"));
  for (const candidate of [stem, ...compiledStems(stem, owner.layouts)]) {
    for (const ending of ENDINGS) {
      const file = `./${candidate}${ending}`;
      for (const [key, entry] of entries) {
        const subpath = targetsOf(entry).flatMap((target) => subpathFor(key, target, file) ?? [])[0];
        if (subpath !== undefined && isReachable(owner, subpath, file)) return subpath;
      }
    }
  }
  return undefined;
}

/** The target for files that `tsc` or a bundler compiles, judged by the tsconfig files and by what is exported already. */
function compiledTarget({ exports, layouts }: Package, stem: string): string | { types: string; default: string } {
  const targets = targetsOf(exports);
  const isExported = (dir: string | undefined): boolean => targets.some((target) => target.startsWith(`./${dir}/`));
  const emitting = layouts.filter(({ outDir }) => outDir !== undefined);
  const layout = emitting.find(({ outDir }) => isExported(outDir)) ?? emitting[0];
  if (layout) {
    const stems = layoutStems(stem, layout);
    const [code, types] = [`./${stems[0]}.js`, `./${stems.at(-1)}.d.ts`];
    return layout.declarationDir === undefined ? code : { types, default: code };
  }
  const usual = USUAL_OUT_DIRS.findLast(isExported);
  return `./${usual === undefined ? stem : posix.join(usual, withoutSrc(stem))}.js`;
}

/** An entry of `exports` that would show the generated files in this folder of the package. */
export function entryToAdd(owner: Package, folder: string): string {
  const exportsSource = targetsOf(owner.exports).some((target) => /(?<!\.d)\.tsx?$/.test(target));
  const isCompiled = !exportsSource || targetsOf(owner.exports).some((target) => /\.[cm]?js$/.test(target));
  const stem = posix.join(folder, "*");
  const target = isCompiled ? compiledTarget(owner, stem) : `./${stem}.ts`;
  const value = JSON.stringify(target, null, 1).replace(/\n ?/g, " ");
  return `${JSON.stringify(`./${withoutSrc(stem)}.js`)}: ${value}`;
}
