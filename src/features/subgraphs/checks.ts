// Refuses what a gateway could not answer as one server would.
import { DEFAULT_ROOT_NAMES } from "../../compose/merge/roots.js";
import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { markerOn, spanOf } from "../../model/elements.js";
import { typeResolverNeedOf } from "../../model/module-slices.js";
import type { SchemaType } from "../../model/schema.js";
import { findCycles } from "../../util/graphs.js";
import type { FieldSets } from "../federation/entities.js";
import { allSelections, type Selection } from "../federation/field-sets.js";
import type { SubgraphContents } from "./contents.js";

type Refuse = (message: string, at: Span, hint: string) => void;

function refuser(diagnostics: Diagnostics): Refuse {
  return (message, at, hint) => diagnostics.error("cannot-split", { message, at, hint });
}

/** Another subgraph has only the key, so a nested value in it must be all that this subgraph could be asked for. */
function checkNestedKey(
  { keys }: FieldSets,
  { types }: Composition,
  { field, node, selections }: Selection,
  refuse: Refuse,
): void {
  const type = types.get(field.type.name);
  if (type?.kind !== "object") return;
  const needed =
    keys.get(type)?.[0]?.selections.map((selection) => selection.field) ?? type.fields.filter(({ hidden }) => !hidden);
  const selected = new Set(selections.map((selection) => selection.field));
  if (needed.length === selected.size && needed.every((other) => selected.has(other))) return;
  refuse(
    `A key must select ${keys.has(type) ? "exactly the first key" : "every field"} of ${quoted(type.name)}.`,
    spanOf(node.name),
    `Write \`${field.name} { ${needed.map(({ name }) => name).join(" ")} }\`${keys.has(type) ? "" : `, or give ${quoted(type.name)} a @key`}.`,
  );
}

/** The checks of `@key` and `@requires` that do not depend on which modules are split. */
export function checkFieldSets(composition: Composition, fieldSets: FieldSets, diagnostics: Diagnostics): void {
  const refuse = refuser(diagnostics);
  for (const [type, keys] of fieldSets.keys) {
    for (const { use, selections } of keys) {
      if (use.module !== type.module)
        refuse(
          `Only the module that owns ${quoted(type.name)} may give it a @key.`,
          use.span,
          "Move the directive to the definition.",
        );
      for (const selection of allSelections(selections)) {
        const { parent, field, node } = selection;
        if (field.module !== parent.module || fieldSets.requires.has(field))
          refuse(
            `${quoted(field.name)} cannot be part of a key, because ${field.module === parent.module ? "it has @requires" : "another module adds it"}.`,
            spanOf(node.name),
            "Use the fields of the type's definition.",
          );
        checkNestedKey(fieldSets, composition, selection, refuse);
      }
    }
  }
  const { requires } = fieldSets;
  for (const [first, ...rest] of findCycles(requires.keys(), (field) =>
    allSelections(requires.get(field)?.selections ?? []).map((selection) => [selection, selection.field] as const),
  )) {
    const path = [first, ...rest].map(({ field }) => field.name);
    refuse(
      `These fields require each other: ${[path.at(-1), ...path].join(" → ")}.`,
      spanOf(first.node.name),
      "Remove one of them from its @requires.",
    );
  }
}

export function checkWholeSchema({ roots, types }: Composition, diagnostics: Diagnostics): void {
  const refuse = refuser(diagnostics);
  for (const [operation, { name, span }] of roots) {
    const usual = DEFAULT_ROOT_NAMES.get(operation);
    if (name !== usual)
      refuse(
        `A gateway names the ${operation} root ${usual}, so clients would see another schema.`,
        span,
        `Rename ${quoted(name)} to ${usual}.`,
      );
  }
  for (const route of [...types.values()]
    .flatMap(({ fields }) => fields)
    .flatMap((field) => markerOn(field, "http") ?? []))
    refuse(
      "A gateway does not serve @http routes, and no subgraph has the whole schema that they need.",
      route.span,
      'Remove the route, or set "subgraphs": {} to run the project as one server.',
    );
}

