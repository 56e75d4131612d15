import { expect, test } from "vitest";
import { problemsOf } from "../../support/problems.js";

const query = (...fields: string[]) => `type Query {\n${fields.join("\n")}\n}\n`;
const get = (path: string, more = "") => `@http(method: GET, path: "${path}"${more})`;

test("paths", async () => {
  const paths = ["a", "/b/", "/c/:id", "/d/{id}.json", "/e?x=1", "/f/{id}/{id}", "/g/{idd}", "/h/../i"];
  const sdl = query(...paths.map((path, index) => `f${index}(id: ID): Int ${get(path)}`));
  expect(await problemsOf({ "@a": sdl })).toMatchInlineSnapshot(`
    "@a:2:42 error [route-path] A path must start with a slash.
      hint: Write "/a".
    @a:3:45 error [route-path] A path cannot have an empty segment.
      hint: Remove it.
    @a:4:46 error [route-path] A path parameter must be written in braces.
      hint: Write {id}.
    @a:5:46 error [route-path] A path parameter must be a whole segment, with an argument's name in braces.
      hint: Write a path such as "/users/{id}".
    @a:6:44 error [route-path] A path cannot contain "?".
      hint: Remove the query string: arguments that are not in the path become parameters automatically.
    @a:7:51 error [route-path] The path has {id} twice.
      hint: Use a different argument for each parameter.
    @a:8:46 error [route-argument] "f6" has no argument "idd" for this path parameter.
      hint: Did you mean "id"?
    @a:9:46 error [route-path] A path cannot have the segment "..".
      hint: Remove it."
  `);
});

test("clashes, methods, statuses and misplaced directives", async () => {
  const sdl = `${query(`a(x: ID): Int ${get("/a/{x}")}`, `b(y: ID): Int ${get("/a/{y}")}`, `c: Int ${get("/c", ", status: 404")}`, 'd(h: ID @header(name: "H")): T')}type T { e: Int ${get("/e")} }
type Mutation { f: Int ${get("/f")} }
type Subscription { g: Int ${get("/g", ", status: 204")} }`;
  expect(await problemsOf({ "@a": sdl })).toMatchInlineSnapshot(`
    "@a:3:40 error [route-clash] "a" and "b" both have the route GET /a/{x}.
      @a:2:40 The other is here.
      hint: Change the method or the path of one of them. Paths that differ only in parameter names count as the same.
    @a:4:47 error [route] 404 is not a success status.
      hint: Use a status from 200 to 299. Set an error's status with @error.
    @a:5:9 error [marker-use] "Query.d(h:)" is not an argument of a route, so it cannot have @header.
      hint: Add @http to the field, or remove @header.
    @a:7:17 error [marker-use] "T.e" is not a root field, so it cannot be a route.
      hint: Put @http on a public field of Query, Mutation or Subscription.
    @a:8:24 error [route] "f" is a mutation, so its route cannot be GET.
      hint: Use POST, PUT, PATCH or DELETE. Browsers, caches and crawlers may send a GET request on their own.
    @a:9:67 error [route] A subscription's route is an event stream, so its status must be 200.
      hint: Remove \`status\`."
  `);
});

test("arguments", async () => {
  const sdl = `${query(
    `a(i: I, l: [ID]): Int ${get("/a/{i}/{l}")}`,
    `b(p: ID @header(name: "P"), i: I @header(name: "I")): Int ${get("/b/{p}")}`,
    `c(x: ID @header(name: "a b"), y: ID @header(name: "Y"), z: ID @header(name: "y")): Int ${get("/c")}`,
  )}input I { n: Int }`;
  expect(await problemsOf({ "@a": sdl })).toMatchInlineSnapshot(`
    "@a:2:52 error [route-argument] "i" has the type \`I\`, which cannot be a path parameter.
      hint: Remove it from the path. A path parameter must be a scalar or an enum.
    @a:2:56 error [route-argument] "l" has the type \`[ID]\`, which cannot be a path parameter.
      hint: Remove it from the path. A path parameter must be a scalar or an enum.
    @a:3:23 error [route-argument] "p" is already a path parameter, so it cannot also be a header.
      hint: Remove @header.
    @a:3:48 error [route-argument] "i" has the type \`I\`, which cannot be sent in a header.
      hint: Remove @header. A header must be a scalar, an enum or a list of those.
    @a:4:23 error [route-argument] "a b" is not a valid header name.
      hint: Use letters, digits and hyphens, as in "X-Request-Id".
    @a:4:77 error [route-argument] Two arguments come from the header "y".
      hint: Give each argument a different header name."
  `);
  const restricted = query(`a(id: ID @audience(only: ["staff"])): Int ${get("/a/{id}")}`);
  expect(await problemsOf({ "@a": restricted }, { audiences: ["public", "staff"] })).toMatchInlineSnapshot(`
    "@a:2:68 error [audience] The audience "public" can see the route of "a", but not all of the arguments in its path.
      hint: Move @audience from the argument to the field."
  `);
});

