import { reasonForResolver } from "../../compose/resolvers/resolver-needs.js";
import { explainScopes } from "../../features/auth/explain.js";
import { explainRoute } from "../../features/http/explain.js";
import { routeOf } from "../../features/http/model.js";
import type { Composition } from "../../model/composition.js";
import { isRequired } from "../../model/elements.js";
import { errorsIn } from "../../model/errors.js";
import { type Explanation, explainDirectives, ownerCellsOf } from "../../model/explanation.js";
import { printFieldSignature, printInputSignature } from "../../model/print.js";
import type { EnumValue, Field, InputValue, SchemaType } from "../../model/schema.js";
import { printUserType } from "../../project/type-reference.js";
import { explainAudiences, hasElement } from "./audiences.js";
import { errorRow } from "./errors.js";

function resolverOf(type: SchemaType, field: Field): string {
  const reason = reasonForResolver(type, field);
  switch (field.resolver) {
    case "required":
      return `required in ${field.module.name}: the field ${reason}${type.kind === "interface" ? ", and types inherit it" : ""}`;
    case "unless-model":
      return `required in ${field.module.name}, unless the model ${type.model && printUserType(type.model, ({ name }) => name)} has a compatible property "${field.property}"`;
    case "optional":
      return reason && field.inheritedFrom
        ? `optional: the resolver of ${field.inheritedFrom.type.name}.${field.name} is used`
        : `optional: it is read from the parent's property "${field.property}"`;
    case "none":
      return type.hidden || field.hidden
        ? "none: it is hidden, so no query can ask for it"
        : "none: each type that implements the interface resolves it";
  }
}

function propertyOf({ name, property }: Field | InputValue): string | undefined {
  return property === name ? undefined : property;
}

export function explainField(composition: Composition, type: SchemaType, field: Field): Explanation {
  const listed = composition.throws.get(field);
  const isAdded = !type.root && field.module !== type.module;
  return {
    title: `${type.name}.${printFieldSignature(field)}`,
    kind: type.hidden || field.hidden ? "hidden field" : "field",
    description: field.description,
    details: {
      owner: [ownerCellsOf(field)],
      extends: isAdded ? `${type.name}, which ${type.module.name} owns` : undefined,
      "inherited from": field.inheritedFrom?.type.name,
      resolver: resolverOf(type, field),
      property: propertyOf(field),
      ...explainAudiences(composition, hasElement(type, field.name)),
      ...explainScopes(composition, field),
      ...explainRoute(routeOf(composition, field)),
      ...explainDirectives(field),
      throws: listed && errorsIn(listed).map(errorRow),
    },
  };
}

export function explainInputValue(
  parent: string,
  kind: string,
  value: InputValue,
  audiences: Explanation["details"],
): Explanation {
  return {
    title: `${parent}.${printInputSignature(value)}`,
    kind: `${isRequired(value) ? "required" : "optional"} ${kind}`,
    description: value.description,
    details: { owner: [ownerCellsOf(value)], property: propertyOf(value), ...audiences, ...explainDirectives(value) },
  };
}

export function explainEnumValue(type: SchemaType, value: EnumValue, audiences: Explanation["details"]): Explanation {
  return {
    title: `${type.name}.${value.name}`,
    kind: type.hidden ? "value of a hidden enum" : "enum value",
    description: value.description,
    details: { owner: [ownerCellsOf(value)], ...audiences, ...explainDirectives(value) },
  };
}
