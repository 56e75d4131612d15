// The SDL among a client's files: its own directives and types, and the fields that it adds to the server's types.
import {
  type DefinitionNode,
  extendSchema,
  type GraphQLSchema,
  isInterfaceType,
  isObjectType,
  isTypeDefinitionNode,
  Kind,
  specifiedScalarTypes,
  visit,
} from "graphql";
import type { Composition } from "../model/composition.js";
import { isExecutableLocation } from "../model/elements.js";
import type { ClientFile } from "./file.js";

/** What tells the server's SDL from the client's own. */
export interface ServerSdl {
  readonly paths: ReadonlySet<string>;
  readonly types: { has(name: string): boolean };
}

export function serverSdlOf({ project, types }: Composition): ServerSdl {
  return { paths: new Set(project.modules.flatMap(({ sources }) => sources.map(({ path }) => path))), types };
}

function isExtension(node: DefinitionNode): boolean {
  return node.kind === Kind.OBJECT_TYPE_EXTENSION || node.kind === Kind.INTERFACE_TYPE_EXTENSION;
}

/**
 * Leaves out the modules' own files and any copy of the server's schema. They would make a field valid that is hidden,
 * restricted to an audience, or removed since the copy was made.
 */
export function localDefinitionsIn(files: readonly ClientFile[], { paths, types }: ServerSdl): DefinitionNode[] {
  const redefines = (node: DefinitionNode): boolean =>
    node.kind === Kind.OBJECT_TYPE_DEFINITION && types.has(node.name.value);
  return files
    .filter(({ path }) => !paths.has(path))
    .map(({ documents }) => documents.flatMap(({ definitions }) => definitions))
    .filter((definitions) => !definitions.some(redefines))
    .flat()
    .filter((node) =>
      node.kind === Kind.DIRECTIVE_DEFINITION
        ? node.locations.some(({ value }) => isExecutableLocation(value))
        : isExtension(node) || (isTypeDefinitionNode(node) && !types.has(node.name.value)),
    );
}

/** The server's schema with the client's additions. Where both have the same name, the server's counts. */
export function withLocalDefinitions(schema: GraphQLSchema, local: readonly DefinitionNode[]): GraphQLSchema {
  if (local.length === 0) return schema;
  const defined = new Set([...Object.keys(schema.getTypeMap()), ...specifiedScalarTypes.map(({ name }) => name)]);
  const definitions: DefinitionNode[] = [];
  for (const node of local) {
    if (node.kind === Kind.DIRECTIVE_DEFINITION) {
      if (!schema.getDirective(node.name.value)) definitions.push(node);
    } else if (isTypeDefinitionNode(node)) {
      if (!defined.has(node.name.value)) definitions.push(node);
      defined.add(node.name.value);
    } else if (node.kind === Kind.OBJECT_TYPE_EXTENSION || node.kind === Kind.INTERFACE_TYPE_EXTENSION) {
      const type = schema.getType(node.name.value);
      const existing = isObjectType(type) || isInterfaceType(type) ? type.getFields() : undefined;
      const fields = node.fields?.filter(({ name }) => !existing?.[name.value]) ?? [];
      if (existing || !type) definitions.push({ ...node, fields });
    }
  }
  // A type that the client mentions and does not define would stop graphql, so it gets a scalar that accepts anything.
  const standIns: DefinitionNode[] = [];
  const document = visit({ kind: Kind.DOCUMENT, definitions } as const, {
    Directive: () => null,
    NamedType({ name }, _key, _parent, path) {
      if (defined.has(name.value)) return undefined;
      // In a list of interfaces or union members, a scalar does not fit.
      if (typeof path.at(-1) === "number") return null;
      defined.add(name.value);
      standIns.push({ kind: Kind.SCALAR_TYPE_DEFINITION, name });
      return undefined;
    },
  });
  return extendSchema(
    schema,
    { ...document, definitions: [...document.definitions, ...standIns] },
    { assumeValid: true },
  );
}
