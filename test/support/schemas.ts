// Random valid schemas, and random ways to cut one into modules. A seed fixes every choice.
import fc from "fast-check";
import { parse, print, visit } from "graphql";

export function randomFrom(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 4093 });
  let next = 0;
  const below = (limit: number) => numbers[next++ % numbers.length] % limit;
  const shuffled = <Item>(items: readonly Item[]) =>
    items
      .map((item) => [below(1e6), item] as const)
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    below,
    shuffled,
    oneIn: (odds: number) => below(odds) === 0,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)],
    some: <Item>(items: readonly Item[], least = 0) => shuffled(items).slice(0, least + below(4 - least)),
  };
}

export type Random = ReturnType<typeof randomFrom>;

const TEXT = [
  "word",
  " ",
  "  ",
  "\n",
  "\n\n",
  "\t",
  "\r",
  '"',
  '"""',
  "\\",
  "*/",
  "`$",
  "{x}",
  "#",
  "é😀",
  "\u2028",
  "\0",
];
const MEMBERS = ["id", "name", "type", "on", "query", "constructor", "toString", "_x", "a1", "default", "Item"];
const OBJECTS = ["Book", "shelf", "Object", "Promise", "Score", "_Loan", "Mutation", "Subscription"];
const LOCATIONS =
  "SCHEMA | SCALAR | OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INTERFACE | UNION | ENUM | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION";

/** SDL with every kind of definition, and no extension. */
export function randomSchema({ below, oneIn, pick, some }: Random) {
  const text = () => JSON.stringify(Array.from({ length: below(5) }, () => pick(TEXT)).join(""));
  const described = () => (oneIn(3) ? `${text()} ` : "");
  const tags = () =>
    some([` @tag(note: ${text()})`, " @tag", " @tag", " @Book(sizes: 1)"].filter(() => oneIn(5))).join("");
  const deprecated = () => (oneIn(6) ? pick([" @deprecated", ` @deprecated(reason: ${text()})`]) : "");
  const wrapped = (name: string) => pick(["_", "_", "_!", "[_]", "[_!]!", "[[_!]]"]).replace("_", name);
  const values = {
    Int: () => pick(["0", "-7", "2147483647"]),
    Float: () => pick(["1", "1.50", "-2e3"]),
    String: () => pick([text(), '"""a "block"\n  of text"""']),
    Boolean: () => pick(["true", "false"]),
    ID: () => pick(["4", '"x"']),
    Json: () => pick(['{ a: [1, null], b: { c: "d" } }', "WORD", "{}"]),
    Cover: () => pick(["HARD", "soft"]),
    Range: () => pick(["{ from: 1 }", "{ to: null, from: 2 }"]),
    Key: () => pick(["{ code: 1 }", '{ title: "t" }']),
  };
  function inputValue(name: string) {
    const named = pick(Object.keys(values));
    const type = wrapped(named);
    const depth = type.lastIndexOf("[") + 1;
    const value = !type.endsWith("!") && oneIn(5) ? "null" : "[".repeat(depth) + values[named]() + "]".repeat(depth);
    const fallback = oneIn(2) ? ` = ${value}` : "";
    return `${described()}${name}: ${type}${fallback}${fallback || !type.endsWith("!") ? deprecated() : ""}${tags()}`;
  }
  const argumentList = () => some(MEMBERS).map(inputValue).join(", ").replace(/.+/s, "($&)");

  const objects = some(OBJECTS, 2);
  const query = pick(["Query", "Query", "Root"]);
  const results = [...objects, query, "Node", "Named", "Hit", "Cover", "Json", "Int", "String", "ID"];
  const field = (name: string) =>
    `${described()}${name}${argumentList()}: ${wrapped(pick(results))}${deprecated()}${tags()}`;
  const nodeField = `key${argumentList()}: ${wrapped("ID")}`;
  const parents = [
    ["", ""],
    [" implements Node", nodeField],
    [" implements Named & Node", `${nodeField} near: ${pick(["Node", "Named!"])}`],
  ];
  function object(name: string) {
    const [clause, owed] = pick(parents);
    return `type ${name}${clause}${tags()} { ${owed} ${some(MEMBERS, 1).map(field).join(" ")} }`;
  }
  const mutation = oneIn(2) ? `mutation: ${objects[0]}` : "";
  return [
    ...(query !== "Query" || oneIn(4) ? [`schema${tags()} { query: ${query} ${mutation} }`] : []),
    `directive @tag(${described()}note: String = "none") repeatable on ${LOCATIONS}`,
    `directive @Book(sizes: [Int!]!) on ${LOCATIONS} | FIELD`,
    `scalar Json${pick(["", ' @specifiedBy(url: "https://example.com/json")'])}${tags()}`,
    `enum Cover${tags()} { ${["HARD", "soft", ...some(MEMBERS)].map((name) => described() + name + deprecated() + tags()).join(" ")} }`,
    `input Range${tags()} { from: Int! to: Int }`,
    "input Key @oneOf { code: Int title: String }",
    `input Filter${tags()} { not: Filter all: [Filter!]! ${some(MEMBERS).map(inputValue).join(" ")} }`,
    `interface Node${tags()} { ${nodeField} }`,
    `interface Named implements Node${tags()} { ${nodeField} near: Node }`,
    `union Hit${tags()} = ${some(objects, 1).join(" | ")}`,
    ...[query, ...objects].map(object),
  ]
    .map((definition) => described() + definition)
    .join("\n");
}

