import { docOf } from "../../../emit/typescript/syntax.js";
import { BUILT_IN_SCALARS, isNonNull } from "../../../model/elements.js";
import type { Element, InputValue, TypeRef } from "../../../model/schema.js";
import type { Imports } from "./mappings.js";
import { Naming } from "./naming.js";
import type { Options } from "./options.js";
import type { SchemaView } from "./schema-view.js";
import type { PluginVersion } from "./versions.js";

type OptionalKind = keyof Exclude<Options["avoidOptionals"], boolean | undefined>;

/** What the writers of one plugin's output share, and the pieces that both plugins write in the same way. */
export class PluginContext {
  readonly schema: SchemaView;
  readonly options: Options;
  readonly version: PluginVersion;
  readonly imports: Imports;
  readonly naming: Naming;
  /** The prefix of the `typescript` plugin's types, if they are in another file. */
  readonly #namespace: string;

  constructor(schema: SchemaView, options: Options, version: PluginVersion, imports: Imports) {
    this.schema = schema;
    this.options = options;
    this.version = version;
    this.imports = imports;
    this.naming = new Naming(options);
    this.#namespace = options.namespacedImportName ? `${options.namespacedImportName}.` : "";
  }

  avoidsOptional(kind: OptionalKind): boolean {
    const { avoidOptionals = false } = this.options;
    return typeof avoidOptionals === "boolean" ? avoidOptionals : (avoidOptionals[kind] ?? false);
  }

  /** Refers to a type that the `typescript` plugin exports. */
  base(name: string): string {
    return this.#namespace + name;
  }

  isScalar(name: string): boolean {
    return BUILT_IN_SCALARS.has(name) || this.schema.types.get(name)?.kind === "scalar";
  }

  /** The entry of `enumValues` for an enum. */
  enumValuesOf(name: string): Exclude<Options["enumValues"], string | undefined>[string] | undefined {
    const { enumValues = {} } = this.options;
    if (typeof enumValues === "string") return `${enumValues}#${name}`;
    return Object.hasOwn(enumValues, name) ? enumValues[name] : undefined;
  }

  isImportedEnum(name: string): boolean {
    const values = this.enumValuesOf(name);
    return typeof values === "string" && values.includes("#");
  }

  /** The TypeScript type that the `typescript` plugin gives to a schema type. */
  named(name: string, direction: "input" | "output"): string {
    if (this.isScalar(name))
      return this.base(`Scalars["${name}"]${this.version.isBefore(4) ? "" : `["${direction}"]`}`);
    if (this.schema.types.get(name)?.kind !== "enum") return this.base(this.naming.type(name));
    if (!this.isImportedEnum(name)) return this.base(this.naming.enum(name));
    return this.version.isBefore(6) ? name : this.naming.enum(name);
  }

  /** Wraps the named type in its lists, and in `maybe` at each nullable level. */
  wrapped(named: string, { nonNull }: Pick<TypeRef, "nonNull">, maybe: "Maybe" | "InputMaybe" = "Maybe"): string {
    const list = this.options.immutableTypes ? "ReadonlyArray" : "Array";
    let text = named;
    for (let level = nonNull.length - 1; level >= 0; level--) {
      if (level < nonNull.length - 1) text = `${list}<${text}>`;
      if (!nonNull[level]) text = `${this.base(maybe)}<${text}>`;
    }
    return text;
  }

  doc(element: Element, indent = ""): string {
    return this.options.disableDescriptions ? "" : docOf(element, indent);
  }

  /** An object type with a field's or a directive's arguments. */
  argumentsShape(args: readonly InputValue[], maybe: "Maybe" | "InputMaybe"): string {
    const isStrict = this.avoidsOptional("object");
    const lines = args.map((arg) => {
      const isOptional =
        (arg.defaultValue && (isStrict || !this.avoidsOptional("defaultValue"))) || !(isStrict || isNonNull(arg.type));
      const type = this.wrapped(this.named(arg.type.name, "input"), arg.type, maybe);
      return `${this.doc(arg, "  ")}  ${arg.name}${isOptional ? "?" : ""}: ${type};\n`;
    });
    return objectType(lines);
  }
}

/** Each line must have its indentation and its line break. */
export function objectType(lines: readonly string[]): string {
  return lines.length > 0 ? `{\n${lines.join("")}}` : "{}";
}
