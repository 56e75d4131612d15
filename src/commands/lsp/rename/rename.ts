import { formatLocation, locationOf } from "../../../diagnostics/location.js";
import { hasDatabaseHeader } from "../../../project/files/database-header.js";
import { type Changes, Refused, type Replacement } from "../files/changes.js";
import { inFile } from "../files/places.js";
import { realPathOf } from "../files/unsaved-files.js";
import type { ProjectFile } from "../model/project-file.js";
import type { ProjectModel } from "../model/project-model.js";
import { findOccurrences } from "../requests/references.js";
import { isSame, type Name, writtenTextOf } from "../syntax/name.js";
import { replacementsInImports } from "./imports.js";
import { checkRenamable, newNamesFor } from "./new-names.js";
import { changesInResolvers } from "./resolvers.js";
import { replacementsInSettings } from "./settings.js";
import { checkByBuilding } from "./trial-build.js";

function checkEditable(replacements: readonly Replacement[]): void {
  for (const { name, path, body } of new Set(replacements.map(({ span }) => span.source))) {
    if (hasDatabaseHeader(body))
      throw new Refused(`${name} is written by \`gqlx postgres\`. Rename this in the database, or with a tag there.`);
    if (/[\\/]node_modules[\\/]/.test(realPathOf(path)))
      throw new Refused(`${name} has this name too, and belongs to an installed package.`);
  }
}

function readsAnyOf(project: ProjectModel, paths: ReadonlySet<string>): boolean {
  const modules = project.snapshot()?.composition.project.modules ?? [];
  return modules.some(({ sources }) => sources.some(({ path }) => paths.has(realPathOf(path))));
}

/** Throws `Refused` unless every project that reads the changed SDL still builds afterwards. */
export async function planRename(
  file: ProjectFile,
  name: Name,
  given: string,
  projects: readonly ProjectModel[],
): Promise<Changes> {
  checkRenamable(file, name);
  const newNames = newNamesFor(file, name, given);
  if (newNames[0].from === newNames[0].to) return { replacements: [] };
  const found = await findOccurrences(file, newNames);
  const inGraphql = found.names.flatMap((other): Replacement[] => {
    const newName = newNames.find((it) => it.from === writtenTextOf(other) && isSame(it, other));
    const span = inFile(other.span);
    if (newName && writtenTextOf({ span }) !== newName.from)
      throw new Refused(`${formatLocation(locationOf(span))} spells the name in pieces. Write it as one word first.`);
    return newName ? [{ span, text: newName.to }] : [];
  });
  const inResolvers = changesInResolvers(file, found, newNames);
  const inSettings = replacementsInSettings(file.snapshot.composition.project, newNames);
  const all = [...inGraphql, ...inResolvers.replacements, ...inSettings, ...replacementsInImports(file, newNames)];
  const replacements = [...new Map(all.map((it) => [`${it.span.start} ${it.span.source.path}`, it])).values()];
  checkEditable(replacements);

  const changes = { ...inResolvers, replacements };
  const paths = new Set([...new Set(replacements.map(({ span }) => span.source.path))].map(realPathOf));
  const others = projects.filter((project) => project !== file.project && readsAnyOf(project, paths));
  for (const project of [file.project, ...others]) checkByBuilding(project, changes, newNames[0].from);
  return changes;
}
