// Operations that are very large, or damaged at random.
import { parse, validate } from "graphql";
import { expect, test } from "vitest";
import { randomOperations, randomSource, UNCONDITIONAL, ZOO, zooSchema } from "../../support/client-operations.js";
import { createProject } from "../../support/project.js";

const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join("\n");

function clientOf(files: Record<string, string>, settings = {}) {
  return createProject({ "@zoo": ZOO, ...files }, { clients: [{ documents: "web", output: "gql", ...settings }] });
}

function chain(length: number, selections: (spread: string) => string) {
  const fragments = times(length, (level) => `fragment F${level} on Lion { ${selections(`...F${level + 1}`)} }`);
  return `query Chain { lion { ...F0 } } ${fragments} fragment F${length} on Lion { id }`;
}

test.each([
  [
    "fragments that double at each level",
    chain(40, (next) => `a: friend { id ${next} } b: friend { id ${next} }`),
    /10,000,000 characters/,
  ],
  ["fragments that nest deeply", chain(500, (next) => `friend { id ${next} }`), /more than 100 levels/],
  ["a long chain of fragments", chain(20_000, (next) => next), /more than 2,000 fragments/],
  ["deeply nested fields", `query Deep { lion ${"{ friend ".repeat(100_000)}`, /more than 100 levels/],
  ["a deeply nested value", `query Deep { animals(ids: ${"[".repeat(100_000)}`, /more than 100 levels/],
  [
    "many fields with one name that have to be compared",
    `query Wide { node { ${times(2000, () => "... on Lion { x: id } ... on Pen { x: id }")} ... on Keeper { x: hired } } }`,
    /too many fields with the same name/,
  ],
  ["many errors", `query Wrong { ${times(50_000, (index) => `gone${index}`)} }`, /more than 1,000 errors/],
])("%s: the limit is named, and nothing is written", async (_, operations, message) => {
  const project = clientOf({ "web/a.graphql": operations });
  const { diagnostics } = await project.build();
  expect(diagnostics.filter(({ rule }) => rule === "limit")).toMatchObject([
    { message: expect.stringMatching(message), file: "web/a.graphql" },
  ]);
  expect(project.exists("gql")).toBe(false);
});

test("diff refuses a long chain of fragments too", async () => {
  const project = createProject({ "@zoo": ZOO, "old.graphql": ZOO, "a.graphql": chain(5000, (next) => next) });
  const { status, output } = project.gqlx("diff", "old.graphql", "--operations", "a.graphql");
  expect([status, output]).toEqual([1, expect.stringContaining("more than 2,000 fragments")]);
});

test("masking types fragments that double at each level", async () => {
  const operations = chain(40, (next) => `a: friend { id ${next} } b: friend { id ${next} }`);
  expect((await clientOf({ "web/a.graphql": operations }, { masking: true }).build()).diagnostics).toEqual([]);
});

test("graphql's limit on comparing fields applies to each operation, not to the whole client", async () => {
  // The two fields named `friend` have different types, so every pair in the operation is compared.
  const fields = `${times(150, () => "... on Lion { id }")} ... on Lion { friend { id } } ... on Wolf { friend { id } }`;
  const operations = times(40, (index) => `query Q${index} { node { ${fields} } }`);
  expect((await clientOf({ "web/a.graphql": operations }).build()).diagnostics).toEqual([]);
});

const WORDS =
  `id name mane friend age lion node animals size Lion Pen Node Found Day Gone __typename __schema ... on { } ( ) :
  $a $b $ids @skip(if:$a) @include(if:1) @gone x: name: (id:1) (id:true) (id:1,id:2) (first:1.5) (first:"1") (first:2147483648) (gone:1)
  (filter:{name:1}) (diet:PLANTS) {id} ...Gone ...NodePart ...PenPart " """ \\ é [ ! fragment query`.split(/\s+/);

