import { type DefinitionNode, isExecutableDefinitionNode } from "graphql";
import { resolveCores, typesByCoreName } from "../../../compose/merge/cores.js";
import { DEFAULT_ROOT_NAMES } from "../../../compose/merge/roots.js";
import { parseModule } from "../../../compose/parse/declarations.js";
import {
  BUILT_IN_DIRECTIVES,
  createMarkerLookup,
  MARKER_PREFIX,
  MARKERS,
} from "../../../compose/parse/predefined-directives.js";
import { Diagnostics } from "../../../diagnostics/collector.js";
import { type ItemType, pagingOf } from "../../../features/paging/model.js";
import type { Composition } from "../../../model/composition.js";
import { markerOn, spanOf, stringsArgument } from "../../../model/elements.js";
import type {
  Declarations,
  DirectiveDefinition,
  Element,
  Field,
  Operation,
  SchemaType,
} from "../../../model/schema.js";
import { STANDARD_ERROR_CATALOG } from "../../../model/standard-errors.js";
import type { Module } from "../../../project/modules.js";
import type { Referent } from "../syntax/name.js";
import { FILLER, sliceOf } from "../syntax/repair.js";

/** The owner of what a client's own SDL declares. */
export const NO_MODULE: Module = {
  name: "",
  path: "",
  output: "",
  resolversFile: "",
  sources: [],
  mappers: [],
  context: undefined,
  package: undefined,
};

export interface ErrorName {
  readonly catalog: string;
  readonly key: string;
}

/** The earlier of two members with one name stays, because composing may have added to it. */
function joined<Member extends { readonly name: string }>(known: Member[], added: readonly Member[]): Member[] {
  const names = new Set(known.map(({ name }) => name)).add(FILLER);
  return [...known, ...added.filter(({ name }) => !names.has(name))];
}

/** Finds things by name in a project's schema, in a client's, or in either with more SDL added. */
export class SchemaLookup {
  /** Undefined for a client with a schema of its own. */
  readonly composition: Composition | undefined;
  readonly #types: Map<string, SchemaType>;
  readonly #directives: Map<string, DirectiveDefinition>;
  readonly #roots: Map<Operation, string>;
  readonly #lookUpMarker: (name: string) => string | undefined;
  #cores: ReadonlyMap<string, SchemaType>;

