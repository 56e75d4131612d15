// How errors take part in a resolver's result type.

import { isAbstract, isNonNull } from "../../model/elements.js";
import type { Throws } from "../../model/errors.js";
import type { SchemaType } from "../../model/schema.js";
import { needsNoConversion } from "../../project/type-reference.js";
import { append } from "../../util/collections.js";
import type { ModuleInputs } from "../typescript/context.js";
import { stringLiteral } from "../typescript/syntax.js";
import { needsTypename } from "../typescript/type-writer.js";

const PROPERTIES_OF_AN_ERROR = new Set(
  `catalog cause code details extensions key locations message module name nodes number originalError path positions
  rawMessage recovery retryAfter severe source stack status`.split(/\s+/),
);

/** Whether an error might pass for a value of this type. Only those types pay for the check. */
export function mayFitAnError(composition: ModuleInputs, type: SchemaType | undefined): boolean {
  if (!type || type.kind === "enum") return false;
  if (type.model || type.root) return true;
  if (type.kind === "scalar") {
    const output = composition.scalars.get(type.name)?.output;
    return (
      output !== undefined &&
      !needsNoConversion(output) &&
      !(output.kind === "global" && /^(Date|bigint)$/.test(output.text))
    );
  }
  if (isAbstract(type)) {
    return type.members.some(
      (link) => !needsTypename(type, link) && mayFitAnError(composition, composition.types.get(link.name)),
    );
  }
  return type.fields.every(
    (field) => !field.isData || !isNonNull(field.type) || PROPERTIES_OF_AN_ERROR.has(field.property),
  );
}

/** The errors of a `@throws`, by their names. So a catalog's later additions count too, and nothing is imported. */
export function thrownType({ catalogs, errors }: Throws, helper: string): string {
  const keys = new Map<string, string[]>();
  for (const { catalog, key } of errors) append(keys, catalog, stringLiteral(key));
  const whole =
    catalogs.length > 0 ? [`${helper}<${catalogs.map(({ name }) => stringLiteral(name)).join(" | ")}>`] : [];
  return [
    ...whole,
    ...[...keys].map(([catalog, own]) => `${helper}<${stringLiteral(catalog)}, ${own.join(" | ")}>`),
  ].join(" | ");
}
