import { isAbsolute, relative, sep } from "node:path";

/** The way from a folder to a path, with `/` on every system. */
export function relativePath(folder: string, path: string): string {
  const way = relative(folder, path);
  return sep === "/" ? way : way.replaceAll(sep, "/");
}

/** Whether the path is the folder or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

/** The last extension goes, or the last two of a declaration file. */
export function withoutScriptExtension(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}
