import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildExample, copyExample, post } from "../support/example.js";
import { checkout } from "../support/project.js";

const signedIn = { authorization: "Bearer demo-1" };

const apolloServer = `
import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import { createContext, schema } from "@shop/server";
import { maskError } from "gqlx/runtime";

const { url } = await startStandaloneServer(new ApolloServer({ schema, formatError: (_, error) => maskError(error).toJSON() }), {
  listen: { host: "127.0.0.1", port: 0 },
  context: async ({ req }) => createContext(req.headers.authorization),
});
console.log(url);
`;

async function serveWithYoga() {
  return (await buildExample()).serve();
}

async function serveWithApollo() {
  const example = await buildExample();
  example.link("node_modules/@apollo", join(checkout, "node_modules/@apollo"));
  example.write({ "apollo.js": apolloServer });
  return example.serve("apollo.js");
}

function placeOrder(quantity: number) {
  return `mutation {
    placeOrder(productId: "p1", quantity: ${quantity}) {
      __typename
      ... on Order { id totalInCents product { name } }
      ... on OutOfStock { unitsLeft }
    }
  }`;
}

/** The text and the time of each file that gqlx writes. */
function generatedFiles(root: string) {
  const inPackages = readdirSync(join(root, "packages")).flatMap((name) => {
    const folder = `packages/${name}/src/generated`;
    return readdirSync(join(root, folder)).map((file) => `${folder}/${file}`);
  });
  return Object.fromEntries(
    [...inPackages, "openapi.json", "schema.graphql"].map((file) => [
      file,
      { text: readFileSync(join(root, file), "utf8"), writtenAt: statSync(join(root, file)).mtimeMs },
    ]),
  );
}

describe("over HTTP", () => {
  test.for([
    ["GraphQL Yoga", serveWithYoga],
    ["Apollo Server", serveWithApollo],
  ] as const)("%s answers from all four packages", async ([, serve]) => {
    const url = await serve();
    const ask = async (query: string, headers = {}) => (await post(url, query, headers)).json();

    expect(await ask("{ me { handle } }")).toEqual({ data: { me: null } });
    expect(await ask("{ me { handle } }", signedIn)).toEqual({ data: { me: { handle: "early-bird" } } });

    expect((await ask(placeOrder(1))).errors).toMatchObject([{ message: "Sign in to place an order." }]);
    const [refusal] = (await ask(placeOrder(0), signedIn)).errors;
    expect([refusal.message, refusal.extensions]).toEqual([
      "[orders] Order at least one unit, not 0",
      { code: "QUANTITY_TOO_LOW", number: 3000, module: "orders", status: 400, recovery: "NEVER" },
    ]);
    expect(await ask(placeOrder(2), signedIn)).toEqual({
      data: { placeOrder: { __typename: "Order", id: "o1", totalInCents: 7800, product: { name: "Kettle" } } },
    });
    expect(await ask(placeOrder(4), signedIn)).toEqual({
      data: { placeOrder: { __typename: "OutOfStock", unitsLeft: 3 } },
    });
    expect(await ask("{ myOrders { id quantity } }", signedIn)).toEqual({
      data: { myOrders: [{ id: "o1", quantity: 2 }] },
    });

    // The author is a UserCore from reviews, and orders resolves a field on it.
    const author = { __typename: "User", handle: "early-bird", orderCount: 1 };
    expect(
      await ask("{ products { name priceInCents inStock reviews { stars author { __typename handle orderCount } } } }"),
    ).toEqual({
      data: {
        products: [
          { name: "Kettle", priceInCents: 3900, inStock: true, reviews: [{ stars: 5, author }] },
          { name: "Teapot", priceInCents: 2400, inStock: false, reviews: [] },
        ],
      },
    });

    expect((await ask("{ me { token } }", signedIn)).errors).toMatchObject([
      { message: 'Cannot query field "token" on type "User".' },
    ]);
    expect(await ask('{ __type(name: "UserCore") { name } }')).toEqual({ data: { __type: null } });
  });

  test("GraphQL Yoga streams the subscription as server-sent events", async () => {
    const url = await serveWithYoga();
    const stream = await post(url, "subscription { productSold { name inStock } }", { accept: "text/event-stream" });
    expect(stream.headers.get("content-type")).toBe("text/event-stream");

    await (await post(url, placeOrder(5), signedIn)).json();

    let received = "";
    for await (const text of stream.body.pipeThrough(new TextDecoderStream())) {
      received += text;
      if (/^data: .*\n\n/m.test(received)) break;
    }
    expect(received).toContain('event: next\ndata: {"data":{"productSold":{"name":"Kettle","inStock":false}}}\n\n');
  });
});

describe("the generated files", () => {
  test("are current as committed", () => {
    const example = copyExample();
    const committed = generatedFiles(example.root);

    expect(example.gqlx("build").status).toBe(0);

    expect(generatedFiles(example.root), "Run `npm run example` and commit the result.").toEqual(committed);
  });

  test("of other modules stay untouched when an extension gains a field", async () => {
    const example = await buildExample();
    const before = generatedFiles(example.root);
    const sdl = "packages/orders/src/schema.graphql";
    example.write({ [sdl]: `${example.read(sdl)}\nextend type User { loyaltyPoints: Int! }\n` });

    expect((await example.build()).diagnostics).toEqual([]);

    const touched = Object.entries(generatedFiles(example.root))
      .filter(([file, { text, writtenAt }]) => text !== before[file]?.text || writtenAt !== before[file]?.writtenAt)
      .map(([file]) => file);
    expect(touched).toEqual([
      "packages/orders/src/generated/resolvers.ts",
      "packages/server/src/generated/schema.ts",
      "schema.graphql",
    ]);

    const { output } = example.tsc("-b", "--verbose");
    for (const name of ["users", "catalog", "reviews"])
      expect(output).toContain(`Project 'packages/${name}/tsconfig.json' is up to date`);
    expect(output).toMatch(/^packages\/orders\/src\/resolvers\.ts\(\d+,\d+\): error .*'loyaltyPoints' is missing/m);
  });
});
