import { build } from "esbuild";
import { createHttpHandler } from "gqlx/http";
import { expect, test } from "vitest";
import { checkout, createProject } from "../../support/project.js";
import { loadSchema } from "../../support/served.js";

const sdl = { "@a": 'type Query { a: Int @http(method: GET, path: "/a") }' };
const scriptUrl = "/static/scalar.js";

async function schemaWith(config = {}) {
  return (await loadSchema(createProject(sdl, config)))({ resolvers: { a: { Query: { a: () => 1 } } } });
}

const get = (handler, path: string) => handler(new Request(`http://127.0.0.1${path}`));
const optionsIn = (html: string) => JSON.parse(html.match(/id="options">(.*?)<\/script>/)[1]);

test("without the package, the page says what to install", async () => {
  const response = await get(createHttpHandler({ schema: await schemaWith() }), "/docs");
  expect(response.status).toBe(501);
  expect(await response.text()).toContain("npm install @scalar/api-reference\n");
});

test("the page finds its document and its scripts under a prefix, with or without a trailing slash", async () => {
  const handler = createHttpHandler({
    schema: await schemaWith(),
    basePath: "/api",
    docs: { prefix: "v1", scriptUrl },
  });
  for (const path of ["/api/v1/docs", "/api/v1/docs/"]) {
    const html = await (await get(handler, path)).text();
    const addresses = [optionsIn(html).url, ...[...html.matchAll(/src="(.*?)"/g)].map(([, source]) => source)];
    const paths = addresses.map((address) => new URL(address, `http://127.0.0.1${path}`).pathname);
    expect(paths).toEqual(["/api/v1/openapi.json", scriptUrl, "/api/v1/docs/start.js"]);
  }
  expect((await get(handler, "/api/docs")).status).toBe(404);
});

test("options are passed on, and the options and the title are escaped", async () => {
  const text = '</title></script><!--<b>"$&';
  const schema = await schemaWith({ openapi: { title: text } });
  const scalar = { customCss: text, withDefaultFonts: true, telemetry: undefined };
  const html = await (await get(createHttpHandler({ schema, docs: { scalar, scriptUrl: text } }), "/docs")).text();
  expect(optionsIn(html)).toMatchObject({ customCss: text, withDefaultFonts: true, telemetry: false, proxyUrl: "" });
  expect(html).not.toMatch(/<b>|<!--/);
  expect(() => createHttpHandler({ schema, docs: { scalar: { onLoaded() {} } } })).toThrow(
    `createHttpHandler: Scalar's option "onLoaded" is a function, but options are sent to the page as JSON.`,
  );
});

test("a bundle for another runtime imports no Node module, and answers without `process`", async () => {
  const project = createProject({
    ...sdl,
    "main.js": `
      import { createHttpHandler } from "gqlx/http";
      import { createSchema } from "./generated/schema.ts";
      const schema = createSchema({ resolvers: { a: { Query: { a: () => 1 } } } });
      const request = new Request("http://127.0.0.1/docs");
      delete globalThis.process;
      for (const docs of [{}, { scriptUrl: "/s.js" }]) console.log((await createHttpHandler({ schema, docs })(request)).status);`,
  });
  await project.schema();
  const files = { entryPoints: [project.path("main.js")], outfile: project.path("bundle.js") };
  await build({ ...files, absWorkingDir: checkout, bundle: true, format: "esm", platform: "browser" });
  expect(project.run(process.execPath, ["bundle.js"]).output).toBe("501\n200\n");
});
