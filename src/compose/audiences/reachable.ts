import { isAbstract, isExecutableLocation } from "../../model/elements.js";
import type { ErrorCatalog } from "../../model/errors.js";
import type { DirectiveDefinition, Element, InputValue, SchemaType } from "../../model/schema.js";
import type { AudienceFilter } from "./filter.js";

/** The parts of the whole schema that one audience can reach from its root types, through visible elements only. */
export class ReachableElements {
  readonly types = new Set<SchemaType>();
  readonly directives = new Set<DirectiveDefinition>();
  readonly catalogs = new Set<ErrorCatalog>();
  readonly #filter: AudienceFilter;
  /** The interfaces and unions that some field returns. Only these make their members reachable. */
  readonly #returnedAbstractTypes = new Set<SchemaType>();

  constructor(audienceFilter: AudienceFilter) {
    this.#filter = audienceFilter;
    const { directives, schemaBlock } = audienceFilter.whole;
    for (const { name } of audienceFilter.roots().values()) this.#addType(name);
    // A gateway reaches an entity by its key.
    for (const { name, entity } of audienceFilter.whole.isSubgraph ? audienceFilter.whole.types.values() : [])
      if (entity) this.#addResult(name);
    // Any resolver may throw any error, whatever its `@throws` says.
    for (const catalog of audienceFilter.whole.catalogs.values()) this.#addCatalog(catalog);
    for (const directive of directives.values())
      if (directive.locations.some(isExecutableLocation)) this.#addDirective(directive);
    if (schemaBlock) this.#followUses(schemaBlock);
    // The set grows during the loop, so a long chain of types needs no recursion.
    for (const type of this.types) this.#follow(type);
  }

  #addCatalog(catalog: ErrorCatalog): void {
    const audienceFilter = this.#filter;
    if (!catalog.type || !audienceFilter.sees(catalog.type)) return;
    const errors = catalog.errors.filter(({ value }) => !value || audienceFilter.sees(value));
    if (errors.length > 0) {
      this.catalogs.add(catalog);
      this.#addType(catalog.name);
    }
    for (const { details } of errors) if (details) this.#addType(details.name);
  }

  #addType(name: string): SchemaType | undefined {
    const type = this.#filter.visibleType(name);
    if (type) this.types.add(type);
    return type;
  }

  #addResult(name: string): void {
    const type = this.#addType(name);
    if (!type || !isAbstract(type) || this.#returnedAbstractTypes.has(type)) return;
    this.#returnedAbstractTypes.add(type);
    for (const member of this.#filter.visibleLinks(type.members)) this.#addType(member.name);
  }

  #addDirective(directive: DirectiveDefinition | undefined): void {
    if (!directive || this.directives.has(directive)) return;
    this.directives.add(directive);
    this.#followInputs(directive.args);
  }

  #followUses({ directives }: Element): void {
    for (const { name } of this.#filter.visible(directives))
      this.#addDirective(this.#filter.whole.directives.get(name));
  }

  #followInputs(values: readonly InputValue[]): void {
    for (const value of this.#filter.visible(values)) {
      this.#addType(value.type.name);
      this.#followUses(value);
    }
  }

  #follow(type: SchemaType): void {
    const audienceFilter = this.#filter;
    for (const element of [type, ...audienceFilter.visible(type.values)]) this.#followUses(element);
    for (const { name } of audienceFilter.visibleLinks(type.interfaces)) this.#addType(name);
    this.#followInputs(type.inputFields);
    for (const field of audienceFilter.fieldsOf(type)) {
      this.#addResult(field.type.name);
      this.#followInputs(field.args);
      this.#followUses(field);
    }
  }
}