/** A subgraph runs only its own modules' code, so it cannot use a type that needs another module's. */
function checkForeignCode(
  composition: Composition,
  contents: SubgraphContents,
  type: SchemaType,
  refuse: Refuse,
): void {
  const typeUse = contents.foreignTypeUses.get(type);
  const subgraph = quoted(contents.subgraph.name);
  const isLeaf = type.kind === "scalar" || type.kind === "enum";
  if (
    typeUse &&
    isLeaf &&
    typeResolverNeedOf(composition, { ...type, hidden: false }) === "required" &&
    !type.coOwners.some((module) => contents.owns({ module }))
  ) {
    const [needs, hint] =
      type.kind === "scalar"
        ? [
            "implementation",
            `Define \`scalar ${type.name}\` in one of that subgraph's modules too, and give it the same implementation there.`,
          ]
        : ["internal values", "Remove the enum's model, or put both modules in one subgraph."];
    refuse(
      `${quoted(typeUse.coordinate)} takes ${quoted(type.name)} into the subgraph ${subgraph}, which does not have its ${needs}.`,
      typeUse.span,
      hint,
    );
  }
  const remote = type.members.find(({ name }) => !contents.owns(composition.types.get(name) ?? type));
  if (type.model && remote && contents.owns(type) && contents.parts.get(type)?.isReturned)
    refuse(
      `${quoted(type.name)} has a model, but a ${quoted(remote.name)} is only its key in the subgraph ${subgraph}.`,
      type.span,
      "Remove the interface's model, or put its implementers in one subgraph.",
    );
}

export function checkContents(
  composition: Composition,
  all: readonly SubgraphContents[],
  diagnostics: Diagnostics,
): void {
  const refuse = refuser(diagnostics);
  for (const type of composition.types.values()) {
    const having = all.filter(({ parts }) => parts.has(type));
    for (const contents of having) checkForeignCode(composition, contents, type, refuse);
    if (type.kind !== "interface" || type.hidden) continue;
    const fieldLists = having.map((contents) => contents.interfaceFieldsOf(type));
    for (const { subgraph } of having.filter((_, index) => fieldLists[index]?.length === 0))
      refuse(
        `In the subgraph ${quoted(subgraph.name)}, the implementers of ${quoted(type.name)} have no field in common.`,
        type.span,
        "Add the implementers' key to the interface, or use a union.",
      );
    for (const field of type.fields.filter(
      (other) => !other.hidden && !fieldLists.some((fields) => fields.includes(other)),
    ))
      refuse(
        `No subgraph has ${quoted(`${type.name}.${field.name}`)} for all the implementers that it knows, so the gateway's interface would lack it.`,
        field.span,
        "Put the implementers in the subgraph that returns the interface, or remove the field from the interface.",
      );
  }
}

/** Hive's gateway runtime does not always make the second request that such a selection needs. */
export function warnAboutSecondHops(
  { keys, requires }: FieldSets,
  all: readonly SubgraphContents[],
  diagnostics: Diagnostics,
): void {
  const homeOf = ({ field }: Selection): SubgraphContents | undefined => all.find((contents) => contents.owns(field));
  for (const outer of [...requires.values()].flatMap(({ selections }) => allSelections(selections))) {
    for (const inner of outer.selections) {
      const firstKey = keys.get(inner.parent)?.[0]?.selections;
      if (!firstKey || firstKey.some(({ field }) => field === inner.field) || homeOf(inner) === homeOf(outer)) continue;
      diagnostics.warn("cannot-split", {
        message: `${quoted(outer.field.name)} and its ${quoted(inner.field.name)} are in different subgraphs, and Hive's gateway does not always fetch such a required field.`,
        at: spanOf(inner.node.name),
        hint: `Require only the key of ${quoted(inner.parent.name)}, or put both modules in one subgraph. Apollo's gateway fetches the field.`,
      });
    }
  }
}
