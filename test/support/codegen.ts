// Runs the real GraphQL Codegen, and compares the types that it writes with gqlx's.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { checkout, createProject } from "./project.js";

const tools = join(checkout, "test/codegen-tools/node_modules");

export const versionOf = (name: string) => JSON.parse(readFileSync(join(tools, name, "package.json"), "utf8")).version;

/** A project that has Codegen, its presets and graphql-scalars installed, and no gqlx config yet. */
export function createCodegenProject(files) {
  const project = createProject({
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        skipLibCheck: true,
        module: "nodenext",
        outDir: "dist",
        rootDir: ".",
        types: ["node"],
      },
    },
    ...files,
  });
  project.remove("gqlx.config.json");
  project.remove("node_modules/graphql");
  const wanted =
    /^(@graphql-codegen|@graphql-tools|@graphql-typed-document-node|@eddeee888|graphql(-modules|-scalars)?|typescript(-resolvers)?-\d)$/;
  for (const name of readdirSync(tools).filter((entry) => wanted.test(entry)))
    project.link(`node_modules/${name}`, join(tools, name));
  project.link("node_modules/typescript", join(checkout, "node_modules/typescript"));
  return {
    ...project,
    codegen(...args: string[]) {
      const run = project.run(process.execPath, [join(tools, "@graphql-codegen/cli/cjs/bin.js"), ...args]);
      expect(run.status, run.output).toBe(0);
    },
  };
}

/** Type arguments for the exported types that have no defaults. */
const TYPE_ARGUMENTS = [
  [/^(Maybe|InputMaybe|ResolverTypeWrapper|NextResolverFn|Resolver|TypeResolveFn)$/, "<string>"],
  [/^(Exact|Incremental|WithIndex|ResolversObject|EnumResolverSignature)$/, "<{ a: 1; __typename: 'A' }>"],
  [/^(MakeOptional|MakeMaybe|MakeEmpty|Omit|RequireFields)$/, "<{ a?: 1 | null; b: 2 }, 'a'>"],
  [/^Subscription(SubscriberObject|Object|Resolver)$/, "<string, 'key', 1, 2, 3>"],
  [/^(ResolverFn|ResolverWithResolve|Subscription(SubscribeFn|ResolveFn|ResolverObject))$/, "<string, 1, 2, 3>"],
  [/Resolvers(Union|Interface)Types/, "<Record<string, 1>>"],
  [/DirectiveResolver(?!Fn|s)/, "<1, 2>"],
  [/^ReferenceResolver$/, "<1, 2, 3>"],
  [/^GraphQLRecursivePick$/, "<{ a: { b: 1; c: 2 }[] | null; d: 3 }, { a: { b: true } }>"],
];

/** Code that compiles only if gqlx exports each of Codegen's types and values, and each pair is mutually assignable. */
export function comparison(theirText: string, theirs: string, ours: string, namespace = "") {
  const lines = [...theirText.matchAll(/^\s*export (type|(?:const )?enum|interface|const) (\w+)(<\w+(?: =)?)?/gm)].map(
    ([, kind, name, parameter], index) => {
      const needsArguments = parameter && !parameter.endsWith("=");
      const args = needsArguments ? TYPE_ARGUMENTS.find(([pattern]) => pattern.test(name))?.[1] : "";
      expect(args, name).toBeDefined();
      const [a, b] = ["Ours", "Theirs"].map(
        (side) => `${kind === "const" ? "typeof " : ""}${side}.${namespace}${name}${args}`,
      );
      return `export const same${index} = (ours: ${a}, theirs: ${b}): [${b}, ${a}] => [ours, theirs];`;
    },
  );
  expect(lines.length).toBeGreaterThan(0);
  return `import type * as Ours from "${ours}";\nimport type * as Theirs from "${theirs}";\n${lines.join("\n")}\n`;
}
