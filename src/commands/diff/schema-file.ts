// Reads the old schema version from an SDL or introspection file.
import { type GraphQLNamedType, GraphQLSchema } from "graphql";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { topLevelNameOf } from "../../model/changes/coordinates.js";
import type { SchemaVersion } from "../../model/changes/difference.js";
import { schemaElementsOf } from "../../model/changes/schema-elements.js";
import { spanOf } from "../../model/elements.js";
import { schemaFromFiles } from "../../operations/schema-file.js";

/** graphql 17 defines these, and a server adds them to the schema that it is given. */
const SERVER_DIRECTIVES = ["@defer", "@stream", "@experimental_disableErrorPropagation"];

/** A subgraph may import `@key` under any name, but its argument keeps the name `fields`. */
function isEntity({ astNode, extensionASTNodes }: GraphQLNamedType): boolean {
  return [astNode, ...extensionASTNodes]
    .flatMap((node) => node?.directives ?? [])
    .some((use) => use.arguments?.some(({ name }) => name.value === "fields"));
}

export function schemaVersionOfFile(source: SourceText, diagnostics: Diagnostics): SchemaVersion | undefined {
  try {
    const schema = schemaFromFiles([source], diagnostics);
    if (!schema) return undefined;
    // A subgraph may have only entities.
    if (!schema.getQueryType() && !Object.values(schema.getTypeMap()).some(isEntity))
      throw new Error("It has no query root.");
    const elements = schemaElementsOf(schema);
    return {
      schema,
      elements,
      composition: undefined,
      whole: undefined,
      originOf(coordinate) {
        const name = elements.get(coordinate)?.element.astNode?.name;
        return name && { module: undefined, span: spanOf(name) };
      },
    };
  } catch (error) {
    // graphql throws plain errors of several classes for a schema that it cannot build.
    if (!(error instanceof Error)) throw error;
    diagnostics.error("old-schema", {
      message: `${source.name} does not contain a schema to compare with. ${error.message.split("\n", 1)[0]?.slice(0, 200)}`,
      at: { file: source.name },
      hint: "Pass a file with a complete schema as SDL, or with the JSON result of an introspection query.",
    });
    return undefined;
  }
}

/** Leaves out of a schema file the built-in directives that its server added, unless the project defines them too. */
export function withoutServerDirectives(file: SchemaVersion, project: SchemaVersion): SchemaVersion {
  const added = SERVER_DIRECTIVES.filter((name) => file.elements.has(name) && !project.elements.has(name));
  if (added.length === 0) return file;
  const directives = file.schema.getDirectives().filter(({ name }) => !added.includes(`@${name}`));
  return {
    ...file,
    schema: new GraphQLSchema({ ...file.schema.toConfig(), directives, assumeValid: true }),
    elements: new Map([...file.elements].filter(([coordinate]) => !added.includes(topLevelNameOf(coordinate)))),
  };
}
