import { basename, dirname, join, posix } from "node:path";
import { GlobFinder } from "../../project/files/glob.js";
import { Reader } from "../../project/files/reader.js";
import { type Package, Packages } from "../../project/packages.js";
import { isWithin, relativePath } from "../../util/paths.js";
import type { ProjectScan } from "./project-scan.js";
import { sourceFolderOf } from "./source-folder.js";

const SERVER_LIBRARY = /^(graphql-yoga|graphql-http|mercurius|@apollo\/server|apollo-server.*|express-graphql)$/;

/** The package that depends on the most modules' packages. Of equal ones, that with a server library, then the root. */
function findServerPackage(reader: Reader, scan: ProjectScan): Package | undefined {
  const root = reader.cwd;
  const packages = new Packages(reader, root);
  const owners = new Set(scan.sources.flatMap(({ path }) => packages.nearest(dirname(join(root, path))) ?? []));
  const isManifest = (path: string): boolean => basename(path) === "package.json";
  const manifests = new GlobFinder(reader, root, []).filesIn(root, isManifest, () => false);
  const ranked = manifests
    .flatMap(({ path }) => packages.nearest(dirname(path)) ?? [])
    .map((candidate) => ({
      candidate,
      reach: [...owners].filter((owner) => owner === candidate || candidate.dependencies.has(owner.name)).length,
      serves: Number([...candidate.dependencies.keys()].some((name) => SERVER_LIBRARY.test(name))),
    }))
    .filter(({ candidate }) => [...owners].some((owner) => candidate.dependencies.has(owner.name)))
    .sort((a, b) => b.reach - a.reach || b.serves - a.serves || a.candidate.folder.length - b.candidate.folder.length);
  return ranked[0]?.candidate;
}

/** The folder for the server file: the sources of the package that depends on the modules, or else the root's. */
export function serverSourceFolder(reader: Reader, scan: ProjectScan): string {
  // A broken package.json is left to the build, which reports it if it matters.
  const quiet = reader.quietly();
  const folder = findServerPackage(quiet, scan)?.folder;
  if (folder === undefined || isWithin(folder, reader.cwd)) return sourceFolderOf(reader, scan.codeFiles);
  const codeFiles = scan.codeFiles
    .filter(({ path }) => isWithin(folder, path))
    .map((file) => ({ ...file, name: relativePath(folder, file.path) }));
  const compiled = sourceFolderOf(new Reader(reader.source, folder, quiet.diagnostics), codeFiles);
  const inside = compiled === "." && reader.kindOf(join(folder, "src")) === "folder" ? "src" : compiled;
  return posix.join(reader.display(folder), inside);
}
