import { expect, test } from "vitest";
import { checks } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

const contexts = `
  export interface Viewer { viewerId: string }
  export interface Clock { now: number }
  export interface Unused { unused: true }`;
const moduleWith = (name, context) => ({ name, path: `modules/${name}`, context });

test("Context is what all modules with resolvers need together", async () => {
  const project = createProject(
    {
      "context.ts": contexts,
      "@a": "type Query { me: ID! @auth }",
      "@b": "extend type Query { now: Float! }",
      "@c": "extend type Query { plain: Int }",
      "@d": "enum Color { RED }  scalar Json",
    },
    {
      context: "./context.ts#Viewer",
      modules: [
        "modules/a",
        moduleWith("b", "./context.ts#Clock"),
        moduleWith("c", "unknown"),
        moduleWith("d", "./context.ts#Unused"),
      ],
    },
  );
  await project.use(`${checks}
    import type { Clock, Viewer } from "./context.js";
    import type { Context, createSchema } from "./generated/schema.js";
    same<Context, Viewer & Clock>(true);
    same<Parameters<Parameters<typeof createSchema>[0]["scopes"]>, [context: Context]>(true);`);
});

test("Context is unknown in a project without one", async () => {
  await createProject({ "@a": "type Query { me: ID }" }).use(`${checks}
    import type { Context } from "./generated/schema.js";
    same<Context, unknown>(true);`);
});

test("the server reaches a package's context through that package, so it needs no new dependency", async () => {
  const project = createProject(
    {
      "modules/a/package.json": { name: "a", type: "module", dependencies: { sessions: "*", graphql: "*" } },
      "modules/a/node_modules/sessions/package.json": { name: "sessions", types: "index.d.ts" },
      "modules/a/node_modules/sessions/index.d.ts": contexts,
      "@a": "type Query { me: ID! }",
    },
    { context: "sessions#Viewer" },
  );
  await project.use(`${checks}
    import type { Context } from "./generated/schema.js";
    same<keyof Context, "viewerId">(true);`);
  expect(project.read("generated/schema.ts")).not.toContain("sessions");
});
