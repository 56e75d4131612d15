import { GraphQLError, type ValidationRule } from "graphql";

/** Set in the `extensions` of a subgraph, whose field `_service` reveals the schema too. */
export const SUBGRAPH_EXTENSION = "gqlxSubgraph";

interface GuardOptions {
  /**
   * Whether this caller may run introspection queries. `undefined` counts as `false`. If the key is left out,
   * introspection is allowed unless `NODE_ENV` is `production`.
   */
  readonly allow?: boolean | undefined;
}

/** Yoga caches validation results by rule name, so the two rules need distinct names that survive minification. */
function withName(name: string, rule: ValidationRule): ValidationRule {
  return Object.defineProperty(rule, "name", { value: name });
}

function rejectIntrospection(context: Parameters<ValidationRule>[0]): ReturnType<ValidationRule> {
  return {
    Field(node) {
      const schema = context.getSchema();
      const isSdl =
        node.name.value === "_service" &&
        schema.extensions[SUBGRAPH_EXTENSION] &&
        context.getParentType() === schema.getQueryType();
      if (node.name.value !== "__schema" && node.name.value !== "__type" && !isSdl) return;
      context.reportError(new GraphQLError("Introspection is not allowed.", { nodes: node }));
    },
  };
}

function isProduction(): boolean {
  const host = globalThis as { process?: { env?: { NODE_ENV?: string } } };
  return host.process?.env?.NODE_ENV === "production";
}

/** Creates a validation rule that rejects `__schema` and `__type` unless `allow` is true. `__typename` always works. */
export function introspectionGuard(options: GuardOptions = {}): ValidationRule {
  // `allow: user?.isAdmin` must not fall back on the default when there is no user.
  const allow = "allow" in options ? (options.allow ?? false) : !isProduction();
  if (typeof allow !== "boolean")
    throw new TypeError(
      "introspectionGuard needs true or false for `allow`. To decide per caller, create a new rule for each request.",
    );
  return allow ? withName("IntrospectionAllowed", () => ({})) : withName("IntrospectionRefused", rejectIntrospection);
}
