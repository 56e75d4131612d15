import type { Endpoint } from "./router.js";

export interface ScalarOptions {
  /** Options for the Scalar API reference page, such as `{ theme: "moon" }`. They must be serializable as JSON. */
  readonly scalar?: Readonly<Record<string, unknown>> | undefined;
  /** The URL of Scalar's `dist/browser/standalone.js`, if you host it. Default: served from the installed package. */
  readonly scriptUrl?: string | undefined;
}

const SCALAR_PACKAGE = "@scalar/api-reference";

/** Turns off every feature that would contact Scalar's servers or send the reader there. */
const NO_HOSTED_FEATURES = {
  proxyUrl: "",
  withDefaultFonts: false,
  telemetry: false,
  agent: { disabled: true },
  mcp: { disabled: true },
  // The developer tools include Share and Deploy, which upload the document.
  showDeveloperTools: "never",
  hideClientButton: true,
};

/** Served as a separate file, so that a content security policy need not allow inline scripts. */
const START_SCRIPT = 'Scalar.createApiReference("#app", JSON.parse(document.getElementById("options").textContent));\n';

const NOT_INSTALLED = `This page needs Scalar. Install it, and start the server again:

  npm install ${SCALAR_PACKAGE}

If the server cannot read node_modules, serve that package's dist/browser/standalone.js
yourself, and give createHttpHandler its address as docs.scriptUrl.
`;

/**
 * Reads Scalar's browser bundle from the installed package, if there is one. Node's modules are loaded with
 * `getBuiltinModule` instead of imported, so that bundlers do not see them and other runtimes merely lack the bundle.
 */
async function readScalarBundle(): Promise<string | undefined> {
  const host = globalThis.process as typeof globalThis.process | undefined;
  if (!host?.getBuiltinModule) return undefined;
  // The working directory is the fallback for when gqlx is linked or bundled.
  for (const origin of [import.meta.url, `${host.cwd()}/`]) {
    try {
      // The package does not export the script, so it is found from the main entry.
      const entry = host.getBuiltinModule("node:module").createRequire(origin).resolve(SCALAR_PACKAGE);
      const path = host.getBuiltinModule("node:path").join(entry, "../browser/standalone.js");
      return await host.getBuiltinModule("node:fs/promises").readFile(path, "utf8");
    } catch {
      // Any error means "not found here", because each runtime throws a different one for a missing package.
    }
  }
  return undefined;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Escapes every `<`, so that the JSON cannot close its script element. */
function inlineJson(options: object): string {
  return JSON.stringify(options, (key, value) => {
    if (typeof value !== "function") return value;
    throw new TypeError(
      `createHttpHandler: Scalar's option "${key}" is a function, but options are sent to the page as JSON.`,
    );
  }).replaceAll("<", "\\u003c");
}

function textResponse(text: string, mediaType: string, status = 200, headers = {}): Response {
  return new Response(text, { status, headers: { "content-type": `${mediaType}; charset=utf-8`, ...headers } });
}

/** The page at `${prefix}/docs`, beside `${prefix}/openapi.json`, and its scripts. */
export function scalarRoutes(prefix: string, titleOf: () => string, options: ScalarOptions): Endpoint[] {
  const { scalar = {}, scriptUrl } = options;
  const overrides: object = JSON.parse(inlineJson(scalar));
  let title: string | undefined;
  let script: Promise<string | undefined> | undefined;

  async function withScript(respond: (text: string) => Response): Promise<Response> {
    script ??= readScalarBundle();
    const text = await script;
    return text === undefined ? textResponse(NOT_INSTALLED, "text/plain", 501) : respond(text);
  }

  /** The page uses relative URLs, so that it works behind a proxy that adds a path prefix. */
  function page({ pathname }: URL): Response {
    const folder = pathname.endsWith("/") ? ".." : ".";
    const source = "content" in overrides || "sources" in overrides ? {} : { url: `${folder}/openapi.json` };
    title ??= titleOf();
    const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<div id="app"></div>
<script type="application/json" id="options">${inlineJson({ ...NO_HOSTED_FEATURES, ...source, ...overrides })}</script>
<script src="${escapeHtml(scriptUrl ?? `${folder}/docs/scalar.js`)}"></script>
<script src="${folder}/docs/start.js"></script>
</html>
`;
    return textResponse(html, "text/html");
  }

  const get = (path: string, respond: Endpoint["respond"]): Endpoint => ({
    method: "GET",
    path: prefix + path,
    respond,
  });
  const asScript = (text: string): Response =>
    textResponse(text, "text/javascript", 200, { "cache-control": "max-age=3600" });
  return [
    get("/docs", ({ url }) => (scriptUrl ? page(url) : withScript(() => page(url)))),
    get("/docs/start.js", () => asScript(START_SCRIPT)),
    ...(scriptUrl ? [] : [get("/docs/scalar.js", () => withScript(asScript))]),
  ];
}
