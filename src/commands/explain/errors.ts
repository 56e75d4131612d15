import type { Composition } from "../../model/composition.js";
import {
  type DeclaredError,
  errorIdOf,
  errorMessageOf,
  ownDescriptionOf,
  RECOVERY_ADVICE,
} from "../../model/errors.js";
import { type Explanation, type ExplanationLine, explainDirectives, ownerCellsOf } from "../../model/explanation.js";
import { STANDARD_ERROR_CATALOG } from "../../model/standard-errors.js";
import { throwersByError } from "../../model/usages.js";
import { explainAudiences } from "./audiences.js";

export function errorRow(error: DeclaredError): ExplanationLine {
  return [errorIdOf(error), String(error.status), errorMessageOf(error)];
}

export function explainError(composition: Composition, error: DeclaredError): Explanation {
  const { value, number, recovery } = error;
  const isLocked = composition.project.lock.entries.some((entry) => entry.number === number) || error.writtenNumber;
  return {
    title: errorIdOf(error),
    kind: composition.types.get(error.catalog)?.hidden ? "error of a hidden catalog" : "error",
    description: ownDescriptionOf(error),
    details: {
      owner: value ? [ownerCellsOf(value)] : "gqlx",
      code: error.code,
      number:
        number === undefined ? undefined : `${number}${isLocked ? "" : " (not in the lock file until you build)"}`,
      status: String(error.status),
      message: errorMessageOf(error),
      recovery: `${recovery}: ${RECOVERY_ADVICE[recovery]}`,
      details: error.details?.name,
      ...(value &&
        explainAudiences(
          composition,
          ({ catalogs }) => catalogs.get(error.catalog)?.errors.some(({ key }) => key === error.key) ?? false,
        )),
      ...(value && explainDirectives(value)),
      "thrown by": throwersByError(composition).get(errorIdOf(error)) ?? "no field lists it in @throws",
    },
  };
}

export function explainStandardCatalog(): Explanation {
  const { name, errors } = STANDARD_ERROR_CATALOG;
  return {
    title: name,
    kind: "error catalog",
    description: undefined,
    details: { owner: "gqlx", errors: errors.map(errorRow) },
  };
}

/** Explains a number that only the lock file still has, since it can appear in old logs. */
export function explainRetiredNumber({ errorNumbers: numbers }: Composition, number: number): Explanation[] {
  return [...numbers]
    .filter(([, given]) => given === number)
    .map(([id]) => ({
      title: String(number),
      kind: "retired error number",
      description: "No error has this number now. The lock file keeps it from being reused.",
      details: { "belonged to": id.replace(/#.*/, "") },
    }));
}
