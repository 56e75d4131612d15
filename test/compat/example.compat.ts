import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { post } from "../support/example.js";
import { exampleToInstall, npmInstall } from "./support/installed.js";
import { newest, nodeBinary, oldest, readManifest, shellOf, tool } from "./support/tools.js";

const signedIn = { authorization: "Bearer demo-1" };
const order = (quantity: number) => `mutation { placeOrder(productId: "p1", quantity: ${quantity}) { __typename } }`;

async function expectToServe(example: ReturnType<typeof exampleToInstall>, node: number) {
  const url = await example.serve(undefined, nodeBinary(node));
  const ask = async (query: string) => (await post(url, query, signedIn)).json();

  expect(await ask("{ products { name reviews { author { handle orderCount } } } }")).toEqual({
    data: {
      products: [
        { name: "Kettle", reviews: [{ author: { handle: "early-bird", orderCount: 0 } }] },
        { name: "Teapot", reviews: [] },
      ],
    },
  });
  expect((await ask(order(0))).errors).toMatchObject([
    {
      message: "[orders] Order at least one unit, not 0",
      path: ["placeOrder"],
      extensions: { code: "QUANTITY_TOO_LOW", number: 3000, status: 400 },
    },
  ]);
  expect((await ask("{ me { token } }")).errors).toMatchObject([
    { message: 'Cannot query field "token" on type "User".' },
  ]);

  const stream = await post(url, "subscription { productSold { name inStock } }", { accept: "text/event-stream" });
  expect(await ask(order(5))).toEqual({ data: { placeOrder: { __typename: "Order" } } });
  let received = "";
  for await (const text of stream.body.pipeThrough(new TextDecoderStream())) {
    received += text;
    if (/^data: .*\n\n/m.test(received)) break;
  }
  expect(received).toContain('data: {"data":{"productSold":{"name":"Kettle","inStock":false}}}\n\n');
}

function removeOutputs(example: ReturnType<typeof exampleToInstall>) {
  example.remove("schema.graphql");
  for (const name of readdirSync(example.path("packages"))) example.remove(`packages/${name}/src/generated`);
}

test.for([oldest, newest])("the example runs on Node $node with graphql $graphql", async (platform) => {
  const example = exampleToInstall(platform.graphql);
  npmInstall(example, platform);
  const run = shellOf(example, platform.node);
  expect(run("node", "--version").stdout).toMatch(`v${platform.node}.`);

  removeOutputs(example);
  run("npm", "run", "build");

  await expectToServe(example, platform.node);
});

test("the example runs as a pnpm workspace, where a package finds only what it declares", async () => {
  const example = exampleToInstall(oldest.graphql, "workspace:*");
  const { workspaces, packageManager: _, ...manifest } = readManifest(example.root);
  example.remove(".npmrc");
  example.write({
    "package.json": manifest,
    "pnpm-workspace.yaml": { packages: workspaces, hoist: false, updateNotifier: false },
  });
  const run = shellOf(example, oldest.node);
  const pnpm = (...args: string[]) => run("node", tool("pnpm/bin/pnpm.cjs"), ...args);
  pnpm("install", "--no-frozen-lockfile");
  const installed = readdirSync(example.path("node_modules/.pnpm"));
  expect(installed.filter((name) => name.startsWith("graphql@"))).toEqual([`graphql@${oldest.graphql}`]);
  expect(example.exists("node_modules/@shop")).toBe(false);

  removeOutputs(example);
  pnpm("run", "build");

  await expectToServe(example, oldest.node);
});
