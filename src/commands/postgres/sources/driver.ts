import { createRequire } from "node:module";
import { join } from "node:path";
import { DatabaseError } from "./database-error.js";

export class MissingDriverError extends DatabaseError {
  constructor(name: string) {
    super(
      `The package "${name}" is not installed, and this URL needs it.`,
      `Add it to the project: npm install ${name}`,
      true,
    );
  }
}

/** The `require` of the first of `folders` where the package resolves. */
export function loaderFor(name: string, folders: readonly string[]): NodeJS.Require | undefined {
  return folders
    .map((folder) => createRequire(join(folder, "package.json")))
    .find((load) => {
      try {
        return load.resolve(name);
      } catch {
        return false;
      }
    });
}

/** Loads the project's own copy of a driver. */
export function loadDriver<Driver>(name: string, folders: readonly string[]): Driver {
  const load = loaderFor(name, folders);
  if (!load) throw new MissingDriverError(name);
  return load(name);
}
