import { expect, test } from "vitest";
import { jsonLines, prelude } from "../support/generated-code.js";
import { createProject } from "../support/project.js";

test("values need a __typename, unless the owner resolves the type", async () => {
  const project = createProject({
    "@a": `
      interface Named { name: String! }
      type Lake implements Named { name: String!, depth: Int! }
      type Hill { height: Int! }
      union Place @resolver = Lake | Hill
      type Query { named: Named!, places: [Place!]! }`,
    "@b": "type Cave { length: Int! }  extend union Place = Cave",
  });
  const output = await project.use(`${prelude("a")}
    const a: A = {
      Query: {
        named: () => ({ __typename: "Lake", name: "L", depth: 1 }),
        places: () => [{ height: 1 }, { __typename: "Lake", name: "L", depth: 2 }, { __typename: "Cave", length: 3 }],
      },
      Place: { __resolveType: async () => "Hill" as const },
    };
    export const invalid: A["Query"][] = [
      // @ts-expect-error no __typename
      { ...a.Query, named: () => ({ name: "L", depth: 1 }) },
      // @ts-expect-error not a member
      { ...a.Query, named: () => ({ __typename: "Hill", height: 1 }) },
      // @ts-expect-error no depth
      { ...a.Query, named: () => ({ __typename: "Lake", name: "L" }) },
      // @ts-expect-error a member from another module needs its __typename
      { ...a.Query, places: () => [{ length: 3 }] },
    ];
    // @ts-expect-error no __resolveType
    export const unresolved: A = { Query: a.Query };
    // @ts-expect-error not a member
    export const misnamed: A["Place"] = { __resolveType: () => "Sea" };
    await show(createSchema({ resolvers: { a } }), "{ named { name } places { __typename } }");`);
  const places = ["Hill", "Lake", "Cave"].map((__typename) => ({ __typename }));
  expect(jsonLines(output)).toEqual([{ named: { name: "L" }, places }]);
});

test("@inherit copies an interface's fields and resolvers", async () => {
  const project = createProject({
    "@a": `
      interface Page { slug: String! @property(name: "path"), url(baseUrl: String! = "/"): String! @property(case: SNAKE_CASE) }
      type Post implements Page @inherit { words: Int! }
      type Query { post: Post!, pages: [Page!]! }`,
    "@b": "type Help implements Page @inherit { topic: String }",
    "@c": "extend interface Page { size: Int! }",
  });
  const output = await project.use(`${prelude("a", "b", "c")}
    const a: A = {
      Query: { post: () => ({ path: "p", words: 1 }), pages: () => [{ __typename: "Help", path: "help" }] },
      Page: { url: (page, args) => args.base_url + page.path },
    };
    const b: B = { Help: { url: (help) => \`?\${help.path}\` } };
    const c: C = { Page: { size: (page) => page.path.length } };
    // @ts-expect-error the implementers need the interface's url resolver
    export const invalid: A = { Query: a.Query };
    await show(createSchema({ resolvers: { a, b, c } }), "{ post { slug url size } pages { url size } }");`);
  expect(jsonLines(output)).toEqual([{ post: { slug: "p", url: "/p", size: 1 }, pages: [{ url: "?help", size: 4 }] }]);
});
