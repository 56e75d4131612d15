import { join } from "node:path";
import type { PlannedFile } from "../../emit/plan.js";
import type { Config } from "../../project/config/config.js";
import { relativePath } from "../../util/paths.js";
import type { DatabaseModel } from "./model.js";
import { moduleResolvers } from "./resolvers.js";
import { moduleSdl } from "./sdl.js";

export function planModule(database: DatabaseModel, folder: string, config: Config): PlannedFile[] {
  const generated = (name: string): string =>
    `./${relativePath(folder, join(folder, config.output, name))}${config.importExtension}`;
  return [
    { path: join(folder, "schema.graphql"), bytes: Buffer.from(moduleSdl(database, config.ownDirectives)) },
    { path: join(folder, "resolvers.ts"), bytes: Buffer.from(moduleResolvers(database, generated)) },
  ];
}
