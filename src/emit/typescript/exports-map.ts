// Finds the name under which a package exports one of its generated files.
import { posix } from "node:path";
import { exports as resolveExport } from "resolve.exports";
import { isRecord } from "../../project/files/json-file.js";
import type { Package, TsconfigLayout } from "../../project/packages.js";
import { nestedStrings } from "../../util/collections.js";

/** `.ts` must come before `.d.ts`, because an export pattern for `.ts` files would match `.d.ts` files too. */
const EXTENSIONS = [".js", ".ts", ".d.ts", ".mjs", ".d.mts", ".cjs", ".d.cts"];
const COMMON_OUT_DIRS = ["dist", "lib", "build", "out"].flatMap((dir) => [
  dir,
  `${dir}/esm`,
  `${dir}/cjs`,
  `${dir}/types`,
]);

function withoutSrc(stem: string): string {
  return stem.replace(/^src\//, "");
}

/**
 * The stems that `tsc` gives a file's code and its declarations, in that order. A stem is a path relative to the
 * package, without the extension.
 */
function layoutStems(stem: string, { rootDir, outDir, declarationDir, composite }: TsconfigLayout): string[] {
  const defaultTail = composite ? stem : withoutSrc(stem);
  const tail = rootDir === undefined ? defaultTail : posix.relative(rootDir, stem);
  return [outDir, declarationDir].flatMap((dir) => (dir === undefined ? [] : posix.join(dir, tail)));
}

/** The stems that the compiled file may have, most likely first. */
function compiledStems(stem: string, layouts: readonly TsconfigLayout[]): string[] {
  // Without `rootDir`, TypeScript 5 uses the sources' common folder as the root, and later versions use the tsconfig's
  // folder.
  const known = layouts.flatMap((layout) => [
    ...layoutStems(stem, layout),
    ...layoutStems(stem, { rootDir: ".", ...layout }),
  ]);
  // No tsconfig describes a bundler's output, so that has to be guessed. Skip the folders that `tsc` writes to, where a
  // guess would name a file that does not exist.
  const guessed = COMMON_OUT_DIRS.filter((dir) => !layouts.some(({ outDir }) => outDir === dir));
  return [...known, ...guessed.flatMap((dir) => [`${dir}/${withoutSrc(stem)}`, `${dir}/${stem}`])];
}

/** The subpath under which an `exports` entry exposes the file, or undefined if the target does not match the file. */
function subpathFor(key: string, target: string, file: string): string | undefined {
  const [before = "", after] = target.split("*");
  if (after === undefined || !key.includes("*")) return target === file ? key : undefined;
  if (!file.startsWith(before) || !file.endsWith(after) || file.length <= before.length + after.length)
    return undefined;
  return key.replace("*", () => file.slice(before.length, file.length - after.length));
}

/** Whether the subpath really resolves to the target. A more specific entry, such as a `null` one, may override it. */
function isReachable({ name, exports }: Package, subpath: string, target: string): boolean {
  const matchesTarget = (resolved: string): boolean => resolved.includes(posix.basename(target).split(".")[0] ?? "");
  return [false, true].some((require) => {
    try {
      return (
        resolveExport({ name, exports }, subpath, { require, conditions: ["types"] })?.some(matchesTarget) ?? false
      );
    } catch {
      return false;
    }
  });
}

/** Returns a subpath such as `./generated/types.js`, or undefined if `exports` hides the file. */
export function exportedSubpath(owner: Package, stem: string): string | undefined {
  const entries = Object.entries(isRecord(owner.exports) ? owner.exports : {}).filter(([key]) => key.startsWith("./"));
  for (const candidate of [stem, ...compiledStems(stem, owner.layouts)]) {
    for (const extension of EXTENSIONS) {
      const file = `./${candidate}${extension}`;
      for (const [key, entry] of entries) {
        const subpath = nestedStrings(entry).flatMap((target) => subpathFor(key, target, file) ?? [])[0];
        if (subpath !== undefined && isReachable(owner, subpath, file)) return subpath;
      }
    }
  }
  return undefined;
}

/** The `exports` target for compiled files, inferred from the tsconfig files and from the existing exports. */
function compiledTarget({ exports, layouts }: Package, stem: string): string | { types: string; default: string } {
  const targets = nestedStrings(exports);
  const isExported = (dir: string | undefined): boolean => targets.some((target) => target.startsWith(`./${dir}/`));
  const emitting = layouts.filter(({ outDir }) => outDir !== undefined);
  const layout = emitting.find(({ outDir }) => isExported(outDir)) ?? emitting[0];
  if (layout) {
    const stems = layoutStems(stem, layout);
    const [code, types] = [`./${stems[0]}.js`, `./${stems.at(-1)}.d.ts`];
    return layout.declarationDir === undefined ? code : { types, default: code };
  }
  const commonDir = COMMON_OUT_DIRS.findLast(isExported);
  return `./${commonDir === undefined ? stem : posix.join(commonDir, withoutSrc(stem))}.js`;
}

/** The `exports` entry that would expose the generated files in this folder of the package. */
export function entryToAdd(owner: Package, folder: string): { key: string; value: unknown } {
  const exportsSource = nestedStrings(owner.exports).some((target) => /(?<!\.d)\.tsx?$/.test(target));
  const isCompiled = !exportsSource || nestedStrings(owner.exports).some((target) => /\.[cm]?js$/.test(target));
  const stem = posix.join(folder, "*");
  return { key: `./${withoutSrc(stem)}.js`, value: isCompiled ? compiledTarget(owner, stem) : `./${stem}.ts` };
}

/** Without subpaths, the whole value is the target of ".". */
export function hasSubpaths(exports: unknown): boolean {
  return Object.keys(exports as object).some((key) => key.startsWith("."));
}
