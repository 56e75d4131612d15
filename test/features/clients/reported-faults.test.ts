// Operations of the kinds that users of GraphQL Codegen (C) and gql.tada (T) reported as mistyped, by the report's number.
// Each comes with the code that its user needs to write. results.test.ts checks other reports against real answers.
import { expect, test } from "vitest";
import { ZOO } from "../../support/client-operations.js";
import { createProject } from "../../support/project.js";

type Case = readonly [name: string, operations: string, code: string];

const UNMASKED: Case[] = [
  [
    "C2200, a member of which nothing is selected can still come",
    "query $ { search { __typename ... on Lion { mane } } }",
    `true satisfies Same<Item<Data["search"]>["__typename"], "Lion" | "Duck" | "Keeper" | "Pen">;`,
  ],
  [
    "C2240, a fragment on an interface applies only to the union's members that implement it",
    "query $ { search { __typename ... on Named { name } ... on Lion { mane } } }",
    `const found = value<Item<Data["search"]>>();
    if (found.__typename === "Lion") [found.name, found.mane] satisfies [string, boolean];
    if (found.__typename === "Keeper") found.name satisfies string | null | undefined;
    // @ts-expect-error
    if (found.__typename === "Pen") found.name;`,
  ],
  [
    "C2407, a spread inside an inline fragment inside a fragment",
    "query $ { keeper { ...$Outer } } fragment $Outer on Keeper { favourite { __typename ... on Pen { ...$Inner } } } fragment $Inner on Pen { id }",
    `const { favourite } = value<Data["keeper"]>();
    if (favourite?.__typename === "Pen") favourite.id satisfies string;`,
  ],
  [
    "C2436, members select different things under one key",
    "query $ { animals { __typename ... on Lion { friend { mane } } ... on Duck { friend { id } } } }",
    `const animal = value<Item<Data["animals"]>>();
    if (animal.__typename === "Lion") animal.friend?.mane satisfies boolean | undefined;
    // @ts-expect-error
    if (animal.__typename === "Lion") animal.friend?.id;
    if (animal.__typename === "Duck") animal.friend?.id satisfies string | undefined;`,
  ],
  [
    "C2495, __typename comes only from a fragment on the union",
    "query $ { search { ...$Row } } fragment $Row on Found { __typename ... on Lion { label: mane } ... on Pen { width: size } }",
    `const found = value<Item<Data["search"]>>();
    if (found.__typename === "Lion") found.label satisfies boolean;
    if (found.__typename === "Pen") found.width satisfies number | null | undefined;`,
  ],
  [
    "C2956, a union inside a union is selected in two places",
    "query $ { search { __typename ... on Lion { age { __typename ... on Known { years } } } ...$Age } } fragment $Age on Found { ... on Lion { age { ... on Known { months } } } }",
    `const found = value<Item<Data["search"]>>();
    if (found.__typename === "Lion" && found.age.__typename === "Known") found.age.years + found.age.months;`,
  ],
  [
    "C5238, @include on a field with a selection",
    "query $($a: Boolean!) { keeper @include(if: $a) { id } }",
    `true satisfies Same<undefined extends Data["keeper"] ? true : false, true>;
    value<Data>().keeper?.id satisfies string | undefined;`,
  ],
  [
    "C10881, a conditional spread inside a fragment keeps its fields",
    "query $($a: Boolean!) { keeper { ...$Outer } } fragment $Outer on Keeper { name ...$Inner @include(if: $a) } fragment $Inner on Keeper { id }",
    `value<Data>().keeper.id satisfies string | undefined;`,
  ],
  [
    "C10899, @skip and @defer on one fragment",
    "query $($a: Boolean!) { keeper { name ... @skip(if: $a) @defer { id } } }",
    `true satisfies Same<Data["keeper"]["id"], string | undefined>;`,
  ],
  [
    "T365, a fragment on an interface inside one on an implementer",
    "query $ { lion { ...$Lion } } fragment $Lion on Lion { mane ...$Any } fragment $Any on Animal { __typename id }",
    `true satisfies Same<all.$LionFragment["__typename"], "Lion">;`,
  ],
  [
    "T415, a fragment on a union inside another fragment, with gql.tada's directive",
    "query $ { keeper { ...$Page } } fragment $Page on Keeper @_unmask { favourite { __typename ...$Zone } } fragment $Zone on Found @_unmask { ... on Lion { mane } ... on Pen { id } }",
    `const { favourite } = value<Data["keeper"]>();
    if (favourite?.__typename === "Lion") favourite.mane satisfies boolean;`,
  ],
  [
    "T504, two fragments and the operation select from one list",
    "query $ { keeper { ...$A ...$B animals { __typename } } } fragment $A on Keeper { animals { id } } fragment $B on Keeper { animals { name } }",
    `value<Data>().keeper.animals.map(({ id, name, __typename }) => id + name + __typename);`,
  ],
];

