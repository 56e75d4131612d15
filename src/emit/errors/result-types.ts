// The parts of a resolver's result type that concern errors.

import { isAbstract, isNonNull } from "../../model/elements.js";
import type { Throws } from "../../model/errors.js";
import type { SchemaType } from "../../model/schema.js";
import { needsNoConversion } from "../../project/type-reference.js";
import { append } from "../../util/collections.js";
import type { ModuleInputs } from "../typescript/context.js";
import { ERROR_PROPERTIES } from "../typescript/helper-definitions.js";
import { stringLiteral } from "../typescript/syntax.js";
import { needsTypename } from "../typescript/type-writer.js";

/**
 * Whether an error object could be assignable to this type. Only such types are wrapped in `NotError`, which costs
 * compile time.
 */
export function mayAcceptAnError(composition: ModuleInputs, type: SchemaType | undefined): boolean {
  if (!type || type.kind === "enum") return false;
  // Under `strict`, the value's own type already refuses every error.
  if (composition.project.config.strict && type.kind !== "scalar") return false;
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
      (link) => !needsTypename(type, link) && mayAcceptAnError(composition, composition.types.get(link.name)),
    );
  }
  return type.fields.every(
    (field) => !field.isData || !isNonNull(field.type) || ERROR_PROPERTIES.includes(field.property),
  );
}

/**
 * The type of the errors that a `@throws` lists. It refers to the errors by name, so errors that are added to a catalog
 * later match too, and the file needs no import.
 */
export function thrownType({ catalogs, errors }: Throws, helper: string): string {
  const keys = new Map<string, string[]>();
  for (const { catalog, key } of errors) append(keys, catalog, stringLiteral(key));
  const wholeCatalogs =
    catalogs.length > 0 ? [`${helper}<${catalogs.map(({ name }) => stringLiteral(name)).join(" | ")}>`] : [];
  return [
    ...wholeCatalogs,
    ...[...keys].map(([catalog, catalogKeys]) => `${helper}<${stringLiteral(catalog)}, ${catalogKeys.join(" | ")}>`),
  ].join(" | ");
}
