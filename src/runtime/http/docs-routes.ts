import type { Endpoint } from "./router.js";
import { type ScalarOptions, scalarRoutes } from "./scalar-page.js";
import { toYaml } from "./yaml.js";

export interface DocsOptions extends ScalarOptions {
  /** A path prefix for `/docs`, `/openapi.json` and `/openapi.yaml`. It comes after `basePath`. */
  readonly prefix?: string | undefined;
}

/** Normalizes `api`, `/api` and `/api/` to `/api`. */
export function asPrefix(path = ""): string {
  return `/${path}`.replace(/\/+/g, "/").replace(/\/$/, "");
}

/** The text is generated on the first request, and then cached. */
function textRoute(path: string, mediaType: string, write: () => string): Endpoint {
  let text: string | undefined;
  function respond(): Response {
    text ??= write();
    return new Response(text, { headers: { "content-type": mediaType } });
  }
  return { method: "GET", path, respond };
}

/** The endpoints for the OpenAPI document and the docs page. `openapi` is the document as JSON. */
export function docsRoutes(openapi: string, basePath: string, options: DocsOptions): Endpoint[] {
  const prefix = asPrefix(options.prefix);
  function document(): object {
    const built = JSON.parse(openapi);
    return basePath && !built.servers ? { ...built, servers: [{ url: basePath }] } : built;
  }
  return [
    textRoute(`${prefix}/openapi.json`, "application/json", () => JSON.stringify(document())),
    textRoute(`${prefix}/openapi.yaml`, "application/yaml", () => toYaml(document())),
    ...scalarRoutes(prefix, () => JSON.parse(openapi).info.title, options),
  ];
}
