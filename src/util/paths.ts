import { dirname, isAbsolute, relative, sep } from "node:path";

/** The relative path from `folder` to `path`, with `/` on every system. Both must be absolute and normalized. */
export function relativePath(folder: string, path: string): string {
  if (sep !== "/") return relative(folder, path).replaceAll(sep, "/");
  // Node's `relative` normalizes both paths again, which is slow when many modules import each other.
  const target = `${path}/`;
  let commonPrefix = folder === "/" ? folder : `${folder}/`;
  let up = "";
  while (!target.startsWith(commonPrefix) && commonPrefix.length > 1) {
    commonPrefix = commonPrefix.slice(0, commonPrefix.lastIndexOf("/", commonPrefix.length - 2) + 1);
    up += "../";
  }
  return (up + (path === "/" ? "" : target.slice(commonPrefix.length))).slice(0, -1);
}

/** Whether the path is the folder itself or is inside it. */
export function isWithin(folder: string, path: string): boolean {
  const fromFolder = relativePath(folder, path);
  return fromFolder !== ".." && !fromFolder.startsWith("../") && !isAbsolute(fromFolder);
}

/** The folder, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** Removes a JavaScript or TypeScript extension, including the `.d` of a declaration file. */
export function withoutCodeExtension(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

/** Whether generated code can be written to this path: a TypeScript file that is not a declaration file. */
export function isTypeScriptSource(path: string): boolean {
  return /(?<!\.d)\.[cm]?ts$/.test(path);
}
