import type { Composition } from "../../model/composition.js";
import type { Contribution } from "../../model/feature.js";
import { unlessEmpty } from "../../util/collections.js";
import { scopesOf } from "./scopes.js";

/** The scopes of each guarded field, by `Type.field`. Only object types have resolvers to guard. */
function scopesByCoordinate(composition: Composition): Record<string, readonly string[]> {
  const scopes = scopesOf(composition);
  const byCoordinate: Record<string, readonly string[]> = {};
  for (const type of composition.types.values()) {
    for (const field of type.kind === "object" ? type.fields : []) {
      const required = scopes.get(field);
      if (required) byCoordinate[`${type.name}.${field.name}`] = required;
    }
  }
  return byCoordinate;
}

/** Makes `createSchema` require a `scopes` function, and tells the runtime which fields to guard. */
export function emitAuth(composition: Composition): Contribution {
  const guardedFields = [...scopesOf(composition).keys()];
  const scopes = unlessEmpty(scopesByCoordinate(composition));
  if (!scopes) return { guardedFields };
  return {
    guardedFields,
    server: {
      types: { Scopes: "readonly string[] | ReadonlySet<string> | null | undefined" },
      options: [
        "/** The caller's scopes, for `@auth`. Null or undefined means that no one is signed in. */",
        "scopes(context: Context): Scopes | PromiseLike<Scopes>;",
      ],
      wiring: { scopes },
    },
  };
}
