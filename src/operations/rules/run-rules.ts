// Finds what graphql's `validate` finds, but walks each definition only once, and skips what is plainly valid.
import {
  type ASTVisitFn,
  type ASTVisitor,
  type ASTVisitorKeyMap,
  type ExecutableDefinitionNode,
  GraphQLError,
  type GraphQLSchema,
  getEnterLeaveForKind,
  Kind,
  OverlappingFieldsCanBeMergedRule,
  type SelectionNode,
  TypeInfo,
  ValidationContext,
  type ValidationRule,
  visit,
  visitInParallel,
  visitWithTypeInfo,
} from "graphql";
import { QueryDocumentKeys } from "graphql/language/ast.js";
import { validationAbortedError } from "graphql/validation/validationAbortedError.js";
import { FieldConflicts } from "./field-conflicts.js";
import { PlainSelections, SchemaLookup } from "./plain-selections.js";

type VariableUsages = ReturnType<ValidationContext["getVariableUsages"]>;

/** No rule visits a name by itself, and names are half of all nodes. */
const VISITED_KEYS: ASTVisitorKeyMap = Object.fromEntries(
  Object.entries(QueryDocumentKeys).map(([kind, keys]) => [
    kind,
    keys.filter((key) => !/^(name|alias|description)$/.test(key)),
  ]),
);

/** A definition that is too large to be validated. */
export class ValidationLimitError extends GraphQLError {}

/** graphql limits this rule's work for one request, so each definition gets a limit of its own. */
function compareFields(context: ValidationContext, definition: ExecutableDefinitionNode): void {
  const typeInfo = new TypeInfo(context.getSchema());
  const own: ValidationContext = Object.create(context, { getParentType: { value: () => typeInfo.getParentType() } });
  try {
    visit(definition, visitWithTypeInfo(typeInfo, OverlappingFieldsCanBeMergedRule(own)), VISITED_KEYS);
  } catch (error) {
    if (error !== validationAbortedError && !(error instanceof RangeError)) throw error;
    const message = "This has too many fields with the same name to check that they agree. A server refuses it too.";
    context.reportError(new ValidationLimitError(message, { nodes: definition.name ?? definition }));
  }
}

export function runRules(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
  rules: readonly ValidationRule[],
  onError: (error: GraphQLError) => void,
): void {
  // An operation's rules ask for the variables of its fragments, so those are visited first.
  const isOperation = ({ kind }: ExecutableDefinitionNode): number => Number(kind === Kind.OPERATION_DEFINITION);
  const document = {
    kind: Kind.DOCUMENT,
    definitions: definitions.toSorted((a, b) => isOperation(a) - isOperation(b)),
  } as const;
  const typeInfo = new TypeInfo(schema);
  const context = new ValidationContext(schema, document, typeInfo, onError);

  const usagesByDefinition = new Map<unknown, VariableUsages>();
  let usages: VariableUsages[number][] = [];
  function startDefinition(node: ExecutableDefinitionNode): void {
    usages = [];
    usagesByDefinition.set(node, usages);
  }
  const recordVariables: ASTVisitor = {
    OperationDefinition: startDefinition,
    FragmentDefinition: startDefinition,
    VariableDefinition: () => false,
    Variable(node) {
      usages.push({
        node,
        type: typeInfo.getInputType(),
        defaultValue: typeInfo.getDefaultValue(),
        parentType: typeInfo.getParentInputType(),
      });
    },
  };
  context.getVariableUsages = (node) => usagesByDefinition.get(node) ?? [];

  const others = rules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);
  const visitor = visitWithTypeInfo(
    typeInfo,
    visitInParallel([recordVariables, ...others.map((rule) => rule(context))]),
  );
  const { enter } = getEnterLeaveForKind(visitor, Kind.FIELD);
  const lookup = new SchemaLookup(schema);
  const plain = new PlainSelections(context, lookup);
  const enterUnlessPlain: ASTVisitFn<SelectionNode> = (node, ...place) => {
    const parent = typeInfo.getParentType();
    return parent && plain.has(node, parent) ? false : enter?.(node, ...place);
  };
  const selection = { ...visitor, enter: enterUnlessPlain };
  visit(document, { ...visitor, Field: selection, InlineFragment: selection, FragmentSpread: selection }, VISITED_KEYS);

  if (others.length === rules.length) return;
  const conflicts = new FieldConflicts(context, lookup);
  for (const definition of document.definitions)
    if (conflicts.arePossibleIn(definition)) compareFields(context, definition);
}
