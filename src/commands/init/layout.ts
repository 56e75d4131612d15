import { join, posix } from "node:path";
import { SOURCE_EXTENSION } from "../../project/files/file-kinds.js";
import { escapeGlob } from "../../project/files/glob.js";
import type { Reader } from "../../project/files/reader.js";
import { append } from "../../util/collections.js";
import type { ProposedConfig } from "./proposal.js";

export interface ProposedModule {
  readonly name: string;
  /** The module's folder or single file, relative to the project. */
  readonly path: string;
  readonly isFile: boolean;
  /** A glob that matches this module and its siblings, and gives each the right name. */
  readonly glob?: string | undefined;
}

/** The name of a project's only module. */
const SINGLE_MODULE_NAME = "app";
/** Names of folders that contain modules and are not modules themselves. */
const CONTAINER_FOLDER = /^(modules|features|domains|packages|services|apps|libs|plugins)$/;

export function commonFolder(files: readonly string[]): string {
  let folder = posix.dirname(files[0] ?? ".");
  while (folder !== "." && !files.every((file) => file.startsWith(`${folder}/`))) folder = posix.dirname(folder);
  return folder;
}

function fileModule(path: string, glob: string | undefined): ProposedModule {
  return { name: posix.basename(path).replace(SOURCE_EXTENSION, ""), path, isFile: true, glob };
}

/** Each file of the folder is a module. */
function flatModules(folder: string, files: readonly string[]): ProposedModule[] {
  return files.map((path) =>
    fileModule(path, posix.join(escapeGlob(folder), `*${SOURCE_EXTENSION.exec(path)?.[0] ?? ""}`)),
  );
}

/** Each subfolder of the files' common folder is a module, unless it only contains modules or packages. */
function nestedModules(reader: Reader, files: readonly string[]): ProposedModule[] {
  const parent = commonFolder(files);
  const firstSegment = (folder: string, file: string): string => posix.relative(folder, file).split("/")[0] ?? "";
  const loose = files.filter((file) => posix.dirname(file) === parent);
  const byChild = new Map<string, string[]>();
  for (const file of files) if (!loose.includes(file)) append(byChild, firstSegment(parent, file), file);

  const deeper: ProposedModule[] = [];
  const children: { name: string; rest: string }[] = [];
  for (const [name, own] of byChild) {
    const folder = commonFolder(own);
    const containsPackages = own.some((file) =>
      reader.kindOf(join(reader.cwd, folder, firstSegment(folder, file), "package.json")),
    );
    const containsFolders = own.some((file) => posix.dirname(file) !== folder);
    if (containsPackages || (containsFolders && CONTAINER_FOLDER.test(posix.basename(folder))))
      deeper.push(...nestedModules(reader, own));
    else if (CONTAINER_FOLDER.test(name) && folder !== posix.join(parent, name))
      deeper.push({ name: firstSegment(posix.join(parent, name), folder), path: folder, isFile: false });
    else children.push({ name, rest: posix.relative(posix.join(parent, name), folder) });
  }

  const takesWholeFolders = parent !== "." && deeper.length === 0 && children.some(({ rest }) => rest === "");
  const folders = children.map(({ name, rest: ownRest }): ProposedModule => {
    const rest = takesWholeFolders ? "" : ownRest;
    const isCommon = rest !== "" && children.filter((other) => other.rest === rest).length > 1;
    const glob = takesWholeFolders || isCommon ? posix.join(escapeGlob(parent), "*", escapeGlob(rest)) : undefined;
    return { name, path: posix.join(parent, name, rest), isFile: false, glob };
  });
  const looseGlob = takesWholeFolders ? posix.join(escapeGlob(parent), "*") : undefined;
  return [...folders, ...deeper, ...loose.map((path) => fileModule(path, looseGlob))];
}

/** The modules of a project whose SDL is in these files. */
export function proposeModules(reader: Reader, files: readonly string[]): ProposedModule[] {
  const folder = commonFolder(files);
  const isFlat = files.every((file) => posix.dirname(file) === folder);
  const parent = posix.dirname(folder);
  if (isFlat && CONTAINER_FOLDER.test(posix.basename(parent)))
    return [{ name: posix.basename(folder), path: folder, isFile: false, glob: `${escapeGlob(parent)}/*` }];
  const [first = ""] = files;
  if (files.length === 1)
    return [{ name: SINGLE_MODULE_NAME, path: folder === "." ? first : folder, isFile: folder === "." }];

  const modules = isFlat ? flatModules(folder, files) : nestedModules(reader, files);
  return modules.map((module) =>
    modules.some((other) => other !== module && other.name === module.name)
      ? { ...module, name: module.path.replace(/[/.]/g, "-"), glob: undefined }
      : module,
  );
}

/** `outputFor` gives a module another place for its generated files than its own folder. */
export function entriesFor(
  modules: readonly ProposedModule[],
  outputFor: (module: ProposedModule) => string | undefined,
): ProposedConfig["modules"] {
  const globs = new Map(modules.flatMap((module) => (module.glob ? [[module.glob, outputFor(module)] as const] : [])));
  const single = modules
    .filter(({ glob }) => glob === undefined)
    .map((module) => {
      const { name, path, isFile } = module;
      const defaultName = isFile ? fileModule(path, undefined).name : posix.basename(path);
      const output = outputFor(module);
      // A plain string is read as a glob, so a path with glob characters needs the object form.
      return name === defaultName && escapeGlob(path) === path && !output ? path : { name, path, output };
    });
  return [...[...globs].map(([path, output]) => (output ? { path, output } : path)), ...single];
}