test("selection errors point to their position inside the string", async () => {
  const selects = [
    String.raw`"pick(n: 1, s: \"\u00e9\") nmae"`,
    '"""\n  name\n  kept\n"""',
    '"name {"',
    '""',
    '"next name { a }"',
    '"pick a: pick(n: true) b: pick(m: 1)"',
    '"pick(n: $n)"',
    '"...F name @skip(if: true) ... on Query { z }"',
    '"name name: pick(n: 1)"',
  ];
  const fields = selects.map((select, index) => `f${index}: T ${get(`/${index}`, `, select: ${select}`)}`);
  const sdl = `${query(...fields, `z: Int ${get("/z", ', select: "a"')}`)}type T { name: ID, kept: ID @hidden, next: T, pick(n: Int!, s: String): ID }`;
  expect(await problemsOf({ "@a": sdl })).toMatchInlineSnapshot(`
    "@a:2:73 error [route-select] "T" has no field "nmae".
      hint: Did you mean "name"?
    @a:5:3 error [route-select] "T" has no field "kept".
      hint: Did you mean "next"?
    @a:7:53 error [syntax] Expected Name, found <EOF>.
      hint: Write fields as in a query, without variables: "id author { name }".
    @a:8:47 error [syntax] Expected Name, found <EOF>.
      hint: Write fields as in a query, without variables: "id author { name }".
    @a:9:47 error [route-select] "next" needs a selection of its own.
      hint: Write \`next { … }\`.
    @a:9:52 error [route-select] "name" has no fields to select.
      hint: Remove the braces.
    @a:10:47 error [route-select] "pick" needs the argument "n".
      hint: Write \`pick(n: …)\`.
    @a:10:63 error [invalid-value] \`true\` does not fit the type \`Int!\`.
      hint: Write a whole number from -2147483648 to 2147483647, without quotes.
    @a:10:77 error [route-select] "pick" has no argument "m".
      hint: Did you mean "n"?
    @a:11:55 error [syntax] Unexpected variable "$n" in constant value.
      hint: Write fields as in a query, without variables: "id author { name }".
    @a:12:47 error [route-select] A route's selection cannot use named fragments.
      hint: Write \`... on Type { field }\`.
    @a:12:57 error [route-select] A route's selection cannot use directives.
      hint: Remove it.
    @a:12:80 error [route-select] A value of type "T" can never be of type "Query".
      hint: Use one of its possible types.
    @a:13:52 error [route-select] "name" is selected in two different ways.
      hint: Give one of them an alias.
    @a:14:47 error [route-select] "Int" has no fields to select.
      hint: Remove \`select\`."
  `);
});

test("the config", async () => {
  const openapi = { responses: { slow: "Slow" }, security: [{ key: [] }] };
  expect(await problemsOf({ "@a": query("a: Int") }, { openapi })).toMatchInlineSnapshot(`
    "gqlx.config.json:7:7 error [invalid-config] "slow" is not an HTTP status.
      hint: Write a status such as "429", or a range such as "5XX".
    gqlx.config.json:11:9 error [invalid-config] Unknown security scheme "key".
      hint: Define it under "securitySchemes"."
  `);
});
