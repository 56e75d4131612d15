import { primitiveScalars } from "../../compose/scalars/primitive-scalars.js";
import type { Composition } from "../../model/composition.js";
import { errorIdOf } from "../../model/errors.js";
import type { ServerFileAdditions } from "../../model/feature.js";
import type { ModuleSlice, ResolverEntry } from "../../model/module-slices.js";
import type { InputValue, ResolverNeed } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import type { ModuleWiring, Wiring } from "../../runtime/schema/wiring.js";
import { WIRING_KEY_ORDER } from "../../runtime/schema/wiring.js";
import { WIRING_VERSION } from "../../runtime/schema/wiring-version.js";
import { unlessEmpty } from "../../util/collections.js";

function moduleWiring(module: Module, resolverEntries: readonly ResolverEntry[]): ModuleWiring {
  const [required, optional] = [[] as string[], [] as string[]];
  const add = (coordinate: string, need: ResolverNeed): unknown =>
    (need === "required" ? required : optional).push(coordinate);
  for (const { type, fields, typeResolver, referenceResolver } of resolverEntries) {
    if (type.kind === "scalar") add(type.name, typeResolver);
    else if (type.kind === "enum") for (const value of type.values) add(`${type.name}.${value.name}`, typeResolver);
    else if (typeResolver !== "none") add(`${type.name}.__resolveType`, typeResolver);
    if (referenceResolver !== "none") add(`${type.name}.__resolveReference`, referenceResolver);
    const ownsData = type.kind === "object" && type.module === module && fields.some((field) => field.isData);
    if (ownsData) add(`${type.name}.*`, "optional");
    for (const field of fields)
      if (!ownsData || !field.isData || field.hidden) add(`${type.name}.${field.name}`, field.resolver);
  }
  return { required: unlessEmpty(required), optional: unlessEmpty(optional) };
}

/** The data that `createSchema` needs in addition to the SDL, which says nothing about markers or modules. */
export function wiringOf(
  composition: Composition,
  slices: ReadonlyMap<Module, ModuleSlice>,
  additions: readonly ServerFileAdditions[],
): Wiring {
  const { types, catalogs, restrictions } = composition;
  const interfaces = new Set(additions.flatMap(({ interfacesWithProperties = [] }) => interfacesWithProperties));
  const properties: Record<string, string> = {};
  const inherited: Record<string, string> = {};
  const renamed = (values: readonly InputValue[]): InputValue[] =>
    values.filter(({ name, property }) => name !== property);
  for (const type of types.values()) {
    if (type.hidden) continue;
    for (const field of renamed(type.inputFields)) properties[`${type.name}.${field.name}`] = field.property;
    for (const field of interfaces.has(type.name) ? type.fields : [])
      if (field.property !== field.name) properties[`${type.name}.${field.name}`] = field.property;
    if (type.kind !== "object") continue;
    for (const field of type.fields) {
      if (field.hidden) continue;
      const origin = field.inheritedFrom?.type;
      if (origin && !origin.hidden) inherited[`${type.name}.${field.name}`] = `${origin.name}.${field.name}`;
      if ((field.isData || field.isExternal) && field.property !== field.name)
        properties[`${type.name}.${field.name}`] = field.property;
      if (field.args.length === 0) continue;
      for (const arg of renamed(field.args)) properties[`${type.name}.${field.name}(${arg.name}:)`] = arg.property;
    }
  }
  const modules = Object.fromEntries(
    [...slices].map(([module, { resolverEntries }]) => [module.name, moduleWiring(module, resolverEntries)]),
  );
  const withCustomCode = [...catalogs.values()].flatMap(({ type, errors }) =>
    type?.hidden ? [] : errors.filter(({ key, code }) => key !== code),
  );
  const codes = Object.fromEntries(withCustomCode.map((error) => [errorIdOf(error), error.code]));
  const restrictedErrors: Record<string, readonly string[]> = {};
  for (const { type, errors } of catalogs.values()) {
    for (const error of errors) {
      const [audiences, furtherAudiences] = [type, error.value].flatMap((element) =>
        element && restrictions.has(element) ? [restrictions.get(element) ?? []] : [],
      );
      if (audiences)
        restrictedErrors[errorIdOf(error)] = audiences.filter(
          (audience) => furtherAudiences?.includes(audience) ?? true,
        );
    }
  }
  let wiring: Wiring = {
    version: WIRING_VERSION,
    modules,
    properties: unlessEmpty(properties),
    inherited: unlessEmpty(inherited),
    codes: unlessEmpty(codes),
    limitedErrors: unlessEmpty(restrictedErrors),
  };
  if (composition.project.config.strict)
    wiring = { ...wiring, strict: true, primitives: unlessEmpty(Object.fromEntries(primitiveScalars(composition))) };
  for (const added of additions) wiring = { ...wiring, ...added.wiring };
  return { ...WIRING_KEY_ORDER, ...wiring };
}
