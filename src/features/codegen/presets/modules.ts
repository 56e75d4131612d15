// The generated files of @graphql-codegen/graphql-modules-preset: the types of the whole schema, and a file in each
// module's folder that picks the module's part of them.
import { stringLiteral } from "../../../emit/typescript/syntax.js";
import type { Composition } from "../../../model/composition.js";
import { BUILT_IN_SCALARS } from "../../../model/elements.js";
import type { Declaration, SchemaType } from "../../../model/schema.js";
import { append } from "../../../util/collections.js";
import { isWithin, relativePath } from "../../../util/paths.js";
import { type Output, type OutputFile, resolvePath, typeScriptFile } from "../outputs.js";
import { emitPlugins, withAddedText } from "../plugins/emit-plugins.js";
import { pascalCase } from "../plugins/letter-cases.js";
import { Naming } from "../plugins/naming.js";
import { objectType } from "../plugins/plugin-context.js";
import { schemaViewOf } from "../plugins/schema-view.js";
import { PluginVersion } from "../plugins/versions.js";
import { type ModulesOptions, presetOptions } from "./options.js";
import { specifierBetween } from "./specifiers.js";

/** What one folder's SDL says about one type. */
interface TypePart {
  readonly type: SchemaType;
  readonly isDefined: boolean;
  readonly members: readonly string[];
  readonly hasIsTypeOf: boolean;
}

function literals(names: readonly string[]): string {
  return names.map(stringLiteral).join(" | ") || "never";
}

export function baseTypesPathOf({ path, presetConfig }: Output): string {
  return resolvePath(path, presetOptions("modules", presetConfig).baseTypesPath ?? "");
}

function typePartsOf(composition: Composition, declarations: readonly Declaration[]): TypePart[] {
  const { types } = schemaViewOf(composition);
  const isOld = new PluginVersion(composition.project.config.codegen?.versions?.["typescript-resolvers"]).isBefore(5);
  const inUnions = new Set(
    declarations.flatMap((part) =>
      part.kind === "union" && !part.isExtension ? part.members.map(({ name }) => name) : [],
    ),
  );
  const byType = new Map<SchemaType, Declaration[]>();
  for (const declaration of declarations) {
    const type = types.get(declaration.name);
    if (type) append(byType, type, declaration);
  }
  return [...byType].map(([type, parts]) => {
    const isDefined = type.root !== undefined || parts.some(({ isExtension }) => !isExtension);
    const isMember = inUnions.has(type.name) || parts.some(({ interfaces }) => interfaces.length > 0);
    const members = parts.flatMap(({ fields, inputFields, values }) => [
      ...fields.filter(({ hidden }) => !hidden),
      ...inputFields,
      ...values,
    ]);
    return {
      type,
      isDefined,
      members: [...new Set(members.map(({ name }) => name))],
      hasIsTypeOf: type.kind === "object" && !type.root && isDefined && (isOld || isMember),
    };
  });
}

