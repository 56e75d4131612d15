// Finds a module's resolvers: one file that exports `resolvers`, or a folder with a file for each type and root field.
import { dirname, join } from "node:path";
import { quoted } from "../../diagnostics/wording.js";
import type { ModuleSlice } from "../../model/module-slices.js";
import type { Reader } from "../../project/files/reader.js";
import type { Module } from "../../project/modules.js";

/** A file that exports one entry of a resolver map, under the entry's name. */
export interface EntryFile {
  readonly path: string;
  readonly type: string;
  /** Set for a field of a root type. */
  readonly field: string | undefined;
}

export type ModuleResolvers =
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "folder"; readonly folders: readonly string[]; readonly files: readonly EntryFile[] };

export function exportsName(text: string, name: string): boolean {
  return new RegExp(
    String.raw`\bexport\s+(?:(?:const|let|(?:async\s+)?function)\s+|\{[^}]*?\b)${name}\b(?!\s+as\b)`,
  ).test(text);
}

function entryFilesIn(reader: Reader, folder: string): EntryFile[] {
  const filesIn = (parent: string): { name: string; path: string }[] =>
    reader
      .list(parent)
      .flatMap(({ name, kind }) =>
        kind === "file" && /^\w+\.ts$/.test(name)
          ? { name: name.slice(0, -".ts".length), path: join(parent, name) }
          : [],
      );
  const subfolders = reader.list(folder).filter(({ name, kind }) => kind === "folder" && /^[A-Z]\w*$/.test(name));
  return [
    ...filesIn(folder).map(({ name, path }) => ({ path, type: name, field: undefined })),
    ...subfolders.flatMap(({ name: type }) =>
      filesIn(join(folder, type)).map(({ name, path }) => ({ path, type, field: name })),
    ),
  ];
}

export function findResolvers(
  reader: Reader,
  module: Module,
  { resolverEntries }: ModuleSlice,
): ModuleResolvers | undefined {
  const textOf = (path: string): string => reader.quietly().text(path)?.body ?? "";
  const parents = new Set([module.resolversFile, ...module.sources.map(({ path }) => path)].map(dirname));
  const folders = [...parents]
    .map((parent) => join(parent, "resolvers"))
    .filter((path) => reader.kindOf(path) === "folder");
  if (reader.kindOf(module.resolversFile) === "file") return { kind: "file", path: module.resolversFile };
  const hasOwnFolder = module.sources[0]?.path !== module.path;
  const index = folders
    .map((folder) => join(folder, "index.ts"))
    .find((path) => hasOwnFolder && exportsName(textOf(path), "resolvers"));
  if (index) return { kind: "file", path: index };
  if (folders.length === 0) return undefined;

  const entries = new Map(resolverEntries.map((entry) => [entry.type.name, entry]));
  const files = folders
    .flatMap((folder) => entryFilesIn(reader, folder))
    .filter(({ path, type, field }) => {
      const entry = entries.get(type);
      if (entry && (field === undefined || entry.fields.some(({ name }) => name === field))) return true;
      // Other files are helpers, or belong to another single-file module beside this one.
      if (hasOwnFolder && /^[A-Z]/.test(type) && exportsName(textOf(path), field ?? type)) {
        reader.diagnostics.warn("stray-resolver", {
          message: `This file is not used, because the module ${quoted(module.name)} has no resolver for ${quoted(field ? `${type}.${field}` : type)}.`,
          at: { file: reader.display(path) },
          hint: "Correct its name, or move it to the module that declares the field. A helper needs a name that differs from its export.",
        });
      }
      return false;
    });
  return { kind: "folder", folders, files };
}
