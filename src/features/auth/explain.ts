import type { Composition } from "../../model/composition.js";
import type { Explanation } from "../../model/explanation.js";
import type { Field } from "../../model/schema.js";
import { scopesOf } from "./scopes.js";

export function explainScopes(composition: Composition, field: Field): Explanation["details"] {
  const needed = scopesOf(composition).get(field);
  return { scopes: needed && (needed.join(", ") || "none, but the caller must be signed in") };
}
