import { join } from "node:path";
import type { PlannedFile } from "../../../emit/plan.js";
import type { FileChanges } from "../../../output/compare.js";
import { compareFiles } from "../../../output/compare.js";
import type { FileGenerator } from "../../../output/foreign-files.js";
import type { Config } from "../../../project/config/config.js";
import { hasDatabaseHeader } from "../../../project/files/database-header.js";
import type { Reader } from "../../../project/files/reader.js";
import { tempFilesIn } from "../../../project/output-record.js";
import { Packages } from "../../../project/packages.js";
import { runtimeSpecifier } from "../../../project/runtime-package.js";
import { relativePath } from "../../../util/paths.js";
import type { DatabaseModel } from "../model.js";
import { moduleResolvers } from "./resolvers.js";
import { moduleSdl } from "./sdl.js";

const POSTGRES: FileGenerator = {
  name: "gqlx postgres",
  hasHeader: hasDatabaseHeader,
  hint: "Move it away, or give the database a module of its own.",
};

export function planModule(reader: Reader, database: DatabaseModel, folder: string, config: Config): PlannedFile[] {
  const runtime = runtimeSpecifier(new Packages(reader.quietly(), config.root).nearest(folder), "postgres");
  const generated = (name: string): string =>
    `./${relativePath(folder, join(folder, config.output, name))}${config.importExtension}`;
  return [
    { path: join(folder, "schema.graphql"), bytes: Buffer.from(moduleSdl(database, config.ownDirectives)) },
    { path: join(folder, "resolvers.ts"), bytes: Buffer.from(moduleResolvers(database, generated, runtime)) },
  ];
}

/** Compares the planned files with the module's folder. A file that a formatter rewrote counts as up to date. */
export function compareModule(reader: Reader, folder: string, files: readonly PlannedFile[]): FileChanges {
  return { ...compareFiles(reader, files, POSTGRES), toRemove: tempFilesIn(reader, folder) };
}