const MASKED: Case[] = [
  [
    "C7811, useFragment on a union",
    "query $ { search { ...$Row } } fragment $Row on Found { __typename ... on Lion { mane } ... on Pen { id } }",
    `const row = api.useFragment(all.$RowFragmentDoc, value<Item<Data["search"]>>());
    if (row.__typename === "Lion") row.mane satisfies boolean;`,
  ],
  [
    "C7811, the fragment selects nothing of some members",
    "query $ { search { ...$Row } } fragment $Row on Found { ... on Lion { mane } }",
    `const row = api.useFragment(all.$RowFragmentDoc, value<Item<Data["search"]>>());
    if ("mane" in row) row.mane satisfies boolean;`,
  ],
  [
    "a fragment on an interface is spread on an implementer",
    "query $ { keeper { ...$Row } } fragment $Row on Node { id ... on Lion { mane } }",
    `api.useFragment(all.$RowFragmentDoc, value<Data>().keeper).id satisfies string;`,
  ],
  [
    "C6826, members that share a branch keep their references",
    "query $ { animals { id ...$Row } } fragment $Row on Animal { name }",
    `api.useFragment(all.$RowFragmentDoc, value<Data>().animals).map(({ name }) => name?.length);`,
  ],
  [
    "T100, a member's fragment after narrowing",
    "query $ { animals { __typename ...$Lion } } fragment $Lion on Lion { mane }",
    `const animal = value<Item<Data["animals"]>>();
    if (animal.__typename === "Lion") api.useFragment(all.$LionFragmentDoc, animal).mane satisfies boolean;
    // @ts-expect-error
    api.useFragment(all.$LionFragmentDoc, animal);`,
  ],
  [
    "C10896, a conditional spread stays masked",
    "query $($a: Boolean!) { keeper { ...$Row @include(if: $a) } } fragment $Row on Keeper { id }",
    `const { keeper } = value<Data>();
    // @ts-expect-error
    keeper.id;
    if (api.isFragmentReady(all.$Document, all.$RowFragmentDoc, keeper)) api.useFragment(all.$RowFragmentDoc, keeper).id satisfies string;`,
  ],
  [
    "C10904, a plain spread is not partial",
    "query $ { keeper { ...$Row } } fragment $Row on Keeper { id }",
    `api.useFragment(all.$RowFragmentDoc, value<Data>().keeper).id satisfies string;`,
  ],
  [
    "C9565, a deferred spread inside a fragment",
    "query $ { keeper { ...$Outer } } fragment $Outer on Keeper { name ...$Inner @defer } fragment $Inner on Keeper { id }",
    `const outer = api.useFragment(all.$OuterFragmentDoc, value<Data>().keeper);
    for (const document of [all.$Document, all.$OuterFragmentDoc] as const)
      if (api.isFragmentReady(document, all.$InnerFragmentDoc, outer)) api.useFragment(all.$InnerFragmentDoc, outer).id;
    checks.push(() => !api.isFragmentReady(all.$Document, all.$InnerFragmentDoc, JSON.parse("{}")));
    checks.push(() => !api.isFragmentReady(all.$OuterFragmentDoc, all.$InnerFragmentDoc, JSON.parse("{}")));`,
  ],
  [
    "C10245, Apollo's @unmask on a spread",
    "query $ { keeper { ...$Row @unmask } } fragment $Row on Keeper { id }",
    `value<Data>().keeper.id satisfies string;`,
  ],
  [
    "C10299, a fragment is masked in one place and unmasked in another",
    'query $ { keeper { ...$Row @unmask(mode: "migrate") } again: keeper { ...$Row } } fragment $Row on Keeper { id }',
    `value<Data>().keeper satisfies all.$RowFragment;
    api.useFragment(all.$RowFragmentDoc, value<Data>().again).id satisfies string;`,
  ],
  [
    "T415, @_unmask on the fragment's definition",
    "query $ { keeper { ...$Row } } fragment $Row on Keeper @_unmask { id }",
    `value<Data>().keeper.id satisfies string;
    checks.push(() => !JSON.stringify(all.$Document).includes("_unmask"));`,
  ],
  [
    "C9708, makeFragmentData for a fragment that spreads another",
    "query $ { keeper { ...$Outer } } fragment $Outer on Keeper { name ...$Inner } fragment $Inner on Keeper { id }",
    `const inner = api.makeFragmentData({ id: "1" }, all.$InnerFragmentDoc);
    api.makeFragmentData({ name: "Ada", ...inner }, all.$OuterFragmentDoc) satisfies Data["keeper"];`,
  ],
  [
    "a list with null items",
    "query $ { search { ...$Row } } fragment $Row on Found { __typename }",
    `api.useFragment(all.$RowFragmentDoc, value<Data>().search)?.map((row) => row?.__typename);`,
  ],
];