  constructor(composition: Composition | undefined, base?: SchemaLookup) {
    this.composition = composition;
    const implicit = composition?.featureData.implicitDirectives?.directives ?? [];
    const roots = [...(composition?.roots ?? [])].map(([operation, { name }]) => [operation, name] as const);
    this.#types = new Map(base ? base.#types : composition?.types);
    this.#directives = new Map(
      base ? base.#directives : [...BUILT_IN_DIRECTIVES, ...implicit, ...(composition?.directives ?? [])],
    );
    this.#roots = new Map(base ? base.#roots : [...DEFAULT_ROOT_NAMES, ...roots]);
    this.#lookUpMarker = composition ? createMarkerLookup(composition.project.config.ownDirectives) : () => undefined;
    this.#cores = typesByCoreName(this.#types);
  }

  /** A copy with the SDL among these definitions added. What `isReplaced` accepts is left out first. */
  with(
    definitions: readonly DefinitionNode[],
    module: Module,
    isReplaced?: (element: Element) => boolean,
  ): SchemaLookup {
    const sources = definitions
      .filter((node) => !isExecutableDefinitionNode(node))
      .map((node) => sliceOf(spanOf(node).source, spanOf(node).start, spanOf(node).end));
    const declared: Declarations = { types: [], directives: [], schemaBlocks: [] };
    parseModule(module, this.#lookUpMarker, declared, new Diagnostics(), sources);
    resolveCores(declared, new Diagnostics());
    const copy = new SchemaLookup(this.composition, this);
    if (isReplaced) copy.#remove(isReplaced, new Set(declared.types.map(({ name }) => this.publicNameOf(name))));
    for (const added of declared.types.toSorted((a, b) => Number(a.isExtension) - Number(b.isExtension))) {
      const known = copy.#types.get(added.isExtension ? this.publicNameOf(added.name) : added.name);
      if (added.name === FILLER || (!known && added.isExtension && !this.isRoot(added.name))) continue;
      const type = known ?? { ...added, fields: [], inputFields: [], values: [] };
      copy.#types.set(type.name, {
        ...type,
        markers: added.isExtension ? type.markers : [...added.markers, ...type.markers],
        fields: joined(type.fields, added.fields),
        inputFields: joined(type.inputFields, added.inputFields),
        values: joined(type.values, added.values),
        interfaces: joined(type.interfaces, added.interfaces),
        members: joined(type.members, added.members),
      });
    }
    for (const directive of declared.directives) copy.#directives.set(directive.name, directive);
    for (const { operation, name } of declared.schemaBlocks.flatMap(({ operations }) => operations))
      copy.#roots.set(operation, name);
    copy.#cores = typesByCoreName(copy.#types);
    return copy;
  }

  #remove(isReplaced: (element: Element) => boolean, declaredAgain: ReadonlySet<string>): void {
    const isKept = (element: Element): boolean => !isReplaced(element);
    for (const [name, type] of this.#types) {
      if (declaredAgain.has(name)) {
        const [fields, inputFields] = [type.fields.filter(isKept), type.inputFields.filter(isKept)];
        this.#types.set(name, { ...type, fields, inputFields, values: type.values.filter(isKept) });
      } else if (!type.root && isReplaced(type)) this.#types.delete(name);
    }
  }

  types(): SchemaType[] {
    return [...this.#types.values()];
  }

  /** It also finds a core by its own name, and the types that only a marker's arguments have. */
  type(name: string): SchemaType | undefined {
    const implicit = this.composition?.featureData.implicitDirectives?.types;
    return this.#types.get(name) ?? this.#cores.get(name) ?? MARKERS.types.get(name) ?? implicit?.get(name);
  }

  publicNameOf(name: string): string {
    return this.#types.has(name) ? name : (this.#cores.get(name)?.name ?? name);
  }

  rootOf(operation: Operation): string {
    return this.#roots.get(operation) ?? "";
  }

  isRoot(name: string): boolean {
    return [...this.#roots.values()].includes(name);
  }

  field(type: string, name: string): Field | undefined {
    return this.type(type)?.fields.find((field) => field.name === name);
  }

  /** The object types that a value of this type can have. */
  objectsOf({ kind, name, members }: SchemaType): string[] {
    if (kind === "union") return members.map((member) => this.publicNameOf(member.name));
    return kind === "interface" ? this.implementersOf(name).map((type) => type.name) : [name];
  }

  implementersOf(interfaceName: string): SchemaType[] {
    return this.types().filter(({ interfaces }) => interfaces.some(({ name }) => name === interfaceName));
  }

  pagingOf(type: string): ItemType | undefined {
    return this.composition && pagingOf(this.composition)?.itemTypes.get(type);
  }

  /** The name of gqlx's marker or of Federation's directive that is written like this. */
  markerNameOf(written: string): string | undefined {
    const federation = [...(this.composition?.featureData.federationNames ?? [])];
    return this.#lookUpMarker(written) ?? federation.find(([, name]) => name === written)?.[0];
  }

  directive(written: string): DirectiveDefinition | undefined {
    return MARKERS.directives.get(this.#lookUpMarker(written) ?? "") ?? this.#directives.get(written);
  }

  /** By the name that this project must write. */
  directives(): Map<string, DirectiveDefinition> {
    const markers = [...(this.composition ? MARKERS.directives : [])].map(
      ([name, marker]) => [this.#lookUpMarker(name) ? name : MARKER_PREFIX + name, marker] as const,
    );
    return new Map([...this.#directives, ...markers]);
  }

  /** A catalog's errors, then those that it includes. It needs no valid schema, unlike the composition's catalogs. */
  errorsOf(catalogName: string): ErrorName[] {
    const names = new Set([catalogName]);
    const errors: ErrorName[] = [];
    for (const catalog of names) {
      const type = this.#types.get(catalog);
      const standard = catalog === STANDARD_ERROR_CATALOG.name ? STANDARD_ERROR_CATALOG.errors : [];
      for (const key of type?.values.map(({ name }) => name) ?? standard.map((error) => error.key))
        errors.push({ catalog, key });
      for (const { value } of stringsArgument(type && markerOn(type, "errors"), "includes")) names.add(value);
    }
    return errors;
  }

  /** The fields, values or arguments that this owner has. */
  membersOf(kind: Referent["kind"], owner: string): readonly Element[] {
    const [typeName = "", fieldName = ""] = owner.split(".");
    const type = this.type(typeName);
    if (kind === "field") return type?.kind === "input" ? type.inputFields : (type?.fields ?? []);
    if (kind === "value") return type?.values ?? [];
    if (kind !== "argument") return [];
    return (owner.startsWith("@") ? this.directive(owner.slice(1)) : this.field(typeName, fieldName))?.args ?? [];
  }

  elementOf({ kind, owner, name }: Referent): Element | undefined {
    if (kind === "type") return this.type(name);
    return kind === "directive" ? this.directive(name) : this.membersOf(kind, owner).find((it) => it.name === name);
  }
}
