// Finds the name under which a package exports one of its generated files.
import { posix } from "node:path";
import { exports as resolveExport } from "resolve.exports";
import { isRecord } from "../project/json-file.js";
import type { Layout, Package } from "../project/packages.js";

const ENDINGS = [".js", ".d.ts", ".ts", ".mjs", ".d.mts", ".cjs", ".d.cts"];
const USUAL_OUT_DIRS = ["dist", "lib", "build", "out"].flatMap((dir) => [
  dir,
  `${dir}/esm`,
  `${dir}/cjs`,
  `${dir}/types`,
]);

/** Where the compiled file may lie, the likeliest first. Paths are relative to the package and have no extension. */
function compiledStems(stem: string, layouts: readonly Layout[]): string[] {
  const withoutSrc = stem.replace(/^src\//, "");
  const known = layouts.flatMap(({ rootDir, outDir, declarationDir, composite }) => {
    const tails = rootDir !== undefined ? [posix.relative(rootDir, stem)] : composite ? [stem] : [withoutSrc, stem];
    return [outDir, declarationDir].flatMap((dir) =>
      dir === undefined ? [] : tails.map((tail) => posix.join(dir, tail)),
    );
  });
  // A bundler's output is in no tsconfig.
  const usual = USUAL_OUT_DIRS.flatMap((dir) => [`${dir}/${withoutSrc}`, `${dir}/${stem}`]);
  return [...known, ...usual];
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

/** An entry of `exports` that would show the generated files in this folder of the package. */
export function entryToAdd(owner: Package, folder: string): string {
  const targets = targetsOf(owner.exports);
  const exportsSource = targets.length > 0 && targets.every((target) => /(?<!\.d)\.tsx?$|\.json$/.test(target));
  const stem = posix.join(folder, "*");
  const target = exportsSource ? `./${stem}.ts` : `./${compiledStems(stem, owner.layouts)[0]}.js`;
  return `${JSON.stringify(`./${stem.replace(/^src\//, "")}.js`)}: ${JSON.stringify(target)}`;
}
