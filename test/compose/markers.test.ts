import { expect, test } from "vitest";
import { problemsOf, schemaOf } from "../support/problems.js";

test("a core can be referred to by either name, and the schema has only the public one", async () => {
  expect(
    await schemaOf({
      "@a": 'type UserCore @core { id: ID, hash: ID @hidden } interface Row @core(of: "Item") { id: ID } type Core @core { id: ID }',
      "@b": "type Query { a: UserCore, b: User, c: Row } extend type UserCore implements Row { x: ID } extend type User { y: ID } union U = UserCore",
    }),
  ).toMatchInlineSnapshot(`
    "type Core { id: ID }
    interface Item { id: ID }
    type Query { a: User b: User c: Item }
    union U = User
    type User implements Item { id: ID x: ID y: ID }"
  `);
});

test("two cores give one diagnostic", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int } type UserCore @core { id: ID }",
      "@b": 'type Person @core(of: "User") { id: ID }',
    }),
  ).toMatchInlineSnapshot(`
    "@b:1:6 error [duplicate-core] "User" has two cores, "UserCore" and "Person".
      @a:1:28 The core is defined here.
      hint: Keep one definition, and write \`extend type User\` for the rest."
  `);
});

test("a core rules out a plain definition, even with merge", async () => {
  expect(
    await problemsOf(
      { "@a": "type Query { a: Int } type UserCore @core { id: ID }", "@b": "type User { id: Int }" },
      { duplicates: "merge" },
    ),
  ).toMatchInlineSnapshot(`
    "@b:1:6 error [duplicate-core] "User" has a core, so it cannot also be defined without @core.
      @a:1:28 The core is defined here.
      hint: Keep one definition, and write \`extend type User\` for the rest."
  `);
});

test("a core and a definition of another kind give one diagnostic", async () => {
  expect(
    await problemsOf({ "@a": "type Query { a: Int } type UserCore @core { id: ID }", "@b": "enum User { A }" }),
  ).toMatchInlineSnapshot(`
    "@b:1:6 error [duplicate-core] "User" has a core, so it cannot also be defined without @core.
      @a:1:28 The core is defined here.
      hint: Keep one definition, and write \`extend type User\` for the rest."
  `);
});

test("@core needs a definition and a usable name", async () => {
  expect(
    await problemsOf({
      "@a": 'type Query { a: Int }\ntype A @core(of: "a b") { x: ID }\nextend type A @core\nenum E @core { X }\ntype IDCore @core { x: ID }',
    }),
  ).toMatchInlineSnapshot(`
    "@a:2:18 error [marker-use] "a b" cannot be the name of a type.
      hint: Use letters, digits and _, start with a letter, and avoid the names of the built-in scalars.
    @a:3:15 error [marker-use] @core marks a definition, not an extension.
      hint: Put it on the type's definition.
    @a:4:8 error [directive-use] @core cannot be used on ENUM.
      hint: It is allowed on OBJECT or INTERFACE.
    @a:5:6 error [reserved-name] The public name of "IDCore" is "ID", which is a built-in scalar.
      hint: Rename this type."
  `);
});

test("hidden types and fields leave no trace", async () => {
  expect(
    await schemaOf({
      "@a": "type Query { a: Int } interface Row @hidden { id: ID } type Key @hidden { k: ID } type T implements Row { id: ID, key: Key @hidden }",
    }),
  ).toMatchInlineSnapshot(`
    "type Query { a: Int }
    type T { id: ID }"
  `);
});

