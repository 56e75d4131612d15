// Typed operations against the running shop: in a browser, and through three client libraries.
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { chromiumPath } from "../../support/chromium.js";
import { buildExample } from "../../support/example.js";
import { checkout, strictOptions } from "../../support/project.js";

test.skipIf(!chromiumPath)("the shop's web client shows a declared error by its code", async () => {
  const url = await (await buildExample()).serve();
  const browser = await chromium.launch({ executablePath: chromiumPath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(new URL("/", url).href);
  await page.getByLabel("Product").selectOption("Kettle");
  async function expectAnswer(quantity: string, text: string) {
    await page.getByLabel("Quantity").fill(quantity);
    await page.getByRole("button", { name: "Order" }).click();
    await expect.poll(() => page.locator("output").textContent(), { timeout: 30_000 }).toBe(text);
  }
  await expectAnswer("0", "Please order at least one.");
  await expectAnswer("2", "Ordered, for $78.00.");
  await expectAnswer("9", "Only 3 are left.");
  await page.getByLabel("Signed in").uncheck();
  await expectAnswer("1", "Please sign in first.");
});

const LIBRARIES = `
import { ApolloClient, CombinedGraphQLErrors, HttpLink, InMemoryCache } from "@apollo/client";
import { Client, fetchExchange } from "@urql/core";
import { ClientError, request } from "graphql-request";
import { errorsOf, graphql } from "./gql/index.js";

const url = process.argv[2] ?? "";
const headers = { authorization: "Bearer demo-1" };
const Product = graphql(\`query Product($id: ID!) { product(id: $id) { id ...Price } } fragment Price on Product { priceInCents }\`);
const Order = graphql(\`mutation Order { placeOrder(productId: "p9") { __typename } }\`);
type IsNumber<Value> = 0 extends 1 & Value ? never : Value extends number | undefined ? Value : never;
const show = <Price>(price: Price & IsNumber<Price>, errors: Parameters<typeof errorsOf>[1]) => console.log(price, errorsOf(Order, errors)[0]?.code);

const apollo = new ApolloClient({ link: new HttpLink({ uri: url, headers }), cache: new InMemoryCache() });
const { error } = await apollo.mutate({ mutation: Order, errorPolicy: "all" });
show((await apollo.query({ query: Product, variables: { id: "p1" } })).data?.product?.priceInCents, CombinedGraphQLErrors.is(error) ? error.errors : []);

const urql = new Client({ url, exchanges: [fetchExchange], fetchOptions: { headers } });
show((await urql.query(Product, { id: "p1" })).data?.product?.priceInCents, (await urql.mutation(Order, {})).error?.graphQLErrors);

const failure: unknown = await request(url, Order, {}, headers).catch((thrown) => thrown);
show((await request(url, Product, { id: "p1" })).product?.priceInCents, failure instanceof ClientError ? failure.response.errors : []);

export function wrongVariables() {
  // @ts-expect-error
  apollo.query({ query: Product, variables: { id: true } });
  // @ts-expect-error
  urql.query(Product, { id: true });
  // @ts-expect-error
  request(url, Product, { id: true });
}`;

test("Apollo Client, urql and graphql-request infer the types, and their errors fit errorsOf", async () => {
  const example = await buildExample();
  const url = await example.serve();
  for (const name of ["@apollo", "@urql", "graphql-request"])
    example.link(`node_modules/${name}`, join(checkout, "node_modules", name));
  const config = JSON.parse(example.read("gqlx.config.json"));
  example.write({
    "gqlx.config.json": { ...config, clients: [{ documents: "app/main.ts", output: "app/gql" }] },
    "app/tsconfig.json": { compilerOptions: { ...strictOptions, outDir: "dist" } },
    "app/main.ts": LIBRARIES,
  });
  expect((await example.build()).diagnostics).toEqual([]);
  expect(example.exists("web/src/generated")).toBe(false);
  expect(example.tsc("-p", "app").output).toBe("");
  expect(example.run(process.execPath, ["app/dist/main.js", url]).output).toBe("3900 UNKNOWN_PRODUCT\n".repeat(3));
});
