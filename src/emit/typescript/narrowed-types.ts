import { directiveOn, isAbstract } from "../../model/elements.js";
import { canImport } from "../../model/module-imports.js";
import type { Field, InputValue, SchemaType, SelectedField, TypeLink, TypeRef } from "../../model/schema.js";
import type { Module } from "../../project/modules.js";
import type { ModuleEmitContext } from "./context.js";
import type { ImportScope } from "./import-scope.js";
import { containedTypeNames } from "./open-types.js";
import { isRemote } from "./remote-types.js";
import { propertyKey, stringLiteral, union } from "./syntax.js";

/** The part of `TypeWriter` that narrowing calls back into. */
interface Writer {
  imported(type: SchemaType, preferredName: string): string;
  codesOf(type: SchemaType): string[] | undefined;
  branches(abstract: SchemaType, links: readonly TypeLink[], areAllMembers: boolean): string[];
  input(type: TypeRef, isNullable: boolean): string;
  inputShape(values: readonly InputValue[]): string;
  dataShape(fields: readonly Field[]): string;
  selectionShape(fields: readonly SelectedField[], direction: "output"): string;
}

/**
 * The types that a file declares locally instead of importing them from their owner: open types (see `OpenTypes`),
 * narrowed with the additions that this module can import, error catalogs, and the types of other subgraphs.
 */
export class NarrowedTypes {
  readonly #context: ModuleEmitContext;
  readonly #module: Module;
  readonly #scope: ImportScope;
  readonly #writer: Writer;
  readonly #queue: { readonly name: string; readonly type: SchemaType }[] = [];

  constructor(context: ModuleEmitContext, module: Module, scope: ImportScope, writer: Writer) {
    this.#context = context;
    this.#module = module;
    this.#scope = scope;
    this.#writer = writer;
  }

  /** Queues a local declaration and returns its name, or undefined if the owner's type is already precise enough. */
  nameOf(type: SchemaType): string | undefined {
    const { composition, openTypes } = this.#context;
    const isNarrower =
      openTypes.seesMoreAdditions(this.#module, type.module, type) &&
      containedTypeNames(type).some((name) => this.#canNarrow(type, name));
    if (!isNarrower && !composition.catalogs.has(type.name) && !this.#isRemote(type)) return undefined;
    const name = this.#scope.claim(type.name);
    this.#queue.push({ name, type });
    return name;
  }

  /** The declarations. Call it after writing every other type. */
  blocks(): string[] {
    const blocks: string[] = [];
    // Writing one declaration may queue another, which this loop then visits too.
    for (const { name, type } of this.#queue) {
      if (this.#isRemote(type)) {
        blocks.push(
          `/** As this subgraph has it. Another subgraph owns the type. */\ntype ${name} =${this.#remote(type)};\n`,
        );
        continue;
      }
      const codes = this.#writer.codesOf(type);
      const doc = codes
        ? "Every code of the catalog, whichever module declares it."
        : "With the additions that its own package cannot see.";
      blocks.push(`/** ${doc} */\ntype ${name} =${codes ? union(codes) : this.#narrowed(type)};\n`);
    }
    return blocks;
  }

  #isRemote(type: SchemaType): boolean {
    return isRemote(this.#context.composition.project.config, this.#module, type);
  }

  #remote(type: SchemaType): string {
    const [key] = type.entity?.keys ?? [];
    if (key) return ` ${this.#writer.selectionShape(key, "output")}`;
    // The owner's `__resolveType` does not run here, so every member needs its `__typename`.
    if (isAbstract(type)) return union(this.#writer.branches({ ...type, resolveType: "none" }, type.members, true));
    return ` ${this.#writer.dataShape(type.fields.filter(({ isData }) => isData))}`;
  }

  /** Whether this module can describe the type `name` more precisely than the owner of `container` can. */
  #canNarrow(container: SchemaType, name: string): boolean {
    const { composition, openTypes } = this.#context;
    const contained = composition.types.get(name);
    if (!contained || !canImport(composition, this.#module, contained)) return false;
    return (
      !canImport(composition, container.module, contained) ||
      openTypes.seesMoreAdditions(this.#module, container.module, contained)
    );
  }

  #narrowed(type: SchemaType): string {
    const writer = this.#writer;
    const open = writer.imported(type, `Open${type.name}`);
    if (isAbstract(type)) {
      const narrowable = type.members.filter(({ name }) => this.#canNarrow(type, name));
      const names = narrowable.map(({ name }) => stringLiteral(name)).join(" | ");
      const rest = `${this.#scope.global("Exclude")}<${open}, { __typename?: ${names} }>`;
      return union([rest, ...writer.branches(type, narrowable, false)]);
    }
    const inputs = type.inputFields.filter((field) => this.#canNarrow(type, field.type.name));
    if (directiveOn(type, "oneOf")) {
      // `Omit` would flatten the branches into one object.
      const lines = inputs.map((field) => `  ${propertyKey(field.property)}?: ${writer.input(field.type, false)};\n`);
      return ` ${open} & {\n${lines.join("")}}`;
    }
    const fields = type.fields.filter((field) => field.isData && this.#canNarrow(type, field.type.name));
    const keys = [...inputs, ...fields].map(({ property }) => stringLiteral(property)).join(" | ");
    const shape = type.kind === "input" ? writer.inputShape(inputs) : writer.dataShape(fields);
    return ` ${this.#scope.global("Omit")}<${open}, ${keys}> & ${shape}`;
  }
}