test("nothing public reaches a hidden type", async () => {
  expect(
    await problemsOf({
      "@a": "type S @hidden { k: ID } enum E @hidden { A }\ntype Query { s: S, f(e: E): ID }\nunion U = S\ninput I { e: E }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:2:17 error [hidden-leak] "Query.s" is public, but refers to the hidden type "S".
      @a:1:6 The type is hidden here.
      hint: Return a public type, or remove @hidden from the type.
    @a:2:25 error [hidden-leak] "Query.f(e:)" is public, but refers to the hidden type "E".
      @a:1:31 The type is hidden here.
      hint: Use a public type, or remove @hidden from the type.
    @a:3:11 error [hidden-leak] "U" is public, but refers to the hidden type "S".
      @a:1:6 The type is hidden here.
      hint: Take it out of the union, or remove @hidden from the type.
    @a:4:14 error [hidden-leak] "I.e" is public, but refers to the hidden type "E".
      @a:1:31 The type is hidden here.
      hint: Use a public type, or remove @hidden from the type."
  `);
});

test("only the owner can use @hidden, and only on data fields", async () => {
  expect(
    await problemsOf({
      "@a": "type Query { a: Int, r: Int @hidden }\ntype T { x: ID, y: ID @hidden @resolver, z(a: ID): ID @hidden }",
      "@b": "extend type T @hidden { w: ID @hidden }",
    }),
  ).toMatchInlineSnapshot(`
    "@a:1:29 error [marker-use] "Query.r" cannot be @hidden: it belongs to a root type, so it is not a data field.
      hint: Only data fields can be hidden. Declare the field in the type's definition without arguments or @resolver, or remove it.
    @a:2:23 error [marker-use] "T.y" cannot be @hidden: it is marked @resolver, so it is not a data field.
      hint: Only data fields can be hidden. Declare the field in the type's definition without arguments or @resolver, or remove it.
    @a:2:55 error [marker-use] "T.z" cannot be @hidden: it has arguments, so it is not a data field.
      hint: Only data fields can be hidden. Declare the field in the type's definition without arguments or @resolver, or remove it.
    @b:1:15 error [marker-use] Only the module that owns "T" may mark it @hidden.
      @a:2:6 The module "a" defines it here.
      hint: Move the directive to the definition.
    @b:1:31 error [marker-use] "T.w" cannot be @hidden: it is added by another module, so it is not a data field.
      hint: Only data fields can be hidden. Declare the field in the type's definition without arguments or @resolver, or remove it."
  `);
});

test("a type needs a public field", async () => {
  expect(await problemsOf({ "@a": "type Query { a: Int } type T { x: ID @hidden }" })).toMatchInlineSnapshot(`
    "@a:1:28 error [empty-type] "T" has no field that is not hidden.
      hint: Add a public field, or mark the whole type @hidden."
  `);
});

test("markers' arguments are validated", async () => {
  expect(
    await problemsOf({
      "@a": 'type Query { a: Int }\ntype A @model { x: ID }\ntype B @model(type: "db.ts") { x: ID }\ntype C @property(case: SNAKE) { x: ID @property(nam: "y") }\ntype D @core(of: 1) @property(name: "d") { x: ID @property }',
    }),
  ).toMatchInlineSnapshot(`
    "@a:2:8 error [directive-use] @model needs the argument "type".
      hint: Give a value for \`type: String!\`.
    @a:3:21 error [type-reference] "db.ts" is not a type reference: it names a file, but none of the file's exports.
      hint: Write a file or a package, then "#", then the exported name: "./db.ts#UserRow" or "@acme/base#Context". A TypeScript type works too, such as "Date" or "./db.ts#Page<string>".
    @a:4:24 error [invalid-value] \`SNAKE\` does not fit the type \`GqlxPropertyCase\`.
      hint: Write LOWERCASE, UPPERCASE, PASCAL_CASE, CAMEL_CASE, SNAKE_CASE or SCREAMING_SNAKE_CASE.
    @a:4:49 error [directive-use] @property has no argument "nam".
      hint: Did you mean "name"?
    @a:5:18 error [invalid-value] \`1\` does not fit the type \`String\`.
      hint: Write a string in double quotes.
    @a:5:21 error [marker-use] @property(name:) has no meaning here.
      hint: \`name: "created_at"\` renames one field or argument. \`case: SNAKE_CASE\` renames all fields of a type, or all arguments of a field.
    @a:5:50 error [marker-use] @property needs an argument.
      hint: \`name: "created_at"\` renames one field or argument. \`case: SNAKE_CASE\` renames all fields of a type, or all arguments of a field."
  `);
});

test("a missing model file is a warning", async () => {
  expect(
    await problemsOf({ "@a": 'type Query { a: Int } type A @model(type: "./db.ts#Row") { x: ID }' }),
  ).toMatchInlineSnapshot(`
    "@a:1:43 warning [type-reference] There is no file "modules/a/db.ts", so the generated code will not compile.
      hint: Create it or correct the path, which is relative to the file that contains it."
  `);
});

test("two arguments cannot share a property", async () => {
  expect(
    await problemsOf({ "@a": "type Query { a(userId: ID, user_id: ID): ID @property(case: SNAKE_CASE) }" }),
  ).toMatchInlineSnapshot(`
    "@a:1:28 error [property-clash] "userId" and "user_id" both map to the property "user_id".
      @a:1:16 The other is here.
      hint: Give one of them a different property with @property(name: "…")."
  `);
});

test("@inherit takes the missing fields, the most specific first", async () => {
  expect(
    await schemaOf({
      "@a": 'type Query { a: Int } interface A { id: ID, "Shown" name(short: Boolean = false): ID } interface B implements A { id: ID!, name(short: Boolean): ID } type T implements A & B @inherit { name(short: Boolean): ID! }',
      "@b": "extend interface B { more: ID }",
    }),
  ).toMatchInlineSnapshot(`
    "interface A { id: ID """ Shown """ name(short: Boolean = false): ID }
    interface B implements A { id: ID! name(short: Boolean): ID more: ID }
    type Query { a: Int }
    type T implements A & B { name(short: Boolean): ID! id: ID! more: ID }"
  `);
});

test("a definition with a marker's name gives one diagnostic", async () => {
  expect(
    await problemsOf({ "@a": 'directive @hidden(why: String) on OBJECT type Query @hidden(why: "x") { a: Int }' }),
  ).toMatchInlineSnapshot(`
    "@a:1:12 error [marker-defined] @hidden is one of gqlx's own directives, and needs no definition.
      hint: Remove the definition. To keep a directive of your own by this name, add "ownDirectives": ["hidden"] to the config. gqlx's directive is then available as @gqlx_hidden."
  `);
});

test("ownDirectives passes a directive through, and keeps the marker", async () => {
  expect(
    await schemaOf(
      {
        "@a": "directive @hidden on FIELD_DEFINITION type Query { t: T @hidden } type T { a: ID, b: ID @gqlx_hidden }",
      },
      { ownDirectives: ["hidden"] },
    ),
  ).toMatchInlineSnapshot(`
    "directive @hidden on FIELD_DEFINITION
    type Query { t: T @hidden }
    type T { a: ID }"
  `);
});

test("an own directive needs its definition", async () => {
  expect(
    await problemsOf(
      { "@a": "type Query { a: Int } type T { a: ID, b: ID @hidden, c: ID @gqlx_hiden }" },
      { ownDirectives: ["hidden"] },
    ),
  ).toMatchInlineSnapshot(`
    "@a:1:45 error [unknown-directive] Unknown directive @hidden.
      hint: Define it in any module: \`directive @hidden on FIELD_DEFINITION\`. Because "ownDirectives" lists this name, gqlx's directive is only available as @gqlx_hidden.
    @a:1:60 error [unknown-directive] Unknown directive @gqlx_hiden.
      hint: Did you mean "@gqlx_hidden"?"
  `);
});
