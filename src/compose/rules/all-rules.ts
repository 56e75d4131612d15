import { catalogNames } from "./catalog-names.js";
import { circularInputs } from "./circular-inputs.js";
import { configNames } from "./config-names.js";
import { coreOnlyExtensions } from "./core-only-extensions.js";
import { directiveUses } from "./directive-uses.js";
import { errorCodes } from "./error-codes.js";
import { oneOfCycles } from "./graphql-17.js";
import { hiddenLeaks } from "./hidden-leaks.js";
import { implementations } from "./implementations.js";
import { inputValues } from "./input-values.js";
import { knownTypes } from "./known-types.js";
import { nonEmptyTypes } from "./non-empty-types.js";
import { packageBoundaries } from "./package-boundaries.js";
import { reservedNames } from "./reserved-names.js";
import { rootTypes } from "./root-types.js";
import type { Rule } from "./rule.js";
import { typePositions } from "./type-positions.js";
import { uncheckedMembers } from "./unchecked-members.js";

/**
 * graphql's own validation needs a schema that already builds, so one unknown type hides all other errors, and it knows
 * nothing about modules. These rules replace it. A property test checks that both accept the same schemas.
 */
export const ALL_RULES: readonly Rule[] = [
  knownTypes,
  rootTypes,
  reservedNames,
  nonEmptyTypes,
  typePositions,
  implementations,
  inputValues,
  circularInputs,
  oneOfCycles,
  directiveUses,
  hiddenLeaks,
  catalogNames,
  errorCodes,
  coreOnlyExtensions,
  packageBoundaries,
  uncheckedMembers,
  configNames,
];