function moduleBlocks(
  composition: Composition,
  declarations: readonly Declaration[],
  { prefix, naming, options }: { prefix: string; naming: Naming; options: ModulesOptions },
): string[] {
  const { importTypesNamespace: base = "Types", requireRootResolvers, useGraphQLModules = true } = options;
  const { types } = schemaViewOf(composition);
  const parts = typePartsOf(composition, declarations);
  const ofKind = (...kinds: string[]): TypePart[] => parts.filter(({ type }) => kinds.includes(type.kind));
  const partsByName = new Map(parts.map((part) => [part.type.name, part]));
  const isRequired = ({ type }: TypePart): boolean => requireRootResolvers === true && type.root !== undefined;

  const used = new Set(
    declarations.flatMap(({ name, mentions }) => [name, ...mentions.map((mention) => mention.name)]),
  );
  const aliases = [...used].flatMap((name) => {
    const part = partsByName.get(name);
    if (!types.has(name) || part?.type.kind === "scalar") return [];
    let text = `${base}.${naming.type(name)}`;
    if (part?.isDefined && part.type.kind !== "union")
      text = part.type.kind === "enum" ? literals(part.members) : `Pick<${text}, ${literals(part.members)}>`;
    return `export type ${prefix}${name} = ${text};\n`;
  });
  const scalars = ofKind("scalar").map(({ type }) => type.name);
  const scalarTypes = [
    ...(scalars.length > 0 ? [`export type ${prefix}Scalars = Pick<${base}.Scalars, ${literals(scalars)}>;\n`] : []),
    ...scalars.map(
      (name) => `export type ${prefix}${naming.scalarConfig(name)} = ${base}.${naming.scalarConfig(name)};\n`,
    ),
  ];
  const resolverTypes = ofKind("object", "interface").map((part) => {
    const keys = literals(part.hasIsTypeOf ? [...part.members, "__isTypeOf"] : part.members);
    const picked = `Pick<${base}.${naming.resolvers(part.type.name)}, ${keys}>`;
    return `export type ${prefix}${part.type.name}Resolvers = ${isRequired(part) ? `Required<${picked}>` : picked};\n`;
  });
  const entries = [
    ...ofKind("object").map(
      (part) => `  ${part.type.name}${isRequired(part) ? "" : "?"}: ${prefix}${part.type.name}Resolvers;\n`,
    ),
    ...scalars.map((name) => `  ${name}?: ${base}.${naming.allResolvers()}["${name}"];\n`),
  ];
  const middleware = [{ type: { name: '"*"' }, members: [] }, ...ofKind("object")].map(({ type, members }) => {
    const lines = ['"*"', ...members].map((key) => `    ${key}?: gm.Middleware[];\n`);
    return `  ${type.name}?: {\n${lines.join("")}  };\n`;
  });
  return [
    aliases.join(""),
    scalarTypes.join(""),
    resolverTypes.join(""),
    entries.length > 0 ? `export interface ${prefix}Resolvers ${objectType(entries)}\n` : "",
    useGraphQLModules ? `export interface ${prefix}MiddlewareMap ${objectType(middleware)}\n` : "",
  ].filter(Boolean);
}

export function emitModulesPreset(
  output: Output,
  composition: Composition,
  declarations: readonly Declaration[],
): OutputFile[] {
  const options = presetOptions("modules", output.presetConfig);
  const { encapsulateModuleTypes = "namespace", importTypesNamespace = "Types", filename = "" } = options;
  const naming = new Naming(output.config);
  const basePath = baseTypesPathOf(output);

  const plugins = output.plugins.map(({ name, ownOptions }) => ({
    name,
    options: { ...output.config, enumsAsTypes: true, ...ownOptions },
  }));
  const scalarAliases = [...schemaViewOf(composition).types.values()]
    .filter(({ kind, name }) => kind === "scalar" && !BUILT_IN_SCALARS.has(name))
    .map(({ name }) => `export type ${naming.type(name)} = Scalars["${name}"];\n`);
  const baseFile = typeScriptFile(
    basePath,
    [emitPlugins(composition, plugins), scalarAliases.join("")].filter(Boolean).join("\n"),
  );

  const byFolder = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { path } = declaration.span.source;
    const [folder = "", ...rest] = relativePath(output.path, path).split("/");
    if (isWithin(output.path, path) && rest.length > 0) append(byFolder, folder, declaration);
  }
  const moduleFiles = [...byFolder].map(([folder, own]) => {
    const path = resolvePath(output.path, folder, filename);
    const source = options.importBaseTypesFrom ?? specifierBetween(path, basePath, output.config);
    const imports = `import type * as ${importTypesNamespace} from ${stringLiteral(source)};\n${
      options.useGraphQLModules === false ? "" : 'import type * as gm from "graphql-modules";\n'
    }`;
    const prefix = encapsulateModuleTypes === "prefix" ? `${pascalCase(folder)}_` : "";
    const blocks = moduleBlocks(composition, own, { prefix, naming, options });
    if (encapsulateModuleTypes !== "namespace") return typeScriptFile(path, withAddedText(plugins, imports, blocks));
    // In a declaration file the namespace is global, so the imports go inside it.
    const isGlobal = path.endsWith(".d.ts");
    const body = [...(isGlobal ? [imports] : []), ...blocks].join("\n").replace(/^(?=.)/gm, "  ");
    const namespace = `${isGlobal ? "declare" : "export"} namespace ${naming.convert(`${folder}Module`)} {\n${body}}\n`;
    return typeScriptFile(path, withAddedText(plugins, isGlobal ? "" : imports, [namespace]));
  });
  return [baseFile, ...moduleFiles];
}
