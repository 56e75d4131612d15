import type { Feature } from "../../model/feature.js";
import type { Field } from "../../model/schema.js";
import { emitAuth } from "./emit-wiring.js";
import { readScopes, scopesOf } from "./scopes.js";

/** `@auth`: fields that need a signed-in caller, or one with certain scopes. */
export const auth: Feature = {
  markers: ["auth"],
  read: (merged) => ({ scopes: readScopes(merged) }),
  forAudience(whole, visibleFields) {
    const scopes = new Map<Field, readonly string[]>();
    for (const [field, required] of scopesOf(whole)) {
      const copy = visibleFields.get(field);
      if (copy) scopes.set(copy, required);
    }
    return { scopes };
  },
  emit: emitAuth,
};