const HELPERS = `export type Same<A, B> = [A, B] extends [B, A] ? true : false;
export type Item<List> = NonNullable<NonNullable<List> extends readonly (infer Element)[] ? Element : never>;
export const value = <Value>(): Value => ({ keeper: {} }) as Value;
export const checks: (() => boolean)[] = [];`;

const STYLES = { own: undefined, codegen4: { version: "4.0.0" }, codegen6: { version: "6.0.0" } };

test.each([
  ["without masking", UNMASKED, false],
  ["with masking", MASKED, true],
])("reported faults do not occur %s", async (_, cases, masking) => {
  const named = (text: string, index: number) => text.replace(/\$(?!a\b)/g, `Case${String.fromCharCode(65 + index)}x`);
  const files = { "helpers.ts": HELPERS };
  const imports: string[] = [];
  for (const [index, [, operations, code]] of cases.entries()) {
    files[`web/${index}.graphql`] = named(operations, index);
    const [compiled, ...run] = named(code, index).split(/(?=checks\.push)/);
    for (const style of Object.keys(STYLES)) {
      imports.push(`import "./${style}-${index}.js";`);
      files[`${style}-${index}.ts`] = `import * as api from "./${style}/index.js";
        import * as all from "./${style}/graphql.js";
        import { checks, type Item, type Same, value } from "./helpers.js";
        type Data = all.${named("$Query", index)};
        export type Used = [typeof api, typeof checks, Item<[]>, Same<Data, 1>, typeof value];
        export function compiled() { ${compiled} }
        ${run.join("")}`;
    }
  }
  const clients = Object.entries(STYLES).map(([output, codegen]) => ({
    documents: "web",
    output,
    masking,
    codegen: codegen && { ...codegen, config: { emitLegacyCommonJSImports: false, enumsAsTypes: true } },
  }));
  const use = `${imports.join("\n")} import { checks } from "./helpers.js"; console.log(checks.filter((check) => !check()).join());`;
  const project = createProject({ "@zoo": ZOO, ...files, "use.ts": use }, { clients });
  await project.schema();
  const errors = project
    .tsc("--noEmit")
    .output.replace(/^(\w+)-(\d+)\.ts/gm, (_, style, index) => `${cases[index][0]} (${style})`);
  expect(errors).toBe("");
  expect(await project.use(use)).toBe("");
});
