import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { problemsIn } from "../support/problems.js";
import { createProject } from "../support/project.js";

// No package is linked into node_modules, as with pnpm, so an import by name would not resolve.
const files = {
  "@a": "type User { id: ID! } type Query { me: User }",
  "@b": "type Team { lead: User! } extend type User { team: Team }",
  "modules/a/package.json": { name: "@x/a", type: "module", exports: "./context.ts" },
  "modules/a/context.ts": "export interface Context { id: string }",
  "modules/b/package.json": { name: "@x/b", type: "module" },
};
const config = { context: "@x/a#Context" };

test("an unlisted dependency is an error by default", async () => {
  expect(await problemsIn(createProject(files, config))).toContain("error [missing-dependency]");
});

test.each([false, true])('with "dependencies": "warn" the imports resolve (strict: %s)', async (strict) => {
  const modules = ["modules/*"];
  const project = createProject(files, { ...config, modules, strict, dependencies: "warn" });
  const output = await project.use(`${prelude("a", "b")}
    const a: A = { Query: { me: (_, __, { id }) => ({ id }) } };
    const b: B = { User: { team: (user, _, { id }) => ({ lead: { id: user.id + id } }) } };
    await show(createSchema({ resolvers: { a, b } }), "{ me { team { lead { id } } } }", { contextValue: { id: "1" } });`);
  expect(jsonLines(output)).toEqual([{ me: { team: { lead: { id: "11" } } } }]);
});

test("the warnings name each missing dependency", async () => {
  const more = { "app/package.json": { name: "app", dependencies: { "@x/b": "*" } } };
  const project = createProject({ ...files, ...more }, { ...config, server: "app/schema.ts", dependencies: "warn" });
  expect(await problemsIn(project)).toMatchInlineSnapshot(`
    "app/package.json:2:11 warning [missing-dependency] Generated code in this package imports from "@x/a", which it does not depend on.
      hint: Add "@x/a": "*" to "dependencies" in app/package.json.
    gqlx.config.json:5:14 warning [missing-dependency] The package "@x/b" needs this type from "@x/a", which it does not depend on.
      hint: Add "@x/a": "*" to "dependencies" in modules/b/package.json. If the type is the context, you can instead give the module its own context type.
    @b:1:19 warning [missing-dependency] The package "@x/b" uses "User" from "@x/a", which it does not depend on.
      @a:1:6 It is defined here.
      hint: Add "@x/a": "*" to "dependencies" in modules/b/package.json."
  `);
});
