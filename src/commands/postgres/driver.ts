import { createRequire } from "node:module";
import { join } from "node:path";
import { DatabaseError } from "./database-error.js";

/** Loads the project's own copy of a driver, from the first of `folders` where the package resolves. */
export function loadDriver<Driver>(name: string, folders: readonly string[]): Driver {
  for (const folder of folders) {
    const load = createRequire(join(folder, "package.json"));
    try {
      load.resolve(name);
    } catch {
      continue;
    }
    return load(name);
  }
  throw new DatabaseError(
    `The package "${name}" is not installed, and this URL needs it.`,
    `Add it to the project: npm install ${name}`,
    true,
  );
}
