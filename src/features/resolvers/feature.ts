import { dirname } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.js";
import { ImportScope } from "../../emit/typescript/import-scope.js";
import { Specifiers } from "../../emit/typescript/specifiers.js";
import { bracketed, propertyKey } from "../../emit/typescript/syntax.js";
import type { Composition } from "../../model/composition.js";
import type { Feature } from "../../model/feature.js";
import { moduleSlicesOf } from "../../model/module-slices.js";
import type { Module } from "../../project/modules.js";
import { append } from "../../util/collections.js";
import { convertCase } from "../../util/letter-case.js";
import { type EntryFile, findResolvers, type ModuleResolvers } from "./find-files.js";

declare module "../../model/composition.js" {
  interface FeatureData {
    readonly moduleResolvers: ReadonlyMap<Module, ModuleResolvers>;
  }
}

function joinedFile({ project, featureData }: Composition, path: string, diagnostics: Diagnostics): string {
  const scope = new ImportScope(["resolvers"]);
  const specifiers = new Specifiers(project, diagnostics);
  const importer = { folder: dirname(path), package: project.serverPackage };
  const lines = [...(featureData.moduleResolvers ?? [])].map(([module, found]) => {
    const importFrom = (file: string, exported: string, local: string): string =>
      scope.importValue(specifiers.ofFile(importer, module, file), exported, local);
    const prefix = convertCase("CAMEL_CASE", module.name.replace(/\W/g, "_")).replace(/^\d/, "_$&");
    if (found.kind === "file")
      return `  ${propertyKey(module.name)}: ${importFrom(found.path, "resolvers", `${prefix}Resolvers`)},\n`;

    const byType = new Map<string, EntryFile[]>();
    for (const file of found.files) append(byType, file.type, file);
    const entries = [...byType].map(([type, files]) => {
      const parts = files.map(({ path: file, field }) =>
        field
          ? `${field}: ${importFrom(file, field, `${type}_${field}`)}`
          : `...${importFrom(file, type, `${prefix}_${type}`)}`,
      );
      const [only] = parts;
      return `${type}: ${parts.length === 1 && only?.startsWith("...") ? only.slice("...".length) : bracketed("{", parts, "    ")}`;
    });
    return `  ${propertyKey(module.name)}: ${bracketed("{", entries, "  ")},\n`;
  });
  return scope.file([
    `/** Every module's resolvers, for \`createSchema({ resolvers })\`. */\nexport const resolvers = {\n${lines.join("")}} as const;\n`,
  ]);
}

/** The config key `resolvers`: a file that joins the resolvers of all modules. */
export const resolvers: Feature = {
  readFiles(composition, reader) {
    const found = [...moduleSlicesOf(composition)].flatMap(([module, slice]) => {
      const own = composition.project.modulesWithoutTypes.has(module)
        ? undefined
        : findResolvers(reader, module, slice);
      return own ? [[module, own] as const] : [];
    });
    return { moduleResolvers: new Map(found) };
  },
  emit(composition, diagnostics) {
    const path = composition.project.config.resolvers;
    return { files: path ? [{ path, bytes: Buffer.from(joinedFile(composition, path, diagnostics)) }] : [] };
  },
};
