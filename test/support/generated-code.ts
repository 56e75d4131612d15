/** `same<A, B>(true)` compiles only if the types are identical. `show` prints an operation's data, or else its errors. */
export const checks = `
import { graphql, type GraphQLSchema } from "graphql";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export function same<A, B>(_: Same<A, B>): void {}
export async function show(schema: GraphQLSchema, source: string, more: object = {}): Promise<void> {
  const { data, errors } = await graphql({ schema, source, ...more });
  console.log(JSON.stringify(errors?.map(({ message }) => message) ?? data));
}
`;

/** The start of a `use.ts`: the checks, `createSchema`, and each module's `Resolvers` under its capitalized name. */
export function prelude(...modules: string[]) {
  const imports = modules.map((name) => {
    const local = name.replace(/^./, (first) => first.toUpperCase());
    return `import type { Resolvers as ${local} } from "./modules/${name}/generated/resolvers.js";\n`;
  });
  return `import { createSchema } from "./generated/schema.js";\n${imports.join("")}${checks}`;
}

export function jsonLines(output: string) {
  return output.split("\n").map((line) => JSON.parse(line));
}
