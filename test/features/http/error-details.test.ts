import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { buildRoutes, expectDocumented, expectValid, fits } from "../../support/routes.js";

// The copy of graphql that Node gives the runtime.
const { GraphQLScalarType } = createRequire(import.meta.url)("graphql");
const serializedAs = (name: string) => new GraphQLScalarType({ name, serialize: () => ({ name }) });

const sdl = `
  scalar Day
  scalar Big
  enum Size { S L }
  type Book { title: String! @property(name: "book_title"), loan: Loan! }
  type Row @model(type: "rows#Row") { id: ID!, name: String! }
  type SecretBook @audience(only: ["staff"]) { title: String }
  union Thing = Book | SecretBook
  type Loan {
    due: Day!
    fine: Big!
    sizes: [Size!]!
    things: [Thing!]!
    row: Row!
    note: String
    secretKey: Int! @hidden
    secretOwner: String! @auth
    secretCost: Int! @audience(only: ["staff"])
    secretRank(by: Int): Int!
  }
  type SecretReason @hidden { text: String }
  enum Oops @errors(status: 409) { OUT @error(details: "Loan"), BLOCKED @error(details: "SecretReason"), PLAIN }
  enum Other @errors(status: 409) { UNLISTED @error(details: "Row") }
  type Query { borrow(error: String!): Int @http(method: GET, path: "/borrow") @throws(errors: ["Oops"]) }`;

test.for([
  { errorFormat: "problem", audience: "public" },
  { errorFormat: "flat", audience: "staff" },
])("details in the format $errorFormat match the document for $audience", async ({ errorFormat, audience }) => {
  const config = { errorFormat, audiences: ["public", "staff"], scalars: { Day: "Date", Big: "bigint" } };
  const { project, serve, document: read } = await buildRoutes(sdl, config);
  const outfile = project.path("errors.js");
  const entryPoints = [project.path("modules/a/generated/errors.ts")];
  buildSync({ entryPoints, outfile, bundle: true, format: "esm", packages: "external" });
  const { Oops, Other } = await import(pathToFileURL(outfile).href);

  const secrets = { secretKey: 1, secretOwner: "o", secretCost: 2 };
  const loan = { due: new Date(0), fine: 5n, sizes: ["S"], things: [], row: { id: 7 }, ...secrets };
  loan.things.push({ __typename: "Book", book_title: "Tides", loan }, { __typename: "SecretBook" });
  const errors = {
    out: Oops.OUT({}, { details: loan }),
    blocked: Oops.BLOCKED({}, { details: { text: "t" } }),
    plain: Oops.PLAIN(),
    unlisted: Other.UNLISTED({}, { details: { id: "1" } }),
  };
  const scalars = { Day: serializedAs("Day"), Big: serializedAs("Big") };
  const resolvers = { ...scalars, Query: { borrow: (_, { error }) => errors[error] }, Loan: { secretRank: () => 1 } };
  const { send } = serve(resolvers, { audience, scopes: () => [] });
  const document = read(`openapi.${audience}.json`);
  await expectValid(document);
  const operation = document.paths["/borrow"].get;
  const bodies = {};
  for (const name of Object.keys(errors)) {
    const response = await send(`GET /borrow?error=${name}`);
    bodies[name] = await response.json();
    expect(response.status).toBe(409);
    expectDocumented(document, operation, response, bodies[name]);
  }

  const { details } = bodies.out;
  expect(details).toEqual({
    due: "1970-01-01T00:00:00.000Z",
    fine: "5",
    sizes: ["S"],
    things: [{ __typename: "Book", title: "Tides", loan: null }, null],
    row: { id: 7, name: null },
    note: null,
  });
  expect(document.components.schemas.LoanDetails.required).toEqual(Object.keys(details));
  expect(JSON.stringify(document)).not.toMatch(/secret/i);
  const [{ schema, examples }] = Object.values(operation.responses[409].content);
  for (const { value } of Object.values(examples)) expect(fits(document, schema, value)).toBe(true);
  for (const wrong of [{ due: null }, { fine: 5 }, { sizes: ["M"] }, { things: [{ __typename: "Book" }] }])
    expect(fits(document, schema, { ...bodies.out, details: { ...details, ...wrong } })).not.toBe(true);
  expect(fits(document, schema, { ...bodies.out, details: undefined })).not.toBe(true);
});
