// Stubs for the layout with one file for each root field and each type, which the server preset introduced.
import { dirname, join } from "node:path";
import type { Specifiers } from "../../emit/typescript/specifiers.js";
import { RESERVED_WORDS } from "../../emit/typescript/syntax.js";
import { Naming } from "../../features/codegen/plugins/naming.js";
import { pluginOptionsOf } from "../../features/codegen/presets/server.js";
import { specifierBetween } from "../../features/codegen/presets/specifiers.js";
import type { ModuleResolvers } from "../../features/resolvers/find-files.js";
import type { Composition } from "../../model/composition.js";
import type { Module } from "../../project/modules.js";
import { CodeFile } from "./code-file.js";
import type { Edit } from "./editor.js";
import type { Requirement } from "./requirements.js";
import { keyStub, NEW_FILE_STYLE, scalarImport, typeStub } from "./stubs.js";

interface Annotation {
  readonly type: string;
  readonly imported: string;
  readonly specifier: string;
}

function entryFile(path: string, requirement: Requirement, isRootField: boolean, annotation: Annotation): Edit {
  const { type, keys } = requirement;
  const name = (isRootField && keys[0]) || type.name;
  const stub = isRootField ? keyStub(type, name, NEW_FILE_STYLE) : typeStub(requirement, NEW_FILE_STYLE);
  const value = stub.join(stub.length > 2 ? "\n" : "").slice(`${name}: `.length);
  const isScalar = type.kind === "scalar";
  const imports = isScalar
    ? scalarImport(NEW_FILE_STYLE)
    : `import type { ${annotation.imported} } from ${JSON.stringify(annotation.specifier)};`;
  const rest = `${isScalar ? "" : `: ${annotation.type}`} = ${value};\n`;
  const isTaken = RESERVED_WORDS.has(name) || name === "Error" || name === annotation.imported;
  const declaration = isTaken
    ? `const resolver${rest}export { resolver as ${name} };\n`
    : `export const ${name}${rest}`;
  return {
    path,
    before: undefined,
    after: new CodeFile(Buffer.from(`${imports}\n\n${declaration}`)),
    added: [requirement],
  };
}

/** The files that the server preset would create, for the modules that still use Codegen's types. */
export function presetStubs(composition: Composition, only?: Module): Edit[] {
  return [...(composition.featureData.serverPresets?.values() ?? [])].flatMap((preset) => {
    const { layout, files, mappers } = preset;
    const naming = new Naming(pluginOptionsOf(preset, composition));
    return files.flatMap((file) => {
      const { path, type, rootField, ownFields, exists, external, module } = file;
      const isWanted = layout.asksFor(file) || (type.kind === "object" && mappers.has(type.name));
      if (only && module !== only) return [];
      if (exists || external || !isWanted || !composition.project.modulesWithoutTypes.has(module)) return [];
      const imported = naming.resolvers(type.name);
      const picked = ownFields
        ? `Pick<${imported}, ${ownFields.map(({ name }) => `"${name}"`).join(" | ")}>`
        : imported;
      const keys = rootField ? [rootField.name] : type.values.map(({ name }) => name);
      return entryFile(path, { type, keys }, rootField !== undefined, {
        type: rootField ? `NonNullable<${imported}["${rootField.name}"]>` : picked,
        imported,
        specifier: specifierBetween(path, layout.typesPath, layout.options),
      });
    });
  });
}

/** The files that are missing from a module's `resolvers/` folder. `tsc` names what an existing file lacks. */
export function folderStubs(
  module: Module,
  { folders: [folder = ""], files }: Extract<ModuleResolvers, { kind: "folder" }>,
  required: readonly Requirement[],
  specifiers: Specifiers,
): Edit[] {
  const has = (type: string, field?: string): boolean =>
    files.some((file) => file.type === type && file.field === field);
  return required.flatMap((requirement) => {
    const { name, root } = requirement.type;
    const create = (path: string, keys: readonly string[], type: string): Edit => {
      const specifier = specifiers.ofModule({ folder: dirname(path), package: undefined }, module, "resolvers");
      return entryFile(path, { ...requirement, keys }, root !== undefined, { type, imported: "Resolvers", specifier });
    };
    if (has(name)) return [];
    if (!root) return create(join(folder, `${name}.ts`), requirement.keys, `Resolvers["${name}"]`);
    const missing = requirement.keys.filter((key) => !has(name, key));
    return missing.map((key) => create(join(folder, name, `${key}.ts`), [key], `Resolvers["${name}"]["${key}"]`));
  });
}
