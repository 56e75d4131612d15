import type { Endpoint } from "./router.js";
import { readScalarScript, SCALAR_PACKAGE } from "./scalar-script.js";

export interface ScalarOptions {
  /** Scalar's own options, such as `{ theme: "moon" }`. They reach the page as JSON. */
  readonly scalar?: Readonly<Record<string, unknown>> | undefined;
  /** Where you serve Scalar's `dist/browser/standalone.js` yourself. By default it comes from the installed package. */
  readonly scriptUrl?: string | undefined;
}

/** Everything by which the page would reach Scalar's servers, or send the reader there. */
const WITHOUT_HOSTED_FEATURES = {
  proxyUrl: "",
  withDefaultFonts: false,
  telemetry: false,
  agent: { disabled: true },
  mcp: { disabled: true },
  // Share and Deploy, which upload the document.
  showDeveloperTools: "never",
  hideClientButton: true,
};

/** A file of its own, so that a content security policy need not allow inline scripts. */
const START_SCRIPT = 'Scalar.createApiReference("#app", JSON.parse(document.getElementById("options").textContent));\n';

const NOT_INSTALLED = `This page needs Scalar. Install it, and start the server again:

  npm install ${SCALAR_PACKAGE}

If the server cannot read node_modules, serve that package's dist/browser/standalone.js
yourself, and give createHttpHandler its address as docs.scriptUrl.
`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** No `<` is left, so nothing in it can end its element. */
function jsonOf(options: object): string {
  return JSON.stringify(options, (key, value) => {
    if (typeof value !== "function") return value;
    throw new TypeError(`createHttpHandler: Scalar's option "${key}" is a function, and only JSON reaches the page.`);
  }).replaceAll("<", "\\u003c");
}

function reply(text: string, mediaType: string, status = 200, headers = {}): Response {
  return new Response(text, { status, headers: { "content-type": `${mediaType}; charset=utf-8`, ...headers } });
}

/** The page at `${prefix}/docs`, beside `${prefix}/openapi.json`, and its scripts. */
export function scalarRoutes(prefix: string, titleOf: () => string, options: ScalarOptions): Endpoint[] {
  const { scalar = {}, scriptUrl } = options;
  const given: object = JSON.parse(jsonOf(scalar));
  let title: string | undefined;
  let script: Promise<string | undefined> | undefined;

  async function withScript(respond: (text: string) => Response): Promise<Response> {
    script ??= readScalarScript();
    const text = await script;
    return text === undefined ? reply(NOT_INSTALLED, "text/plain", 501) : respond(text);
  }

  /** Its addresses are relative, so they hold behind a proxy that adds to the path. */
  function page({ pathname }: URL): Response {
    const folder = pathname.endsWith("/") ? ".." : ".";
    const source = "content" in given || "sources" in given ? {} : { url: `${folder}/openapi.json` };
    title ??= titleOf();
    const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<div id="app"></div>
<script type="application/json" id="options">${jsonOf({ ...WITHOUT_HOSTED_FEATURES, ...source, ...given })}</script>
<script src="${escapeHtml(scriptUrl ?? `${folder}/docs/scalar.js`)}"></script>
<script src="${folder}/docs/start.js"></script>
</html>
`;
    return reply(html, "text/html");
  }

  const get = (path: string, respond: Endpoint["respond"]): Endpoint => ({
    method: "GET",
    path: prefix + path,
    respond,
  });
  const asScript = (text: string): Response => reply(text, "text/javascript", 200, { "cache-control": "max-age=3600" });
  return [
    get("/docs", ({ url }) => (scriptUrl ? page(url) : withScript(() => page(url)))),
    get("/docs/start.js", () => asScript(START_SCRIPT)),
    ...(scriptUrl ? [] : [get("/docs/scalar.js", () => withScript(asScript))]),
  ];
}
