import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

test("resolvers, clients and OpenAPI know the Pg scalars without any config", async () => {
  const project = createProject(
    {
      "@a": `scalar PgFloat scalar PgUUID scalar PgBigInt
        type Reading { id: PgUUID!, ratio: PgFloat!, total: PgBigInt! }
        type Query { reading(above: PgFloat): Reading @http(method: GET, path: "/reading") }`,
      "web/reading.graphql": "query Reading { reading { id ratio total } }",
    },
    { clients: [{ documents: "web/*.graphql", output: "web/generated" }] },
  );
  await project.use(`
    import type { Reading } from "./modules/a/generated/types.js";
    import type { ReadingQuery } from "./web/generated/graphql.js";

    export const inResolver: Reading = { id: "a", ratio: Number.NaN, total: "1" };
    export const inClient: ReadingQuery = { reading: { id: "a", ratio: "NaN", total: "1" } };
    // @ts-expect-error A client must also handle the strings.
    export const ratio: number | undefined = inClient.reading?.ratio;
    export const wire: number | string | undefined = inClient.reading?.ratio;`);
  expect(JSON.parse(project.read("openapi.json")).components.schemas).toMatchObject({
    PgFloat: { anyOf: [{ type: "number" }, { type: "string", enum: ["NaN", "Infinity", "-Infinity"] }] },
    PgUUID: { type: "string", format: "uuid" },
    PgBigInt: { type: "string" },
  });
});
