import type { Package } from "./packages.js";

/** The package with only what a server runs. The same entry points are also part of gqlx itself. */
export const RUNTIME_PACKAGE = "gqlx-runtime";

/** How code in a package imports an entry point: from gqlx-runtime if the package lists it, and otherwise from gqlx. */
export function runtimeSpecifier(
  importer: Pick<Package, "dependencies"> | undefined,
  entry: "runtime" | "postgres" = "runtime",
): string {
  if (!importer?.dependencies.has(RUNTIME_PACKAGE)) return `gqlx/${entry}`;
  return entry === "runtime" ? RUNTIME_PACKAGE : `${RUNTIME_PACKAGE}/${entry}`;
}
