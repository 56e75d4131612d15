import { printUserType, type TypeScriptType } from "../../project/type-reference.js";
import type { ImportScope } from "./import-scope.js";
import type { Importer, Specifiers } from "./specifiers.js";

/** A generated file that refers to the user's types. */
export interface ImportingFile {
  readonly specifiers: Specifiers;
  readonly importer: Importer;
  readonly scope: ImportScope;
}

/**
 * Writes a type from the config or a marker, and adds its imports to the file. If the type is a single export, it is
 * imported as `preferredName`.
 */
export function writeUserType(
  { specifiers, importer, scope }: ImportingFile,
  type: TypeScriptType,
  preferredName?: string,
): string {
  return printUserType(
    type,
    (reference) => {
      const [exported = "", ...inner] = reference.name.split(".");
      const localName = reference === type && inner.length === 0 ? preferredName : undefined;
      return [scope.importType(specifiers.ofReference(importer, reference), exported, localName), ...inner].join(".");
    },
    (name) => scope.global(name),
  );
}
