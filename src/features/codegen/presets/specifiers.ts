import { dirname } from "node:path";
import { relativePath, withoutCodeExtension } from "../../../util/paths.js";

export interface ExtensionOptions {
  readonly emitLegacyCommonJSImports?: unknown;
  readonly importExtension?: unknown;
}

/** How one file imports another, with the extension that Codegen's options choose. */
export function specifierBetween(importer: string, target: string, options: ExtensionOptions): string {
  const { emitLegacyCommonJSImports = true, importExtension = emitLegacyCommonJSImports ? "" : ".js" } = options;
  const path = withoutCodeExtension(relativePath(dirname(importer), target));
  return `${path.startsWith("../") ? "" : "./"}${path}${importExtension}`;
}