const LISTS = ["fields", "values", "types", "interfaces", "directives"];

/** Definitions and extensions that add up to the schema. Some types become cores, and are referred to by either name. */
export function randomPieces(sdl: string, { below, oneIn }: Random): string[] {
  const document = parse(sdl, { noLocation: true });
  const canBeCore = ({ kind }) => kind === "ObjectTypeDefinition" || kind === "InterfaceTypeDefinition";
  const cores = new Map(
    document.definitions
      .filter((node) => canBeCore(node) && oneIn(3))
      .map(({ name }) => [name.value, [name.value, `${name.value}Core`, `${name.value}Row`][below(3)]]),
  );
  const nameNode = (value: string) => ({ kind: "Name", value });
  const eitherName = (name) => (cores.has(name.value) && oneIn(2) ? nameNode(cores.get(name.value)) : name);
  const { definitions } = visit(document, {
    NamedType: { leave: (node) => ({ ...node, name: eitherName(node.name) }) },
  });

  return definitions.flatMap((node) => {
    if (node.kind === "DirectiveDefinition") return [print(node)];
    const kind = node.kind.replace("Definition", "Extension");
    const parts = [
      { ...node },
      ...Array.from({ length: below(3) }, () => ({ kind, name: node.name && eitherName(node.name) })),
    ];
    for (const list of LISTS.filter((key) => node[key])) {
      for (const part of parts) part[list] = [];
      for (const member of node[list]) parts[below(parts.length)][list].push(member);
    }
    const [base, ...extensions] = parts;
    const core = cores.get(node.name?.value);
    if (core) {
      const marker = core.endsWith("Row") ? `@core(of: "${node.name.value}")` : "@core";
      base.name = nameNode(core);
      base.directives.push(...parse(`scalar S ${marker}`).definitions[0].directives);
    }
    return [base, ...extensions.filter((part) => LISTS.some((list) => part[list]?.length))].map(printExactly);
  });
}

/** graphql's printer indents block strings, which changes some of them. */
export function printExactly(node) {
  return print(visit(node, { StringValue: { leave: (string) => ({ ...string, block: false }) } }));
}

/** The pieces, spread over files of up to four modules. */
export function randomFiles(pieces: readonly string[], { pick, shuffled }: Random) {
  const names = shuffled(["a", "B", "c-d", "é", "10", "9"]).slice(0, pick([1, 2, 3, 4]));
  const files: Record<string, string> = {};
  for (const piece of shuffled(pieces)) {
    const path = `modules/${pick(names)}/${pick(["schema.graphql", "More.gql", "deep/er/x.graphqls"])}`;
    files[path] = `${files[path] ?? ""}${piece}\n`;
  }
  return files;
}

/** The same text for the same schema, whatever the order of its definitions, members and directives. */
export function canonical(sdl: string) {
  const sorted = (nodes) =>
    nodes
      .map((node) => [print(node), node])
      .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
      .map(([, node]) => node);
  return print(
    visit(parse(sdl), {
      leave(node) {
        if (node.kind === "StringValue") return { ...node, block: false };
        if (node.kind === "ObjectValue") return node;
        const lists = ["definitions", ...LISTS].filter((key) => node[key] && node.kind !== "ListValue");
        return { ...node, ...Object.fromEntries(lists.map((key) => [key, sorted(node[key])])) };
      },
    }),
  );
}
