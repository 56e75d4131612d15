import { readAudienceRestrictions } from "../../compose/audiences/restrictions.js";
import { inheritFields } from "../../compose/merge/inherit.js";
import { mergeTypes } from "../../compose/merge/types.js";
import { reasonForResolver } from "../../compose/resolvers/resolver-needs.js";
import { resolveScalars } from "../../compose/scalars/scalars.js";
import { Diagnostics } from "../../diagnostics/collector.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS, isList, markerOn } from "../../model/elements.js";
import type { AudienceRestrictions, Declaration, Field, MergedTypes, SchemaType } from "../../model/schema.js";
import type { Project } from "../../project/project.js";
import { append } from "../../util/collections.js";
import { readScopes, readTableGuards, type Scopes, type TableGuards } from "../auth/scopes.js";
import { kindOfScalar } from "./classify-scalars.js";
import type { ComparableField } from "./model.js";

/**
 * A trial merge of the schema, before any type is derived. Its diagnostics are dropped, because the real merge reports
 * them.
 */
export class PreMergeSchema {
  readonly types: MergedTypes["types"];
  readonly parts: MergedTypes["parts"];
  readonly restrictions: AudienceRestrictions;
  readonly hasTextFilters: boolean;
  readonly #scopes: Scopes;
  readonly #tableGuards: TableGuards;
  readonly #scalars: Composition["scalars"];
  readonly #implementers = new Map<string, SchemaType[]>();

  constructor(project: Project, declarations: readonly Declaration[], roots: Composition["roots"]) {
    const ignored = new Diagnostics();
    const merged = mergeTypes(declarations, roots, project.config, ignored);
    this.types = merged.types;
    this.parts = merged.parts;
    for (const type of this.types.values()) {
      inheritFields(this.types, type);
      for (const { name } of type.interfaces) append(this.#implementers, name, type);
    }
    this.restrictions = readAudienceRestrictions(merged, [], project.config, ignored);
    this.hasTextFilters = project.config.textFilters;
    this.#scopes = readScopes(merged);
    this.#tableGuards = readTableGuards(merged);
    this.#scalars = resolveScalars(project, this.types);
  }

  /** The scalar and enum data fields that everyone who sees the type may read. */
  comparableFields(type: SchemaType): ComparableField[] {
    return type.fields.flatMap((field): ComparableField | [] => {
      if (isList(field.type) || reasonForResolver(type, field) || this.#isGuarded(type, field)) return [];
      const { name } = field.type;
      const leaf = this.types.get(name);
      if (leaf && (markerOn(leaf, "hidden") || this.restrictions.has(leaf))) return [];
      if (leaf?.kind === "enum") return { field, kind: "enum" };
      const isScalar = BUILT_IN_SCALARS.has(name) || leaf?.kind === "scalar";
      return isScalar ? { field, kind: kindOfScalar(name, this.#scalars.get(name)) } : [];
    });
  }

  /** A filter on an interface reads the values of its implementers, so their guards count too. */
  #isGuarded(type: SchemaType, field: Field): boolean {
    const implementerFields = (this.#implementers.get(type.name) ?? []).flatMap(({ fields }) =>
      fields.filter(({ name }) => name === field.name),
    );
    // Every list of a guarded table needs the table's scopes, so those scopes alone do not rule out a field.
    const granted = this.#tableGuards.get(type.name);
    const needsMoreScopes = (candidate: Field): boolean => {
      const required = this.#scopes.get(candidate);
      return required !== undefined && !(granted && required.every((scope) => granted.includes(scope)));
    };
    return [field, ...implementerFields].some(
      (candidate) => markerOn(candidate, "hidden") || needsMoreScopes(candidate) || this.restrictions.has(candidate),
    );
  }
}
