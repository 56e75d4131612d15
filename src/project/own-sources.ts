// A package usually cannot import itself by name: the name leads to its compiled files, which do not exist before the
// first compilation and cannot be inputs of the next. Generated code imports the source file instead.
import { join, posix } from "node:path";
import { exports as resolveExport } from "resolve.exports";
import { withoutCodeExtension } from "../util/paths.js";
import { isRecord } from "./files/json-file.js";
import type { Reader } from "./files/reader.js";
import { type Package, readLayouts, type TsconfigLayout } from "./packages.js";
import { type Project, packagesOf } from "./project.js";
import { packageNameOf, type TypeReference } from "./type-reference.js";

const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts", "/index.ts", "/index.tsx"];
const DECLARATION_ENDINGS = [".d.ts", ".d.mts", ".d.cts", "/index.d.ts"];
/** Where a bundler, or a tsconfig from an installed package, is likely to write. */
const COMMON_OUT_DIR = /^(dist|lib|build|out)(\/(esm|cjs|types))?(\/|$)/;

/** Whether the specifier names the package that contains the import. */
export function isOwnName({ name, dependencies }: Package, specifier: string): boolean {
  return packageNameOf(specifier) === name && !dependencies.has(name);
}

/** The files that the specifier may lead to, relative to the package. */
function targetsOf({ name, exports, manifest }: Package, specifier: string): string[] {
  const subpath = `.${specifier.slice(name.length)}`;
  if (exports !== undefined) {
    return [false, true].flatMap((require) => {
      try {
        return resolveExport({ name, exports }, subpath, { require, conditions: ["types"] }) ?? [];
      } catch {
        return [];
      }
    });
  }
  if (subpath !== ".") return [subpath];
  const fields = isRecord(manifest.value) ? manifest.value : {};
  const entries = [fields.types, fields.typings, fields.main, fields.module].filter((path) => typeof path === "string");
  return entries.length > 0 ? entries : ["index", "src/index"];
}

/** The stems of the files that `tsc` or a bundler may have compiled to this one, most likely first. */
function sourceStems(stem: string, layouts: readonly TsconfigLayout[]): string[] {
  const known = layouts.flatMap(({ rootDir, outDir, declarationDir, composite }) => {
    const roots = rootDir === undefined ? (composite ? [".", "src"] : ["src", "."]) : [rootDir];
    const tails = [declarationDir, outDir].flatMap((dir) => (dir === undefined ? [] : posix.relative(dir, stem)));
    return tails.flatMap((tail) => (tail.startsWith("..") ? [] : roots.map((root) => posix.join(root, tail))));
  });
  if (!COMMON_OUT_DIR.test(stem)) return known;
  const tails = [stem.replace(/^[^/]+\/?/, ""), stem.replace(COMMON_OUT_DIR, "")];
  return [...known, ...tails.flatMap((tail) => [posix.join("src", tail), posix.join(".", tail)])];
}

function findSource(reader: Reader, owner: Package, specifier: string): string | undefined {
  const layouts = readLayouts(reader, owner.folder);
  const candidates = targetsOf(owner, specifier).flatMap((target) => {
    const stem = withoutCodeExtension(posix.normalize(target));
    const sources = sourceStems(stem, layouts);
    return [
      ...[stem, ...sources].flatMap((other) => SOURCE_ENDINGS.map((ending) => other + ending)),
      // A declaration file is a source only if nothing is compiled to it.
      ...(sources.length > 0 ? sources : [stem]).flatMap((other) =>
        DECLARATION_ENDINGS.map((ending) => other + ending),
      ),
    ];
  });
  return candidates.map((path) => join(owner.folder, path)).find((path) => reader.kindOf(path) === "file");
}

/** Fills in `ownSources` for the packages that these references name. */
export function findOwnSources(reader: Reader, project: Project, references: Iterable<TypeReference>): void {
  const specifiers = new Set([...references].flatMap(({ kind, from }) => (kind === "package" ? from : [])));
  if (specifiers.size === 0) return;
  for (const owner of packagesOf(project)) {
    for (const specifier of specifiers) {
      const source = isOwnName(owner, specifier) && findSource(reader.quietly(), owner, specifier);
      if (source) owner.ownSources.set(specifier, source);
    }
  }
}
