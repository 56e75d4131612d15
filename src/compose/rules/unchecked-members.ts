import { listOf, listOfFirst, quoted } from "../../diagnostics/wording.js";
import { isAbstract, KEYWORDS, membersByName } from "../../model/elements.js";
import { canImport } from "../../model/module-imports.js";
import { printType, writtenCoordinateOf, writtenNameOf } from "../../model/print.js";
import type { Field, SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import { append, getOrCreate } from "../../util/collections.js";
import type { RuleContext } from "./rule.js";

const MAX_MEMBERS_SHOWN = 8;

/** The types that a value of this type contains directly. A model's contents are up to its author. */
function containedIn({ types }: RuleContext, type: SchemaType): SchemaType[] {
  if (type.model || type.root) return [];
  const mentions = isAbstract(type) ? type.members : type.fields.flatMap((field) => (field.isData ? field.type : []));
  return mentions.flatMap(({ name }) => types.get(name) ?? []);
}

/** Whether a member has data beyond what the interface's own file says of it. */
function hasMoreData(context: RuleContext, abstract: SchemaType, member: SchemaType): boolean {
  if (member.hidden && !abstract.hidden) return false;
  if (member.model) return true;
  return member.fields.some(({ name, type, isData }) => {
    const promised = membersByName(abstract.fields).get(name);
    const named = context.types.get(type.name);
    const isPromised = promised?.isData && printType(promised.type) === printType(type);
    return isData && (!isPromised || (named !== undefined && !canImport(context, abstract.module, named)));
  });
}

/** The types whose values may contain a member that the owner of its interface or union cannot import. */
function findOpenTypes(context: RuleContext): Set<SchemaType> {
  const open = new Set<SchemaType>();
  const containers = new Map<SchemaType, SchemaType[]>();
  for (const type of context.types.values()) {
    for (const contained of containedIn(context, type)) {
      append(containers, contained, type);
      if (isAbstract(type) && !canImport(context, type.module, contained)) open.add(type);
    }
  }
  for (const type of open) for (const container of containers.get(type) ?? []) open.add(container);
  return open;
}

interface Reach {
  /** The members whose data the module's types do not describe. */
  readonly unchecked: ReadonlySet<SchemaType>;
  /** The open types on the way to them. */
  readonly passed: ReadonlySet<SchemaType>;
}

/**
 * Follows a value as the generated types do. A nested type is described by every module on the way that can import it:
 * the one that returns the value, and the owners of the types around it.
 */
function reachOf(context: RuleContext, open: ReadonlySet<SchemaType>, module: Module, start: SchemaType): Reach {
  const [unchecked, passed] = [new Set<SchemaType>(), new Set<SchemaType>()];
  const steps = new Map([["", { type: start, viewers: [module] }]]);
  for (const { type, viewers } of steps.values()) {
    passed.add(type);
    const around = [...new Set([...viewers, type.module])];
    for (const contained of containedIn(context, type)) {
      // Keeping only the outermost viewers bounds the work, and they are the ones that see the most.
      const next = around.filter((viewer) => canImport(context, viewer, contained)).slice(0, 2);
      if (next.length === 0 && isAbstract(type)) {
        if (hasMoreData(context, type, contained)) unchecked.add(contained);
      } else if (open.has(contained)) {
        const key = JSON.stringify([contained.name, ...next.map(({ name }) => name)]);
        getOrCreate(steps, key, () => ({ type: contained, viewers: next }));
      }
    }
  }
  return { unchecked, passed };
}

/**
 * A package cannot import the members that its dependents add to an interface or a union, so its resolvers compile even
 * if they return such a member without its data. Only `strict` promises that resolvers which compile also run.
 */
export function uncheckedMembers(context: RuleContext): void {
  const { project, modules, types, diagnostics } = context;
  if (!project.config.strict || !modules.some((module) => module.package)) return;
  const open = findOpenTypes(context);
  const reaches = new Map<Module, Map<SchemaType, Reach>>();
  const reach = (module: Module, type: SchemaType): Reach =>
    getOrCreate(
      getOrCreate(reaches, module, () => new Map()),
      type,
      () => reachOf(context, open, module, type),
    );

  function hintFor(parent: SchemaType, field: Field, result: SchemaType): string {
    const used = [parent, result, ...field.args.flatMap(({ type }) => types.get(type.name) ?? [])];
    const move = `Move the field into \`extend ${KEYWORDS[parent.kind]} ${writtenNameOf(parent)}\``;
    const home = modules.find(
      (module) => used.every((type) => canImport(context, module, type)) && reach(module, result).unchecked.size === 0,
    );
    if (home) return `${move} in the module ${quoted(home.name)}, which can import them.`;
    const { unchecked, passed } = reach(field.module, result);
    const owners = [...used, ...passed, ...unchecked].flatMap(
      (type) => (!type.root && type.module.package?.name) || [],
    );
    return `${move} in a module whose package depends on ${listOf([...new Set(owners)].sort().map(quoted), "and")}, such as the server's.`;
  }

  for (const parent of open.size > 0 ? types.values() : []) {
    for (const field of parent.fields) {
      const result = types.get(field.type.name);
      const isComputed = field.isData ? field.resolver === "unless-model" : field.resolver !== "none";
      if (!isComputed || !result || !open.has(result) || !field.module.package) continue;
      if (project.modulesWithoutTypes.has(field.module)) continue;
      if (field.inheritedFrom && field.resolver === "optional") continue;
      const names = [...reach(field.module, result).unchecked].map(({ name }) => quoted(name)).sort();
      if (names.length === 0) continue;
      diagnostics.warn("unchecked-members", {
        message: `${quoted(writtenCoordinateOf(parent, field))} may return ${listOfFirst(names, MAX_MEMBERS_SHOWN)}, which the package ${quoted(field.module.package.name)} cannot import, so TypeScript does not check that the resolver gives their data.`,
        at: field.span,
        hint: hintFor(parent, field, result),
      });
    }
  }
}