/** Replaces, inserts or removes up to two words. */
function damaged(text: string, random: (below: number) => number) {
  const words = text.split(/\s+/);
  for (let edit = random(2); edit < 2; edit++)
    words.splice(3 + random(words.length - 3), random(2), ...(random(5) > 0 ? [WORDS[random(WORDS.length)]] : []));
  return words.join(" ");
}

/** Without graphql's suggestions, which gqlx gives as hints. Undefined after a syntax error. */
function graphqlsMessages(text: string) {
  try {
    const errors = validate(zooSchema, parse(text), undefined, { maxErrors: 1000 });
    const messages = errors.map(({ message }) => message.replace(/ Did you mean .*/, ""));
    return [...new Set(messages.filter((message) => !/is never used\.$/.test(message)))].sort();
  } catch {
    return undefined;
  }
}

test("damaged operations get the errors that graphql finds, and no others", async () => {
  const random = randomSource(7);
  const fragments = UNCONDITIONAL.match(/^fragment (NodePart|PenPart) .*/gm)?.join("\n");
  const sources = randomOperations(8, 100, "any").split(/\n(?=query)/);
  const texts = Array.from(
    { length: 600 },
    (_, index) => `${damaged(sources[index % sources.length], random)}\n${fragments}`,
  ).map((text, index) => text.replace(/\b(Q\d+|NodePart|PenPart)/g, `N${index}$1`));
  const isSingle = (text: string) => !/.\b(query|fragment) (?!N\d)|\} \{/.test(text);
  const cases = texts
    .filter(isSingle)
    .map((text, index) => ({ text, file: `web/${index}.graphql`, expected: graphqlsMessages(text) }));
  // A syntax error would hide the unknown fragments in the other files.
  const builds = [true, false].map((isParsed) => {
    const files = cases.flatMap(({ file, text, expected }) => (Boolean(expected) === isParsed ? [[file, text]] : []));
    return clientOf(Object.fromEntries(files)).build();
  });
  const diagnostics = (await Promise.all(builds)).flatMap((result) => result.diagnostics);
  const kinds = { syntax: 0, invalid: 0, valid: 0 };
  for (const { text, file, expected } of cases) {
    const errors = diagnostics.filter((found) => found.file === file && found.severity === "error");
    kinds[expected ? (expected.length > 0 ? "invalid" : "valid") : "syntax"]++;
    if (expected) expect([...new Set(errors.map(({ message }) => message))].sort(), text).toEqual(expected);
    else
      expect(
        errors.map(({ rule }) => rule),
        text,
      ).toContain("syntax");
  }
  expect(Math.min(...Object.values(kinds))).toBeGreaterThan(20);
});

test("damaged scripts get diagnostics with a place, and never stop the build with an exception", async () => {
  const random = randomSource(9);
  const pieces = [
    "`",
    "${",
    "}",
    `\${part}`,
    "gql",
    "(",
    ")",
    "\\",
    "\\u{",
    "/*",
    '"',
    "<script>",
    "</script>",
    "\r",
    "\0",
    "...",
  ];
  const files = Object.fromEntries(
    Array.from({ length: 300 }, (_, index) => {
      const code = `import { a } from "./${index + 1}";\nconst part = gql\`fragment P${index} on Lion { id }\`;\ngraphql(\`query S${index} { lion { ...P${index} } } \${part} \${a}\`);`;
      const extension = ["ts", "tsx", "vue"][index % 3];
      const text = extension === "vue" ? `<script>${code}</script>` : code;
      const at = random(text.length);
      return [
        `web/${index}.${extension}`,
        text.slice(0, at) + pieces[random(pieces.length)] + text.slice(at + random(3)),
      ];
    }),
  );
  const { diagnostics } = await clientOf(files).build();
  expect(diagnostics.length).toBeGreaterThan(100);
  expect(diagnostics.filter(({ file, line }) => !(file in files) || !line)).toEqual([]);
});
