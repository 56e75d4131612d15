import { directiveOn, isAbstract } from "../../model/elements.js";
import { canImport } from "../../model/module-dependencies.js";
import type { Field, InputValue, SchemaType, TypeLink, TypeRef } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import type { ModuleEmitContext } from "./context.js";
import type { ImportScope } from "./import-scope.js";
import { containedTypeNames } from "./open-types.js";
import { propertyKey, stringLiteral, union } from "./syntax.js";

/** The part of `TypeWriter` that narrowing calls back into. */
interface Writer {
  imported(type: SchemaType, wanted: string): string;
  codesOf(type: SchemaType): string[] | undefined;
  branches(abstract: SchemaType, links: readonly TypeLink[], areAll: boolean): string[];
  input(type: TypeRef, isNullable: boolean): string;
  inputShape(values: readonly InputValue[]): string;
  dataShape(fields: readonly Field[]): string;
}

/** The local types of one file that stand in for an owner's: open types narrowed by what this module sees, and catalogs. */
export class NarrowedTypes {
  readonly #context: ModuleEmitContext;
  readonly #module: Module;
  readonly #scope: ImportScope;
  readonly #writer: Writer;
  readonly #wanted: { readonly name: string; readonly type: SchemaType }[] = [];

  constructor(context: ModuleEmitContext, module: Module, scope: ImportScope, writer: Writer) {
    this.#context = context;
    this.#module = module;
    this.#scope = scope;
    this.#writer = writer;
  }

  /** Starts a view and returns its name, or nothing if the owner's type says all that this module knows. */
  nameOf(type: SchemaType): string | undefined {
    const { composition, openTypes } = this.#context;
    const isNarrower =
      openTypes.knowsMore(this.#module, type.module, type) &&
      containedTypeNames(type).some((name) => this.#knowsBetter(type, name));
    if (!isNarrower && !composition.catalogs.has(type.name)) return undefined;
    const name = this.#scope.claim(type.name);
    this.#wanted.push({ name, type });
    return name;
  }

  /** The declarations. Call it after writing every other type. */
  blocks(): string[] {
    const blocks: string[] = [];
    // Writing one view may ask for another, which the loop then reaches.
    for (const { name, type } of this.#wanted) {
      const codes = this.#writer.codesOf(type);
      const doc = codes
        ? "Every code of the catalog, whichever module declares it."
        : "With the additions that its own package cannot see.";
      blocks.push(`/** ${doc} */\ntype ${name} =${codes ? union(codes) : this.#narrowed(type)};\n`);
    }
    return blocks;
  }

  /** Whether this module knows a type that `holder` holds better than the holder's owner does. */
  #knowsBetter(holder: SchemaType, name: string): boolean {
    const { composition, openTypes } = this.#context;
    const held = composition.types.get(name);
    if (!held || !canImport(composition, this.#module, held)) return false;
    return !canImport(composition, holder.module, held) || openTypes.knowsMore(this.#module, holder.module, held);
  }

  #narrowed(type: SchemaType): string {
    const writer = this.#writer;
    const open = writer.imported(type, `Open${type.name}`);
    if (isAbstract(type)) {
      const known = type.members.filter(({ name }) => this.#knowsBetter(type, name));
      const names = known.map(({ name }) => stringLiteral(name)).join(" | ");
      const rest = `${this.#scope.global("Exclude")}<${open}, { __typename?: ${names} }>`;
      return union([rest, ...writer.branches(type, known, false)]);
    }
    const inputs = type.inputFields.filter((field) => this.#knowsBetter(type, field.type.name));
    if (directiveOn(type, "oneOf")) {
      // `Omit` would flatten the branches into one object.
      const lines = inputs.map((field) => `  ${propertyKey(field.property)}?: ${writer.input(field.type, false)};\n`);
      return ` ${open} & {\n${lines.join("")}}`;
    }
    const fields = type.fields.filter((field) => field.isData && this.#knowsBetter(type, field.type.name));
    const keys = [...inputs, ...fields].map(({ property }) => stringLiteral(property)).join(" | ");
    const shape = type.kind === "input" ? writer.inputShape(inputs) : writer.dataShape(fields);
    return ` ${this.#scope.global("Omit")}<${open}, ${keys}> & ${shape}`;
  }
}
