import type { Composition } from "../../model/composition.js";
import type { Explanation } from "../../model/explanation.js";
import type { Field } from "../../model/schema.js";

export function scopeFacts({ scopes }: Composition, field: Field): Explanation["facts"] {
  const needed = scopes.get(field);
  return { scopes: needed && (needed.join(", ") || "none, but the caller must be signed in") };
}
