import { markerOn } from "../../model/elements.js";
import { canImport } from "../../model/module-imports.js";
import type { SchemaType } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import type { ModuleInputs } from "./context.js";
import type { HelperName } from "./helper-definitions.js";
import type { ImportScope } from "./import-scope.js";
import { stringLiteral, union } from "./syntax.js";
import { needsTypename, type TypeWriter } from "./type-writer.js";
/** Writes the parts of a resolver map that only interfaces and unions have. */
export class AbstractTypeWriter {
  /** The declarations of the types that `parentOf` has named. */
  readonly parentTypes: string[] = [];
  readonly #composition: ModuleInputs;
  readonly #module: Module;
  readonly #scope: ImportScope;
  readonly #writer: TypeWriter;
  readonly #isStrict: boolean;

  constructor(composition: ModuleInputs, module: Module, scope: ImportScope, writer: TypeWriter) {
    this.#composition = composition;
    this.#module = module;
    this.#scope = scope;
    this.#writer = writer;
    this.#isStrict = composition.project.config.strict;
  }

  /** The line for `__resolveType`. */
  typeResolver(type: SchemaType): string {
    // `__resolveType` is not called for a value that has a `__typename`.
    const untagged = type.members.filter((link) => !needsTypename(type, link));
    const usesWholeType = type.model || untagged.length === 0 || untagged.length === type.members.length;
    const value = usesWholeType ? this.#writer.named(type.name) : this.#writer.branches(type, untagged).join(" | ");
    const nameable = this.#isStrict && !usesWholeType ? untagged : type.members;
    const names = nameable.map(({ name }) => this.#memberName(type, name)).join(" | ") || "never";
    return `    __resolveType: ${this.#writer.helpers.use("TypeResolver")}<${value}, ${names}>;\n`;
  }

  /** The line for `__isTypeOf`, which receives a value of any of the object type's interfaces and unions. */
  typeTest(member: SchemaType): string {
    const abstracts = member.memberOf.filter((name) => {
      const type = this.#composition.types.get(name);
      return type && canImport(this.#composition, this.#module, type);
    });
    const values = (abstracts.length > 0 ? abstracts : [member.name]).map((name) => this.#writer.named(name));
    return `    __isTypeOf?: ${this.#writer.helpers.use("TypeTest")}<${values.join(" | ")}>;\n`;
  }

  /** The property that spares a model `__resolveType`. Under `strict` each value must fit the member that it names. */
  typenameProperty(abstract: SchemaType): string {
    if (!this.#isStrict) return '"__typename"';
    const members = this.#writer.branches(abstract, abstract.members, false).join(" | ") || "never";
    return `[${this.#writer.named(abstract.name)}] extends [${members}] ? "__typename" : "$none"`;
  }

  /** For `strict`: a type that no entry satisfies if the model's `__typename` can name a member that it does not fit. */
  typenameCheck(abstract: SchemaType): string[] {
    const unfit = abstract.members.flatMap(({ name }) => this.#compareWithModel("NameIfUnfit", abstract, name) ?? []);
    return unfit.length > 0 ? [`${this.#writer.helpers.use("TypenamesFit")}<${unfit.join(" | ")}>`] : [];
  }

  /** Under `strict`, `__resolveType` may name a member only if the interface's model can be that member's value. */
  #memberName(abstract: SchemaType, name: string): string {
    const checked = this.#isStrict && abstract.model && this.#compareWithModel("NameIfFits", abstract, name);
    return checked || stringLiteral(name);
  }

  /** Applies the helper to the interface's model and one member. Returns undefined for a member that cannot be imported. */
  #compareWithModel(helper: HelperName, abstract: SchemaType, name: string): string | undefined {
    const composition = this.#composition;
    const member = composition.types.get(name);
    if (!member || !canImport(composition, this.#module, member)) return undefined;
    const values = `${this.#writer.named(abstract.name)}, ${this.#writer.named(name)}`;
    return `${this.#writer.helpers.use(helper)}<${values}, ${stringLiteral(name)}>`;
  }

  /** The parent of the resolvers that are written for an interface. */
  parentOf(type: SchemaType): string {
    if (type.model && !this.#isStrict) return this.#writer.named(type.name);
    // An interface's resolvers run for the implementers that have `@inherit`. Their values have no `__typename` when a
    // field returns the implementer's type directly, so the interface's own type does not fit as the parent.
    const composition = this.#composition;
    const implementers = type.members
      .flatMap(({ name }) => composition.types.get(name) ?? [])
      .filter((member) => markerOn(member, "inherit"));
    const values = implementers.flatMap((implementer) => {
      if (canImport(composition, this.#module, implementer)) return this.#writer.named(implementer.name);
      if (type.model) return [];
      const data = this.#writer.interfaceProperties(type, implementer);
      return data.length > 0 ? `{ ${data.join("; ")} }` : "object";
    });
    if (type.model) values.unshift(this.#writer.named(type.name));
    const name = this.#scope.claim(`${type.name}Parent`);
    this.parentTypes.push(`type ${name} =${union([...new Set(values)])};\n`);
    return name;
  }
}
