import { join } from "node:path";
import { expect, test } from "vitest";
import { buildExample, post } from "../support/example.js";
import { checkout } from "../support/project.js";

test("the federated example answers through its gateway, with the subgraphs' error codes", async () => {
  const example = await buildExample(join(checkout, "fixtures/federated"));
  const url = await example.serve("dist/main.js");
  const ask = async (query: string) => (await post(url, query, { authorization: "Bearer demo-2" })).json();

  const { errors } = await ask('mutation { placeOrder(productId: "p9") { quantity } }');
  expect(errors[0].extensions).toMatchObject({ code: "UNKNOWN_PRODUCT", number: 3001 });
  const order = await ask(`mutation { placeOrder(productId: "p1") {
    buyer { handle orderCount } product { reviews { author { discountPercent } } } } }`);
  expect(order.data.placeOrder).toEqual({
    buyer: { handle: "night-owl", orderCount: 1 },
    product: { reviews: [{ author: { discountPercent: 5 } }, { author: { discountPercent: 1 } }] },
  });
});
