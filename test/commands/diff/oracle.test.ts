// graphql's validation is the oracle: an operation that it accepts before an edit and refuses after it is broken.
import { diff } from "gqlx";
import {
  buildSchema,
  doTypesOverlap,
  getNamedType,
  getNullableType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  parse,
  print,
  validate,
  validateSchema,
  visit,
} from "graphql";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { type Random, randomFrom } from "../../support/schemas.js";

const SDL = `
  type Query { hit(by: By, size: Int! = 1): Hit  node(key: Key): Node  books(sorts: [Sort!], raw: Json): [Book] }
  interface Node { id: ID }
  type Book implements Node { id: ID  name: String  tags(first: Int = 2): [String]  film: Film }
  type Film implements Node { id: ID  name: String  tags: [String]  sort: Sort }
  type Song { name: String  length: Float }
  union Hit = Book | Film | Song
  union Unused = Film | Song
  input By { name: String  sort: Sort! = UP  not: By }
  input Key { id: ID  code: Int }
  input Loose { code: Int }
  enum Sort { UP DOWN }
  scalar Json
  directive @tag(note: String, rank: Int! = 0) repeatable on FIELD | INLINE_FRAGMENT`;

function randomOperation(schema, name: string, { below, oneIn, pick, some }: Random) {
  const variables: string[] = [];
  const variable = (type) => `$v${variables.push(`$v${variables.length}: ${type}`) - 1}`;
  function value(wrapped) {
    const type = getNullableType(wrapped);
    if (oneIn(4)) return variable(pick([wrapped, type]));
    if (!isNonNullType(wrapped) && oneIn(6)) return "null";
    if (isListType(type)) return oneIn(2) ? `[${value(type.ofType)}]` : "[]";
    if (isEnumType(type)) return pick(type.getValues()).name;
    if (isInputObjectType(type)) return `{ ${inputs(Object.values(type.getFields()))} }`;
    if (type.name === "Json") return `{ a: ${variable(pick(["Loose", "Float"]))} }`;
    return type.name === "String" ? '"a"' : "1";
  }
  const inputs = (all) =>
    all
      .filter((it) => isRequiredArgument(it) || oneIn(2))
      .map((it) => `${it.name}: ${value(it.type)}`)
      .join(", ");
  const args = (owner) => inputs(owner.args).replace(/.+/, "($&)");
  const tags = () =>
    oneIn(6) ? Array.from({ length: 1 + below(2) }, () => `@tag${args(schema.getDirective("tag"))}`).join(" ") : "";
  function selection(type, depth: number) {
    const fields = some(Object.values(type.getFields?.() ?? {}), 1).map((field) => {
      const result = getNamedType(field.type);
      const inner = isCompositeType(result) ? selection(result, depth + 1) : "";
      return `${oneIn(8) ? "x: " : ""}${field.name}${args(field)} ${tags()} ${inner}`;
    });
    const others = ["Node", "Book", "Film", "Song", "Hit", "Unused"].map((it) => schema.getType(it));
    const fragments = (depth < 3 ? some(others.filter((it) => doTypesOverlap(schema, type, it))) : []).map(
      (it) => `... on ${it} ${tags()} ${selection(it, depth + 1)}`,
    );
    return `{ __typename ${[...fields, ...fragments].join(" ")} }`;
  }
  const body = selection(schema.getQueryType(), 0);
  return `query ${name}${variables.join(", ").replace(/.+/, "($&)")} ${body}`;
}

/** Every schema that one small edit makes of the SDL. Many of them are not valid. */
function editsOf(sdl: string) {
  const document = parse(sdl, { noLocation: true });
  const edits = [];
  visit(document, {
    enter(node, key, parent) {
      const replacements = [];
      if (typeof key === "number" || key === "defaultValue") replacements.push(null);
      if (node.kind === "NonNullType") replacements.push(node.type);
      else if (key === "type" && parent.kind !== "NonNullType") replacements.push({ kind: "NonNullType", type: node });
      if (node.repeatable) replacements.push({ ...node, repeatable: false });
      if (node.kind === "InputObjectTypeDefinition")
        replacements.push({ ...node, directives: [{ kind: "Directive", name: { kind: "Name", value: "oneOf" } }] });
      for (const replacement of replacements)
        edits.push(print(visit(document, { leave: (other) => (other === node ? replacement : undefined) })));
    },
  });
  return edits;
}

function validSchemaOf(sdl: string) {
  try {
    const schema = buildSchema(sdl);
    return validateSchema(schema).length === 0 ? schema : undefined;
  } catch {
    return undefined;
  }
}

test("each operation that an edit makes invalid is listed under a breaking change", async () => {
  const old = buildSchema(SDL);
  const random = randomFrom(7);
  const operations = Array.from({ length: 160 }, (_, index) => randomOperation(old, `Q${index}`, random))
    .map((text, index) => ({ name: `Q${index}`, text, document: parse(text) }))
    .filter(({ document }) => validate(old, document).length === 0)
    .slice(0, 20);
  const project = createProject({
    "old.graphql": SDL,
    "web/all.graphql": operations.map(({ text }) => text).join("\n"),
  });
  let breakingEdits = 0;
  for (const sdl of editsOf(SDL)) {
    const schema = validSchemaOf(sdl);
    const broken = schema ? operations.filter(({ document }) => validate(schema, document).length > 0) : [];
    if (broken.length === 0) continue;
    project.write({ "@a": sdl });
    const { changes, diagnostics } = await diff({ cwd: project.root, against: "old.graphql", operations: ["web"] });
    // graphql 16 does not check default values, and gqlx does.
    if (diagnostics.some(({ rule }) => rule === "invalid-value")) continue;
    breakingEdits++;
    const listed = changes.flatMap((it) => (it.level === "breaking" ? it.operations.map(({ name }) => name) : []));
    expect(listed, sdl).toEqual(expect.arrayContaining(broken.map(({ name }) => name)));
    expect(changes.map(({ message }) => message).join(), sdl).not.toContain("is no longer valid");
  }
  expect(breakingEdits).toBeGreaterThan(40);
});
