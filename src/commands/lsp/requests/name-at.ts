import type { Span } from "../../../diagnostics/location.js";
import { spanOf } from "../../../model/elements.js";
import { isScript } from "../../../operations/scripts/parse.js";
import { isCodeFile } from "../../../project/files/file-kinds.js";
import { inFile } from "../files/places.js";
import { moduleAround, type ProjectFile } from "../model/project-file.js";
import { ResolverSearch } from "../resolvers/resolver-search.js";
import { certainNamesIn, errorCodesIn } from "../syntax/code-names.js";
import type { Name } from "../syntax/name.js";
import { namesIn } from "../syntax/names.js";

/** A cursor between two names belongs to the second. */
function findAt(names: readonly Name[], offset: number): Name | undefined {
  const touching = names.filter(({ span }) => inFile(span).start <= offset && offset <= inFile(span).end);
  return touching.find(({ span }) => offset < inFile(span).end) ?? touching[0];
}

/** The names in the file's GraphQL that touch this range. */
export function namesAround({ source, definitions, schema }: ProjectFile, from: number, to: number): Name[] {
  const touches = (span: Span): boolean => inFile(span).start <= to && from <= inFile(span).end;
  // In a script, a constant can put a part of a definition anywhere in the file.
  const near = definitions.filter((node) => isScript(source.path) || touches(spanOf(node)));
  return namesIn(near, schema).filter(({ span }) => touches(span));
}

/** Rules out most words in most scripts before TypeScript has to be loaded. */
function mayBeResolverKey({ source, snapshot }: ProjectFile, offset: number): boolean {
  const { composition, schema } = snapshot;
  const isAboutResolvers = /resolver/i.test(source.name + source.body);
  if (!isCodeFile(source.path) || !(isAboutResolvers || moduleAround(composition.project.modules, source.path)))
    return false;
  const [before = ""] = /\w*$/.exec(source.body.slice(Math.max(0, offset - 200), offset)) ?? [];
  const word = before + /^\w*/.exec(source.body.slice(offset, offset + 200))?.[0];
  const has = ({ name }: { readonly name: string }): boolean => name === word;
  return schema.types().some((type) => has(type) || type.fields.some(has) || type.values.some(has));
}

/** The name at an offset: in GraphQL, in a resolver map, or an error's in any script. */
export async function nameAt(file: ProjectFile, offset: number): Promise<Name | undefined> {
  const { source, schema } = file;
  const inGraphql = findAt(namesAround(file, offset, offset), offset);
  if (inGraphql || !isScript(source.path) || !schema.composition) return inGraphql;
  const keys = mayBeResolverKey(file, offset) ? await ResolverSearch.of(file).inScript(source.path) : [];
  return (
    findAt(keys, offset) ??
    findAt(certainNamesIn(source, schema.composition), offset) ??
    findAt(errorCodesIn(source, schema.composition), offset)
  );
}
