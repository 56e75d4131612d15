// Removes from a definition what Apollo Client, Relay and urql handle themselves, and do not send as it is written.
import {
  type ASTNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLSchema,
  Kind,
  type SelectionSetNode,
  visit,
} from "graphql";
import { isExecutableLocation } from "../model/elements.js";

/** The server never sees a selection that has one of these. */
const LOCAL_SELECTION = ["client", "rest"];

// biome-ignore format: one group for each library
const CLIENT_DIRECTIVES = new Set([
  ...LOCAL_SELECTION,
  // Servers add these with a plugin, so a schema rarely lists them.
  "defer", "stream",
  // Apollo Client
  "connection", "export", "nonreactive", "type", "unmask",
  // Relay
  "alias", "appendEdge", "appendNode", "argumentDefinitions", "arguments", "assignable", "catch",
  "dangerously_unaliased_fixme", "deleteEdge", "deleteRecord", "exec_time_resolvers", "inline", "match", "module",
  "no_inline", "preloadable", "prependEdge", "prependNode", "raw_response_type", "refetchable", "relay",
  "relay_test_operation", "required", "stream_connection", "throwOnFieldError", "updatable", "waterfall",
  // urql, which also keeps every directive that starts with an underscore to itself
  "optional", "populate",
]);

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } };

export interface SentDefinition {
  readonly node: ExecutableDefinitionNode;
  /** True if nothing of it is left for the server. */
  readonly isLocal: boolean;
  /** The variables that the removed parts use or export. */
  readonly localVariables: ReadonlySet<string>;
  /** The uses of a Relay fragment's own arguments, which the operation does not declare. */
  readonly fragmentArguments: ReadonlySet<ASTNode>;
}

export function isClientDirective({ name: { value: name } }: DirectiveNode, schema: GraphQLSchema): boolean {
  if (!CLIENT_DIRECTIVES.has(name) && !name.startsWith("_")) return false;
  // A server's own directive of that name is validated like any other.
  return !schema.getDirective(name)?.locations.some(isExecutableLocation);
}

export function withoutClientParts(definition: ExecutableDefinitionNode, schema: GraphQLSchema): SentDefinition {
  const localVariables = new Set<string>();
  const fragmentArguments = new Set<ASTNode>();
  const find = ({ directives }: Pick<FieldNode, "directives">, names: readonly string[]): DirectiveNode | undefined =>
    directives?.find((it) => names.includes(it.name.value) && isClientDirective(it, schema));
  const ownArguments = find(definition, ["argumentDefinitions"])?.arguments?.map(({ name }) => name.value) ?? [];
  function remove(removed: ASTNode): null {
    visit(removed, {
      Variable: ({ name }) => void localVariables.add(name.value),
      Directive({ name, arguments: [first] = [] }) {
        if (name.value === "export" && first?.value.kind === Kind.STRING) localVariables.add(first.value.value);
      },
    });
    return null;
  }
  const removeIfLocal = (node: ASTNode & Pick<FieldNode, "directives">): null | undefined =>
    find(node, LOCAL_SELECTION) && remove(node);
  // Clients add `__typename` to a selection, so one without other fields is still valid.
  const onlyTypename: SelectionSetNode = { kind: Kind.SELECTION_SET, selections: [TYPENAME] };

  const isWhollyLocal = removeIfLocal(definition) === null;
  const node = visit(isWhollyLocal ? { ...definition, selectionSet: onlyTypename } : definition, {
    Directive: (directive) => (isClientDirective(directive, schema) ? remove(directive) : undefined),
    InlineFragment: removeIfLocal,
    FragmentSpread: removeIfLocal,
    Field(field) {
      // `__id` is the key of a record in Relay's store.
      if (field.name.value === "__id" || removeIfLocal(field) === null) return null;
      return !field.selectionSet && find(field, ["populate"]) ? { ...field, selectionSet: onlyTypename } : undefined;
    },
    SelectionSet: { leave: ({ selections }) => (selections.length === 0 ? onlyTypename : undefined) },
    Variable(variable) {
      if (ownArguments.includes(variable.name.value)) fragmentArguments.add(variable);
    },
  });
  return { node, isLocal: node.selectionSet === onlyTypename, localVariables, fragmentArguments };
}
