import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "jsonc-parser";
import { repositoryRootOf } from "../../project/files/git/repository-root.js";
import type { Reader } from "../../project/files/reader.js";
import { RUNTIME_PACKAGE } from "../../project/runtime-package.js";
import { foldersUpFrom, isWithin } from "../../util/paths.js";

/** The package folder of the running gqlx. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

function specIn(
  reader: Reader,
  folder: string,
  list: "dependencies" | "devDependencies",
  name: string,
): string | undefined {
  const spec: unknown = parse(reader.text(join(folder, "package.json"))?.body ?? "")?.[list]?.[name];
  return typeof spec === "string" ? spec : undefined;
}

/** The version or source of gqlx that the folder's package.json depends on. */
export function declaredSpec(reader: Reader, folder: string, name = "gqlx"): string | undefined {
  return specIn(reader, folder, "dependencies", name) ?? specIn(reader, folder, "devDependencies", name);
}

/** Tells the user to move gqlx if it is only a dev dependency, because a production install would lack it. */
export function dependencyEdits(reader: Reader): string[] {
  const isInProduction = ["gqlx", RUNTIME_PACKAGE].some((name) => specIn(reader, reader.cwd, "dependencies", name));
  if (isInProduction || !specIn(reader, reader.cwd, "devDependencies", "gqlx")) return [];
  return ['Move gqlx from "devDependencies" to "dependencies" in package.json: the server imports gqlx/runtime.'];
}

/**
 * Where the running gqlx was installed from, as a value for package.json. A version number would be wrong for an
 * install from a tarball or from git. A link to a clone is not used, because it would bring a second copy of graphql.
 */
export function runningSpec(reader: Reader, name = "gqlx"): string | undefined {
  const modules = dirname(PACKAGE_ROOT).replace(/[/\\]\.pnpm[/\\].*/, "");
  if (basename(modules) !== "node_modules") return undefined;
  // This also works under npx and pnpm dlx, which write a package.json next to their node_modules.
  const installer = dirname(modules);
  const spec = declaredSpec(reader, installer, name);
  if (!spec?.startsWith("file:")) return spec;
  const tarball = resolve(installer, spec.slice("file:".length));
  if (reader.kindOf(tarball) !== "file") return undefined;
  return `file:${isWithin(dirname(reader.cwd), tarball) ? reader.display(tarball) : tarball}`;
}

/** Where gqlx-runtime comes from: it is installed already, or its tarball lies beside gqlx's. No registry has it. */
export function runtimePackageSpec(reader: Reader, gqlxSpec: string | undefined): string | undefined {
  const installed = declaredSpec(reader, reader.cwd, RUNTIME_PACKAGE) ?? runningSpec(reader, RUNTIME_PACKAGE);
  if (installed !== undefined || !gqlxSpec?.startsWith("file:")) return installed;
  const beside = gqlxSpec.slice("file:".length).replace(/[^/\\]*$/, `${RUNTIME_PACKAGE}-${GQLX_VERSION}.tgz`);
  return reader.kindOf(resolve(reader.cwd, beside)) === "file" ? `file:${beside}` : undefined;
}

/**
 * The relative path from the project to a file of the gqlx package, which a workspace may install in a parent folder.
 */
export function packageFile(reader: Reader, file: string): string {
  const home = foldersUpFrom(reader.cwd).find((folder) => reader.kindOf(join(folder, "node_modules/gqlx")));
  return `${reader.display(home ?? reader.cwd)}/node_modules/gqlx/${file}`;
}

const LOCK_FILES = {
  "pnpm-lock.yaml": "pnpm",
  "pnpm-workspace.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "package-lock.json": "npm",
};

/** Detects the package manager from the nearest lock file in the repository. A workspace has only one, at its root. */
export function packageManagerOf(reader: Reader): string {
  const top = repositoryRootOf(reader.cwd) ?? reader.cwd;
  for (const folder of foldersUpFrom(reader.cwd).filter((folder) => isWithin(top, folder)))
    for (const [file, manager] of Object.entries(LOCK_FILES)) if (reader.kindOf(join(folder, file))) return manager;
  // Before the first install there is no lock file, but `pnpm dlx` names itself.
  return /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? "")?.[1] ?? "npm";
}

/** The command that makes gqlx a dependency. */
export function addCommand(reader: Reader): string {
  const manager = packageManagerOf(reader);
  const spec = runningSpec(reader);
  const source = spec === undefined ? `path/to/gqlx-${GQLX_VERSION}.tgz` : JSON.stringify(`gqlx@${spec}`);
  return `${manager} ${manager === "npm" ? "install" : "add"} ${source}`;
}
