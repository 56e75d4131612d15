// Creates the files that the config key `resolvers` needs in order to find every resolver.
import { dirname, join, resolve } from "node:path";
import { ts } from "ts-morph";
import { bracketed, stringLiteral } from "../../../emit/typescript/syntax.js";
import { parseMapping } from "../../../features/codegen/plugins/mappings.js";
import type { ServerPreset } from "../../../features/codegen/presets/server-files.js";
import { specifierBetween } from "../../../features/codegen/presets/specifiers.js";
import { exportsName } from "../../../features/resolvers/find-files.js";
import type { Composition } from "../../../model/composition.js";
import type { Module } from "../../../project/modules.js";
import type { PendingEdits } from "../pending-edits.js";
import type { ResolverUse } from "./resolver-uses.js";

/** Whether the preset's resolver files are where the config key `resolvers` looks for them. */
export function hasDefaultLayout({ files }: ServerPreset): boolean {
  return files.every(
    ({ path, folder, coordinate }) => path === `${join(folder, "resolvers", ...coordinate.split("."))}.ts`,
  );
}

/** Gives each resolver that the preset imported from elsewhere a file in the layout. */
export function addExternalResolvers(
  edits: PendingEdits,
  { layout, files }: ServerPreset,
  { scalars, project }: Composition,
): void {
  for (const { external, exists, path, folder, type, rootField } of files) {
    const imported = parseMapping(external ?? "", "Default")?.imported;
    if (!imported || exists || (type.kind === "scalar" && scalars.get(type.name)?.implementation === imported.exported))
      continue;
    const { source, exported } = imported;
    const target = resolve(dirname(layout.mainPathFor(folder)), source);
    const specifier = source.startsWith("~") ? source.slice(1) : specifierBetween(path, target, project.config);
    edits.create(path, `export { ${exported} as ${(rootField ?? type).name} } from ${stringLiteral(specifier)};\n`);
  }
}

function exportedNameOf(checker: ts.TypeChecker, { value }: ResolverUse): string | undefined {
  const declaration =
    value && ts.findAncestor(value, (node) => ts.isVariableDeclaration(node) || ts.isExportAssignment(node));
  const module = declaration && checker.getSymbolAtLocation(declaration.getSourceFile());
  return (module ? checker.getExportsOfModule(module) : []).find((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target.declarations?.[0] === declaration;
  })?.name;
}

/** Makes the module's resolvers file export its maps as `resolvers`. Returns the maps that it cannot reach. */
export function joinMaps(
  edits: PendingEdits,
  checker: ts.TypeChecker,
  { project }: Composition,
  module: Module,
  maps: readonly ResolverUse[],
): ResolverUse[] {
  const path = module.resolversFile;
  const existing = edits.textOf(path);
  const pathOf = ({ node }: ResolverUse): string => resolve(node.getSourceFile().fileName);
  const named = maps.map((use) => ({ use, name: exportedNameOf(checker, use) }));
  const isJoined = (use: ResolverUse, name: string | undefined): boolean =>
    name === "resolvers" && (pathOf(use) === path || pathOf(use) === join(dirname(path), "resolvers/index.ts"));
  if (maps.length === 0 || (maps.length === 1 && named.every(({ use, name }) => isJoined(use, name)))) return [];
  if (existing !== undefined && exportsName(existing, "resolvers"))
    return named.flatMap(({ use, name }) => (isJoined(use, name) ? [] : use));

  const taken = new Set(["resolvers", ...(existing?.match(/[\w$]+/g) ?? [])]);
  const imports: string[] = [];
  const unreachable: ResolverUse[] = [];
  const locals = named.flatMap(({ use, name }) => {
    if (pathOf(use) === path && use.variable) return use.variable.name.getText();
    if (name === undefined || pathOf(use) === path) {
      unreachable.push(use);
      return [];
    }
    let local = name === "default" ? "map" : name;
    for (let number = 2; taken.has(local); number++) local = `${name === "default" ? "map" : name}${number}`;
    taken.add(local);
    imports.push(
      `import { ${local === name ? name : `${name} as ${local}`} } from ${stringLiteral(specifierBetween(path, pathOf(use), project.config))};\n`,
    );
    return local;
  });
  if (locals.length === 0) return unreachable;
  const joined = `export const resolvers = ${locals.length === 1 ? locals[0] : `${bracketed("[", locals, "")} as const`};\n`;
  if (existing === undefined) edits.create(path, `${imports.join("")}\n${joined}`);
  else
    edits.change(path, [
      { at: 0, text: imports.join("") },
      { at: existing.length, text: `\n${joined}` },
    ]);
  return unreachable;
}
