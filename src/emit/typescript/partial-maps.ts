// The types that let `createSchema` take a module's resolvers as a list of maps, or with `__isTypeOf` in place of
// `__resolveType`. They apply only to such a call, so every other call is checked against `ModuleResolvers` alone.
import type { Composition } from "../../model/composition.js";
import { isAbstract } from "../../model/elements.js";
import { union } from "./syntax.js";

/** In the syntax of helper-definitions.ts. */
export const PARTIAL_MAP_HELPERS = {
  PartialMaps: `type ‹PartialMaps› = {
  [Module in keyof ‹ModuleResolvers›]?:
    | ‹PartialMap›<«NonNullable»<‹ModuleResolvers›[Module]>>
    | readonly []
    | readonly ‹PartialMap›<«NonNullable»<‹ModuleResolvers›[Module]>>[];
};`,
  PartialMap: "type ‹PartialMap›<Whole> = { [Type in keyof Whole]?: «Partial»<Whole[Type]> };",
  AddsUp: `/** Requires that each module's maps add up. It is \`never\` unless the call has a list, or relies on \`__isTypeOf\`. */
type ‹AddsUp›<Given> = [‹ModulesWithList›<Given> | ‹Tested›<Given>] extends [never]
  ? never
  : {
      [Module in keyof ‹ModuleResolvers›]: Module extends keyof Given
        ? ‹Checked›<«NonNullable»<‹ModuleResolvers›[Module]>, Given[Module], ‹Tested›<Given>>
        : ‹ModuleResolvers›[Module];
    } & { [Module in «Exclude»<keyof Given, keyof ‹ModuleResolvers›>]: never };`,
  Checked: `type ‹Checked›<Whole, Maps, Excused> = [‹Mistakes›<Whole, Maps, Excused>] extends [never]
  ? Maps extends readonly unknown[]
    ? readonly ‹PartialMap›<Whole>[]
    : ‹PartialMap›<Whole> | (Maps & undefined)
  : «Record»<‹Mistakes›<Whole, Maps, Excused>, never>;`,
  WhileInferring: `/**
 * Lets the compiler infer \`Given\`. It checks a call once before it has typed the functions written in it, and
 * \`Given\` is \`never\` only then.
 */
type ‹WhileInferring›<Given> =
  | ([Given] extends [never] ? ‹PartialMaps› : never)
  | (Given & ([Given] extends [never] ? unknown : never));`,
  ModulesWithList: `type ‹ModulesWithList›<Given> = keyof {
  [Module in keyof Given as Given[Module] extends readonly unknown[] ? ‹UnlessAny›<Given[Module], Module> : never]: true;
};`,
  UnlessAny: "type ‹UnlessAny›<Value, Result> = 0 extends 1 & Value ? never : Result;",
  Mistakes: `type ‹Mistakes›<Whole, Maps, Excused> = ‹UnlessAny›<
  Maps,
  | \`\${«Exclude»<‹Coordinates›<Whole>, ‹Coordinates›<Maps> | Excused>} has no resolver\`
  | \`\${‹Repeated›<Maps>} is given twice\`
>;`,
  Coordinates: `/** \`Type.field\` for each resolver that a map, or a list of maps, is certain to have. */
type ‹Coordinates›<Maps> = Maps extends readonly (infer Item)[]
  ? ‹CoordinatesIn›<Item>
  : ‹CoordinatesIn›<Maps>;`,
  CoordinatesIn: `type ‹CoordinatesIn›<Part> = Part extends unknown
  ? keyof {
      [Type in keyof ‹Needed›<Part> as \`\${Type & string}.\${keyof ‹Needed›<‹Needed›<Part>[Type]> & string}\`]: true;
    } &
      string
  : never;`,
  Repeated: `type ‹Repeated›<Maps> = Maps extends readonly [infer First, ...infer Rest]
  ? (‹Coordinates›<First> & ‹Coordinates›<Rest>) | ‹Repeated›<Rest>
  : never;`,
  Tested: `/** Each \`__resolveType\` that is not needed, because every member has \`__isTypeOf\`. */
type ‹Tested›<Given> = keyof {
  [Name in keyof ‹TypeTests› as ‹TypeTests›[Name] extends ‹Coordinates›<Given[keyof Given]>
    ? ‹UnlessAny›<Given[keyof Given], Name>
    : never]: true;
};`,
} as const;

/** The declaration of `TypeTests`, which has the `__isTypeOf` of the members for each `__resolveType`. */
export function typeTestsTable({ types }: Composition): string {
  const lines = [...types.values()]
    .filter((type) => isAbstract(type) && type.resolveType !== "none" && type.members.length > 0)
    .map(
      ({ name, members }) =>
        `  "${name}.__resolveType":${union(
          members.map((member) => `"${member.name}.__isTypeOf"`),
          "  ",
        )};\n`,
    );
  return `type TypeTests = ${lines.length > 0 ? `{\n${lines.join("")}}` : "unknown"};\n`;
}
