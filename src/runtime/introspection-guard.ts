import { GraphQLError, type ValidationRule } from "graphql";

interface GuardOptions {
  /** Whether this caller may introspect. Without this key, all may unless `NODE_ENV` is `production`. */
  readonly allow?: boolean | undefined;
}

/** Yoga keys its cache of verdicts by the names of the rules, so these must differ, also after minification. */
function named(name: string, rule: ValidationRule): ValidationRule {
  return Object.defineProperty(rule, "name", { value: name });
}

function refusing(context: Parameters<ValidationRule>[0]): ReturnType<ValidationRule> {
  return {
    Field(node) {
      if (node.name.value !== "__schema" && node.name.value !== "__type") return;
      context.reportError(new GraphQLError("Introspection is not allowed.", { nodes: node }));
    },
  };
}

function isProduction(): boolean {
  const host = globalThis as { process?: { env?: { NODE_ENV?: string } } };
  return host.process?.env?.NODE_ENV === "production";
}

/** A validation rule that refuses `__schema` and `__type`. `__typename` always works. */
export function introspectionGuard(options: GuardOptions = {}): ValidationRule {
  // `allow: user?.isAdmin` must not fall back on the default when there is no user.
  const allow = "allow" in options ? (options.allow ?? false) : !isProduction();
  if (typeof allow !== "boolean")
    throw new TypeError(
      "introspectionGuard needs true or false for `allow`. To decide by caller, make a rule for each request.",
    );
  return allow ? named("IntrospectionAllowed", () => ({})) : named("IntrospectionRefused", refusing);
}
