import { isAbsolute } from "node:path";
import { Kind } from "graphql";
import { isGenerated } from "../../../project/files/generated-header.js";
import { inFile, type Place, placeOf } from "../files/places.js";
import { realPathOf } from "../files/unsaved-files.js";
import { type Fragment, fragmentOf } from "../model/client-view.js";
import type { ProjectFile } from "../model/project-file.js";
import { isSame, type Name } from "../syntax/name.js";
import { namesIn } from "../syntax/names.js";

export function fragmentNamed({ definitions, client, source }: ProjectFile, name: string): Fragment | undefined {
  const own = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map(fragmentOf);
  const others = client?.fragments.filter(({ span }) => span.source.path !== source.path) ?? [];
  return [...own, ...others].find((fragment) => fragment.name === name);
}

/** `open` finds the project of a generated schema that this file's client reads. */
export function definitionOf(
  file: ProjectFile,
  name: Name,
  open: (path: string) => ProjectFile | undefined,
): Place | undefined {
  const { project, schema, snapshot, source, definitions } = file;
  const isDefinition = (other: Name): boolean => other.role === "definition" && isSame(other, name);
  if (name.kind === "audience") {
    const { config } = snapshot.composition.project;
    const index = config.audiences.indexOf(name.name);
    return index < 0 ? undefined : placeOf(config.file.valueAt(["audiences", index]));
  }
  const span = name.kind === "fragment" ? fragmentNamed(file, name.name)?.span : schema.elementOf(name)?.span;
  const text = span && inFile(span).source;
  if (!span || !text || text.path === source.path) {
    // The file's own text is newer than the model while the file is half typed.
    const scope = name.kind === "variable" && name.within ? [name.within] : definitions;
    const own = isGenerated(source.body) ? [] : namesIn(scope, schema).filter(isDefinition);
    const best = own.find((other) => span && inFile(other.span).start === inFile(span).start) ?? own[0];
    if (best || !span || !text) return best && placeOf(best.span);
  }
  if (!isAbsolute(text.path)) return undefined;
  if (!isGenerated(text.body)) return project.currentPlaceOf(span);
  const server = open(realPathOf(text.path));
  const original = server?.snapshot.schema.elementOf(name);
  return original && server?.project.currentPlaceOf(original.span);
}
