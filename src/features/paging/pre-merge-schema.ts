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
import { readScopes, type Scopes } from "../auth/scopes.js";
import type { Covered } from "./model.js";
import { kindOfScalar } from "./value-kinds.js";

/** The schema as it is before anything is derived. Its faults are left for the real merge to report. */
export class PreMergeSchema {
  readonly types: MergedTypes["types"];
  readonly parts: MergedTypes["parts"];
  readonly restrictions: AudienceRestrictions;
  readonly #scopes: Scopes;
  readonly #scalars: Composition["scalars"];
  readonly #implementations = new Map<string, SchemaType[]>();

  constructor(project: Project, declarations: readonly Declaration[], roots: Composition["roots"]) {
    const unheard = new Diagnostics();
    const merged = mergeTypes(declarations, roots, project.config, unheard);
    this.types = merged.types;
    this.parts = merged.parts;
    for (const type of this.types.values()) {
      inheritFields(this.types, type);
      for (const { name } of type.interfaces) append(this.#implementations, name, type);
    }
    this.restrictions = readAudienceRestrictions(merged, [], project.config, unheard);
    this.#scopes = readScopes(merged);
    this.#scalars = resolveScalars(project, this.types);
  }

  /** The scalar and enum data fields that everyone who sees the type may read. */
  coveredFields(type: SchemaType): Covered[] {
    return type.fields.flatMap((field): Covered | [] => {
      if (isList(field.type) || reasonForResolver(type, field) || this.#isGuarded(type, field)) return [];
      const { name } = field.type;
      const leaf = this.types.get(name);
      if (leaf && (markerOn(leaf, "hidden") || this.restrictions.has(leaf))) return [];
      if (leaf?.kind === "enum") return { field, kind: "enum" };
      const isScalar = BUILT_IN_SCALARS.has(name) || leaf?.kind === "scalar";
      return isScalar ? { field, kind: kindOfScalar(name, this.#scalars.get(name)) } : [];
    });
  }

  /** A filter on an interface reads its implementations' values, so their guards count too. */
  #isGuarded(type: SchemaType, field: Field): boolean {
    const others = (this.#implementations.get(type.name) ?? []).flatMap(({ fields }) =>
      fields.filter(({ name }) => name === field.name),
    );
    return [field, ...others].some(
      (one) => markerOn(one, "hidden") || this.#scopes.has(one) || this.restrictions.has(one),
    );
  }
}
