// Runs graphql's validation rules as its `validate` does, but it walks each definition only once, and skips the names.
import {
  type ASTVisitor,
  type ASTVisitorKeyMap,
  type ExecutableDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  Kind,
  TypeInfo,
  ValidationContext,
  type ValidationRule,
  visit,
  visitInParallel,
  visitWithTypeInfo,
} from "graphql";
import { QueryDocumentKeys } from "graphql/language/ast.js";

type VariableUsages = ReturnType<ValidationContext["getVariableUsages"]>;

/** No rule visits a name by itself, and names are half of all nodes. */
const VISITED_KEYS: ASTVisitorKeyMap = Object.fromEntries(
  Object.entries(QueryDocumentKeys).map(([kind, keys]) => [
    kind,
    keys.filter((key) => !/^(name|alias|description)$/.test(key)),
  ]),
);

export function runRules(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
  rules: readonly ValidationRule[],
): GraphQLError[] {
  // An operation's rules ask for the variables of its fragments, so those are visited first.
  const isOperation = ({ kind }: ExecutableDefinitionNode): number => Number(kind === Kind.OPERATION_DEFINITION);
  const document = {
    kind: Kind.DOCUMENT,
    definitions: definitions.toSorted((a, b) => isOperation(a) - isOperation(b)),
  } as const;
  const errors: GraphQLError[] = [];
  const typeInfo = new TypeInfo(schema);
  const context = new ValidationContext(schema, document, typeInfo, (error) => errors.push(error));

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

  const visitor = visitInParallel([recordVariables, ...rules.map((rule) => rule(context))]);
  visit(document, visitWithTypeInfo(typeInfo, visitor), VISITED_KEYS);
  return errors;
}
