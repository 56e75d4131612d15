// What each name in Codegen's files stands for.
import { dirname } from "node:path";
import { emitOutput } from "../../../features/codegen/feature.js";
import { type Output, outputsOf, typesResolvers } from "../../../features/codegen/outputs.js";
import { Naming } from "../../../features/codegen/plugins/naming.js";
import { type RawOptions, validOptions } from "../../../features/codegen/plugins/options.js";
import { baseTypesPathOf } from "../../../features/codegen/presets/modules.js";
import { pluginOptionsOf } from "../../../features/codegen/presets/server.js";
import type { ServerPreset } from "../../../features/codegen/presets/server-files.js";
import type { Composition } from "../../../model/composition.js";

export type Meaning =
  /** `User` and `UserResolvers` */
  | { readonly kind: "type" | "typeResolvers"; readonly type: string }
  | { readonly kind: "args"; readonly type: string; readonly field: string }
  /** `Resolvers`, `ResolversTypes`, `ResolversParentTypes`, `Scalars` and `RequireFields` */
  | { readonly kind: "allResolvers" | "results" | "parents" | "scalars" | "requireFields" }
  /** `Maybe` and `InputMaybe`. In the template, `T` is the argument. */
  | { readonly kind: "maybe"; readonly template: string }
  /** `Resolver` and `ResolverFn` */
  | { readonly kind: "anyResolver" }
  /** `DateScalarConfig` */
  | { readonly kind: "scalarConfig"; readonly type: string }
  /** The server preset's `resolvers` and `typeDefs` */
  | { readonly kind: "presetValue" };

/** One output that has TypeScript files. */
export interface TypesOutput {
  readonly output: Output;
  /** The folder that the paths in `options` are relative to. */
  readonly folder: string;
  /** The options that its plugins run with. */
  readonly options: RawOptions;
  readonly preset: ServerPreset | undefined;
  /** For each of its files, the meaning of an exported name. */
  readonly files: ReadonlyMap<string, (name: string) => Meaning | undefined>;
}

function meaningsOf({ types }: Composition, options: RawOptions): Map<string, Meaning> {
  const naming = new Naming(options);
  const { maybeValue = "T | null", inputMaybeValue = maybeValue } = validOptions(options);
  const meanings = new Map<string, Meaning>([
    [naming.allResolvers(), { kind: "allResolvers" }],
    [naming.type("ResolversTypes"), { kind: "results" }],
    [naming.type("ResolversParentTypes"), { kind: "parents" }],
    ["Scalars", { kind: "scalars" }],
    ["RequireFields", { kind: "requireFields" }],
    ["Maybe", { kind: "maybe", template: maybeValue }],
    ["InputMaybe", { kind: "maybe", template: inputMaybeValue.replace(/\bMaybe<T>/g, maybeValue) }],
  ]);
  if (!("customResolverFn" in options || "customResolveInfo" in options))
    for (const name of ["Resolver", "ResolverFn"]) meanings.set(name, { kind: "anyResolver" });
  for (const { name: type, kind, fields } of types.values()) {
    meanings.set(naming.resolvers(type), { kind: "typeResolvers", type });
    for (const { name: field, args } of fields)
      if (args.length > 0) meanings.set(naming.args(type, field), { kind: "args", type, field });
    if (kind === "enum") meanings.set(type, { kind: "type", type });
    if (kind === "scalar") meanings.set(naming.scalarConfig(type), { kind: "scalarConfig", type });
    else meanings.set(kind === "enum" ? naming.enum(type) : naming.type(type), { kind: "type", type });
  }
  return meanings;
}

/** The outputs with TypeScript files. One that types resolvers comes first. */
export function typesOutputsOf(composition: Composition): TypesOutput[] {
  const outputs = outputsOf(composition.project.config).filter(({ kind }) => kind !== "schema-ast");
  return outputs
    .sort((a, b) => Number(typesResolvers(b)) - Number(typesResolvers(a)))
    .map((output) => {
      const preset = composition.featureData.serverPresets?.get(output.path);
      const isModules = output.kind === "modules";
      const typesPath = preset?.layout.typesPath ?? (isModules ? baseTypesPathOf(output) : output.path);
      const options: RawOptions = preset
        ? pluginOptionsOf(preset, composition)
        : Object.assign(
            {},
            output.config,
            isModules && { enumsAsTypes: true },
            ...output.plugins.map(({ ownOptions }) => ownOptions),
          );
      const meanings = meaningsOf(composition, options);
      // A module's file has the names as the SDL spells them.
      const inModules = meaningsOf(composition, { namingConvention: "keep" });
      const prefix = output.presetConfig.encapsulateModuleTypes === "prefix" ? /^[^_]*_/ : /^/;
      const lookUpIn =
        (path: string) =>
        (name: string): Meaning | undefined => {
          if (path === typesPath) return meanings.get(name);
          return preset ? { kind: "presetValue" } : inModules.get(name.replace(prefix, ""));
        };
      const paths = emitOutput(composition, output).map(({ path }) => path);
      const files = new Map(
        paths.filter((path) => path !== preset?.layout.schemaPath).map((path) => [path, lookUpIn(path)]),
      );
      return { output, folder: dirname(typesPath), options, preset, files };
    });
}
