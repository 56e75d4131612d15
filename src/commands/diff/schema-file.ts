// Reads the old schema version from an SDL or introspection file.
import {
  buildASTSchema,
  buildClientSchema,
  type DefinitionNode,
  type GraphQLNamedType,
  GraphQLSchema,
  type IntrospectionQuery,
  isInputObjectType,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
} from "graphql";
import { parseFile, SdlParser } from "../../compose/parse/sdl-parser.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { SourceText } from "../../diagnostics/location.js";
import { topLevelNameOf } from "../../model/changes/coordinates.js";
import type { SchemaVersion } from "../../model/changes/difference.js";
import { schemaElementsOf } from "../../model/changes/schema-elements.js";
import { spanOf } from "../../model/elements.js";
import { isRecord } from "../../project/files/json-file.js";

/** graphql 17 defines these, and a server adds them to the schema that it is given. */
const SERVER_DIRECTIVES = ["@defer", "@stream", "@experimental_disableErrorPropagation"];

/** graphql accepts any value for these keys, but the comparison needs strings. */
function checkText(key: string, value: unknown): unknown {
  if ((key === "description" || key === "deprecationReason") && value !== null && typeof value !== "string")
    throw new Error(`A "${key}" in it is not a string.`);
  return value;
}

function fromIntrospection({ body }: SourceText): GraphQLSchema {
  const json: unknown = JSON.parse(body, checkText);
  const result = isRecord(json) && isRecord(json.data) ? json.data : json;
  if (!isRecord(result) || !isRecord(result.__schema))
    throw new Error('It has neither "__schema" nor "data.__schema".');
  const introspection = result as unknown as IntrospectionQuery;
  const schema = buildClientSchema(introspection, { assumeValid: true });
  for (const listed of introspection.__schema.types) {
    const type = schema.getType(listed.name);
    if (isInputObjectType(type) && !("isOneOf" in listed)) type.extensions = { isOneOfUnknown: true };
  }
  for (const listed of introspection.__schema.directives ?? []) {
    const directive = schema.getDirective(listed.name);
    if (directive && !("isRepeatable" in listed)) directive.extensions = { isRepeatableUnknown: true };
  }
  return schema;
}

/**
 * Makes a type's first block its definition, and the others extensions. graphql would silently drop an extension
 * without a definition, as in a subgraph's SDL, and all but the last of several definitions.
 */
function withOneDefinitionEach(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const seen = new Set<string>();
  const extensionsLast = definitions.toSorted(
    (a, b) => Number(isTypeExtensionNode(a)) - Number(isTypeExtensionNode(b)),
  );
  return extensionsLast.map((node) => {
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) return node;
    const role = seen.has(node.name.value) ? "Extension" : "Definition";
    seen.add(node.name.value);
    return { ...node, kind: node.kind.replace(/(Definition|Extension)$/, role) } as DefinitionNode;
  });
}

function fromSdl(source: SourceText, diagnostics: Diagnostics): GraphQLSchema | undefined {
  const definitions: DefinitionNode[] = [];
  const diagnosticCount = diagnostics.list().length;
  parseFile(new SdlParser(source), (node) => definitions.push(node), diagnostics);
  if (diagnostics.list().length > diagnosticCount) return undefined;
  // A published schema often uses directives that it does not define.
  return buildASTSchema(
    { kind: Kind.DOCUMENT, definitions: withOneDefinitionEach(definitions) },
    { assumeValid: true },
  );
}

/** A subgraph may import `@key` under any name, but its argument keeps the name `fields`. */
function isEntity({ astNode, extensionASTNodes }: GraphQLNamedType): boolean {
  return [astNode, ...extensionASTNodes]
    .flatMap((node) => node?.directives ?? [])
    .some((use) => use.arguments?.some(({ name }) => name.value === "fields"));
}

export function schemaVersionOfFile(source: SourceText, diagnostics: Diagnostics): SchemaVersion | undefined {
  try {
    const isJson = source.path.endsWith(".json") || /^\s*\{\s*"/.test(source.body);
    const schema = isJson ? fromIntrospection(source) : fromSdl(source, diagnostics);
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
