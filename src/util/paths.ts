import { dirname, isAbsolute, relative, sep } from "node:path";

/** The way from a folder to a path, with `/` on every system. Both are absolute and normalized. */
export function relativePath(folder: string, path: string): string {
  if (sep !== "/") return relative(folder, path).replaceAll(sep, "/");
  // Node's `relative` normalizes both again, which adds up over the imports between many modules.
  const target = `${path}/`;
  let shared = folder === "/" ? folder : `${folder}/`;
  let up = "";
  while (!target.startsWith(shared) && shared.length > 1) {
    shared = shared.slice(0, shared.lastIndexOf("/", shared.length - 2) + 1);
    up += "../";
  }
  return (up + (path === "/" ? "" : target.slice(shared.length))).slice(0, -1);
}

/** Whether the path is the folder or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

/** The folder, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The last extension goes, or the last two of a declaration file. */
export function withoutScriptExtension(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}
