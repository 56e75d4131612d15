import type { Feature } from "../model/feature.js";
import type { Config } from "../project/config/config.js";
import { auth } from "./auth/feature.js";
import { clients } from "./clients/feature.js";
import { codegen } from "./codegen/feature.js";
import { federation } from "./federation/feature.js";
import { http } from "./http/feature.js";
import { paging } from "./paging/feature.js";
import { resolvers } from "./resolvers/feature.js";
import { subgraphs } from "./subgraphs/feature.js";

/**
 * The features that a project with this config can use. Hooks run in this order, and a feature may import from the
 * features before it. The CLI loads a feature that the config turns on only when this function first reads its name:
 * see `CONFIGURED_FEATURES` in scripts/bundle-cli.js.
 */
export function featuresFor(config: Config): Feature[] {
  return [
    auth,
    paging,
    http,
    ...(config.federation ? [federation] : []),
    ...(config.subgraphs ? [subgraphs] : []),
    ...(config.codegen ? [codegen] : []),
    ...(config.clients.length > 0 ? [clients] : []),
    ...(config.resolvers ? [resolvers] : []),
  ];
}
