import { isAbstract } from "../../model/elements.js";
import type { SchemaType } from "../../model/schema.js";
import type { Config } from "../../project/config/config.js";
import type { Module } from "../../project/modules.js";

function subgraphOf({ subgraphs = {} }: Config, { name }: Module): string | undefined {
  return Object.entries(subgraphs).find(([, entry]) =>
    (Array.isArray(entry) ? entry : entry.modules).includes(name),
  )?.[0];
}

/** Whether another subgraph has the type's values. The module then has only an entity's key, or a copy of plain data. */
export function isRemote(config: Config, module: Module, type: SchemaType): boolean {
  if (!config.subgraphs || (type.kind !== "object" && !isAbstract(type))) return false;
  return subgraphOf(config, module) !== subgraphOf(config, type.module);
}
