import { dirname, join } from "node:path";
import type { Config } from "../../project/config/config.js";
import type { Module } from "../../project/modules.js";

/** Beside the module's output folder. Where `resolvers.ts` is not the module's to take, its name goes in front. */
export function resolversPathOf({ name, path, sources }: Module, config: Config): string {
  const isOneFile = sources[0]?.path === path;
  const folder = isOneFile ? dirname(path) : path;
  const output = join(folder, config.output);
  const hasOutputFolder = dirname(join(output, "_")) !== folder;
  const file = isOneFile || !hasOutputFolder ? `${name.replace(/[\\/]/g, ".")}.resolvers.ts` : "resolvers.ts";
  return join(hasOutputFolder ? dirname(output) : folder, file);
}
