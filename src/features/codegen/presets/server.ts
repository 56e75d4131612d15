// The generated files of the server preset, @eddeee888/gcg-typescript-resolver-files.
import { dirname } from "node:path";
import { concatenate, escapeForTemplate } from "../../../emit/bytes.js";
import { printSdl } from "../../../emit/sdl.js";
import { stringLiteral } from "../../../emit/typescript/syntax.js";
import type { Composition } from "../../../model/composition.js";
import { isRecord } from "../../../project/files/json-file.js";
import { append } from "../../../util/collections.js";
import { type OutputFile, typeScriptFile } from "../outputs.js";
import { emitPlugins } from "../plugins/emit-plugins.js";
import { Imports, parseMapping } from "../plugins/mappings.js";
import { Naming } from "../plugins/naming.js";
import type { RawOptions } from "../plugins/options.js";
import { objectType } from "../plugins/plugin-context.js";
import { emitSchemaFile } from "../schema-file.js";
import { SERVER_DEFAULTS, SERVER_ID_TYPE } from "./options.js";
import { presetScalarType } from "./scalar-types.js";
import type { ServerPreset } from "./server-files.js";
import { specifierBetween } from "./specifiers.js";

const DEFAULT_OPTIONS = {
  ...SERVER_DEFAULTS,
  namingConvention: "keep",
  optionalResolveType: true,
  resolversNonOptionalTypename: true,
  generateInternalResolversIfNeeded: { __resolveReference: true },
};

/** The options with which the preset runs the two plugins. */
export function pluginOptionsOf({ layout, files, mappers }: ServerPreset, composition: Composition): RawOptions {
  const { typesPluginsConfig = {}, scalarsOverrides = {} } = layout.options;
  const scalars = [...composition.types.values()].filter(({ kind }) => kind === "scalar");
  const scalarTypes = [
    ["ID", SERVER_ID_TYPE],
    ...(layout.usesScalarLibrary(composition) ? scalars.map(({ name }) => [name, presetScalarType(name)]) : []),
    ...Object.entries(scalarsOverrides).map(([name, { type }]) => [name, type]),
  ];
  // An enum's mapper lets a resolver file give the enum internal values.
  const enums = files.flatMap(({ type }) =>
    type.kind === "enum" ? [[type.name, type.values.map(({ name }) => stringLiteral(name)).join(" | ")]] : [],
  );
  const imported = [...mappers].map(([name, mapper]) => [
    name,
    `${specifierBetween(layout.typesPath, mapper.from, layout.options)}#${mapper.name}`,
  ]);
  return {
    ...DEFAULT_OPTIONS,
    ...typesPluginsConfig,
    scalars: Object.fromEntries(scalarTypes.filter(([, type]) => type)),
    mappers: {
      ...Object.fromEntries([...enums, ...imported]),
      ...(isRecord(typesPluginsConfig.mappers) && typesPluginsConfig.mappers),
    },
  };
}

function emitMainFile(
  path: string,
  files: ServerPreset["files"],
  preset: ServerPreset,
  composition: Composition,
): OutputFile {
  const { layout } = preset;
  const imports = new Imports();
  const typeName = new Naming({ ...DEFAULT_OPTIONS, ...layout.options.typesPluginsConfig }).allResolvers();
  imports.add({
    source: specifierBetween(path, layout.typesPath, layout.options),
    exported: typeName,
    local: typeName,
  });
  const taken = new Set([typeName, "resolvers"]);
  function importOf({ external, coordinate, rootField, type, path: file }: (typeof files)[number]): string {
    let local = `${coordinate.replace(".", "_")}${rootField ? "" : "_resolvers"}`;
    while (taken.has(local)) local += "$";
    taken.add(local);
    const { source = "", exported = "" } = parseMapping(external ?? "", local)?.imported ?? {};
    if (external)
      return imports.add(
        { source: source.replace(/^~|^(?!\.)/, (start) => (start ? "" : "./")), exported, local },
        true,
      );
    return imports.add(
      { source: specifierBetween(path, file, layout.options), exported: (rootField ?? type).name, local },
      true,
    );
  }

  const byType = new Map<string, (typeof files)[number][]>();
  for (const file of files) append(byType, file.type.name, file);
  const entries = [...byType].map(([name, parts]) => {
    const values = parts.map((file) => {
      const isSpread = parts.length > 1 && !file.rootField;
      // gqlx's own types check a finished module's resolvers, and are not assignable to Codegen's.
      const isChecked = composition.project.modulesWithoutTypes.has(file.module);
      const value = importOf(file) + (isChecked ? "" : isSpread ? " as object" : " as never");
      if (isSpread) return `...${isChecked ? value : `(${value})`}`;
      return file.rootField ? `${file.rootField.name}: ${value}` : value;
    });
    const isObject = parts.length > 1 || parts[0]?.rootField;
    return `  ${name}: ${isObject ? `{\n${values.map((value) => `    ${value},\n`).join("")}  }` : values[0]},\n`;
  });
  return typeScriptFile(path, `${imports.print()}\nexport const resolvers: ${typeName} = ${objectType(entries)};\n`);
}

function emitTypeDefs({ layout }: ServerPreset, composition: Composition): OutputFile[] {
  const textsByPath = new Map<string, string[]>();
  for (const { path, body } of composition.modules.flatMap(({ sources }) => sources)) {
    const target = layout.typeDefsPathFor(dirname(path));
    if (target) append(textsByPath, target, body);
  }
  return [...textsByPath].map(([path, texts]) => {
    const sdl = layout.splitsTypeDefs ? Buffer.from(texts.join("\n")) : printSdl(composition);
    const start = 'import { type DocumentNode, parse } from "graphql";\n\nconst sdl = `';
    const end = "`;\n\nexport const typeDefs: DocumentNode = parse(sdl, { noLocation: true });\n";
    return { path, bytes: concatenate([typeScriptFile(path, start).bytes, ...escapeForTemplate(sdl), end]) };
  });
}

export function emitServerPreset(preset: ServerPreset, composition: Composition): OutputFile[] {
  const { layout, files } = preset;
  const { add = {}, mergeSchema } = layout.options;
  const options = pluginOptionsOf(preset, composition);
  const plugins = [
    { name: "typescript", options },
    { name: "typescript-resolvers", options },
    ...Object.entries(add).flatMap(([path, added]) =>
      layout.resolve(path) === layout.typesPath ? { name: "add", options: added } : [],
    ),
  ];
  const byMainPath = new Map<string, (typeof files)[number][]>();
  for (const file of files) append(byMainPath, layout.mainPathFor(file.folder), file);
  const schemaOptions = (typeof mergeSchema === "object" && mergeSchema.config) || {};
  return [
    typeScriptFile(layout.typesPath, emitPlugins(composition, plugins)),
    ...[...byMainPath].map(([path, own]) =>
      emitMainFile(
        path,
        own.filter(({ exists, external }) => exists || external),
        preset,
        composition,
      ),
    ),
    ...emitTypeDefs(preset, composition),
    ...(layout.schemaPath
      ? [emitSchemaFile(composition, layout.schemaPath, [{ name: "schema-ast", options: schemaOptions }])]
      : []),
  ];
}
