import { dirname, join } from "node:path";
import { listOf } from "../../../diagnostics/wording.js";
import { movedRange } from "../../../project/dependency-ranges.js";
import { isRecord, parseJsonFile } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import { RUNTIME_PACKAGE } from "../../../project/runtime-package.js";
import {
  addCommand,
  declaredSpec,
  dependencyEdits,
  packageManagerOf,
  runningSpec,
  runtimePackageSpec,
} from "../installation.js";
import type { Proposal } from "../proposal.js";
import { extendManifest, listOnlyIn, startingFromSources } from "./manifests.js";
import { singlePackage, type Template, workspace } from "./templates.js";

const MANIFEST = "package.json";
const PNPM_WORKSPACE = "pnpm-workspace.yaml";
const UNKNOWN_SOURCE =
  "gqlx was not added as a dependency, because it is unknown where this copy was installed from. Run `npm pack` in a clone of gqlx, and install the tarball.";

/** Where the two packages come from, as the root's package.json writes it. */
interface Specs {
  readonly gqlx: string | undefined;
  readonly runtime: string | undefined;
}

/** Lists what the server runs in each package that has sources. At the root, gqlx is otherwise a development tool. */
function withGqlx(text: string, root: string, path: string, { gqlx, runtime }: Specs, isWorkspace: boolean): string {
  const isRoot = path === MANIFEST;
  const [name, spec] = runtime === undefined ? ["gqlx", gqlx] : [RUNTIME_PACKAGE, runtime];
  const range = spec && movedRange(spec, root, dirname(join(root, path)));
  const listed = range && !(isRoot && isWorkspace) ? listOnlyIn(text, "dependencies", name, range) : text;
  const isTool = isRoot && (isWorkspace || runtime !== undefined);
  return isTool && gqlx ? listOnlyIn(listed, "devDependencies", "gqlx", gqlx) : listed;
}

function refuseConflicts(reader: Reader, present: readonly string[]): boolean {
  const conflicts = present.filter((path) => /^(src\/|packages\/|tsconfig\.base)/.test(path));
  if (conflicts.length === 0) return false;
  reader.diagnostics.error("foreign-file", {
    message: `This folder has no SDL, and a new project would overwrite ${listOf(conflicts, "and")}.`,
    at: undefined,
    hint: "Run `gqlx init` in an empty folder, or write your first .graphql file here and run it again.",
  });
  return true;
}

/** The user's package.json. Its raw bytes are edited, to keep its line endings. */
function readOwnManifest(reader: Reader): { before: Buffer; value: Record<string, unknown> } | undefined {
  const path = join(reader.cwd, MANIFEST);
  const source = reader.text(path);
  const value = source && parseJsonFile(source, "invalid-package", reader.diagnostics)?.value;
  const before = Buffer.from(reader.bytes(path) ?? []);
  if (!before.includes(0)) return isRecord(value) ? { before, value } : undefined;
  reader.diagnostics.error("encoding", {
    message: "The file is UTF-16, which package managers cannot read.",
    at: { file: MANIFEST },
    hint: "Save the file as UTF-8.",
  });
  return undefined;
}

/** The user's own list of workspace packages is not changed, and may lack the new ones. */
function workspaceEdits(reader: Reader, own: Record<string, unknown> | undefined, manager: string): string[] {
  const isPnpm = manager === "pnpm";
  const list = isPnpm ? reader.text(join(reader.cwd, PNPM_WORKSPACE))?.body : JSON.stringify(own?.workspaces);
  if (list === undefined || list.includes("packages/*")) return [];
  return [`Add "packages/*" to ${isPnpm ? `"packages" in ${PNPM_WORKSPACE}` : `"workspaces" in ${MANIFEST}`}.`];
}

/** A small working project, for a folder without SDL. As one package, it runs as ES modules or as CommonJS. */
export function proposeStarter(
  reader: Reader,
  isWorkspace: boolean,
  templateFor: (hasRuntimePackage: boolean) => Template = isWorkspace ? workspace : singlePackage,
): Proposal | undefined {
  const root = reader.cwd;
  const manager = packageManagerOf(reader);
  const gqlx = declaredSpec(reader, root) ?? runningSpec(reader);
  const specs = { gqlx, runtime: runtimePackageSpec(reader, gqlx) };
  const { config, files } = templateFor(specs.runtime !== undefined);
  if (isWorkspace && manager === "pnpm") files.set(PNPM_WORKSPACE, 'packages:\n  - "packages/*"\n');

  const present = [...files.keys()].filter((path) => reader.kindOf(join(root, path)));
  const own = readOwnManifest(reader);
  if (refuseConflicts(reader, present) || reader.diagnostics.hasErrors) return undefined;

  for (const [path, text] of [...files].filter(([path]) => path.endsWith(MANIFEST))) {
    const linked = manager === "pnpm" ? text.replaceAll(': "*"', ': "workspace:*"') : text;
    const runnable = present.includes("tsconfig.json") ? startingFromSources(linked) : linked;
    files.set(path, withGqlx(runnable, root, path, specs, isWorkspace));
  }
  const template = files.get(MANIFEST) ?? "";
  for (const path of present) files.delete(path);

  const extended = own && extendManifest(own.before.toString(), own.value, template);
  // Only gqlx-runtime or a workspace makes it safe to move the user's entry for gqlx.
  const isTool = isWorkspace || specs.runtime !== undefined;
  const after = extended && isTool ? withGqlx(extended, root, MANIFEST, specs, isWorkspace) : extended;
  const isMoved = isTool && isRecord(own?.value.dependencies) && "gqlx" in own.value.dependencies;
  const [ownStart, start] = [own?.value, JSON.parse(template)].map((manifest) => manifest?.scripts?.start);
  const runServer = `npx tsx ${isWorkspace ? "--conditions=@app/source packages/server/" : ""}src/server.ts`;
  return {
    config,
    files,
    extendedManifest:
      own && after && after !== own.before.toString()
        ? { path: join(root, MANIFEST), before: own.before, after }
        : undefined,
    notes: [
      {
        heading: "Remaining edits",
        lines: isWorkspace ? workspaceEdits(reader, own?.value, manager) : isTool ? [] : dependencyEdits(reader),
      },
    ],
    remarks: [
      ...present.filter((path) => path !== MANIFEST).map((path) => `${path} already exists and was not changed.`),
      ...(gqlx === undefined ? [UNKNOWN_SOURCE] : []),
      ...(isMoved ? ['gqlx was moved to "devDependencies" in package.json.'] : []),
    ],
    next: [
      gqlx === undefined ? addCommand(reader) : `${manager} install`,
      ownStart === undefined || ownStart === start ? `${manager} start` : runServer,
    ],
  };
}
