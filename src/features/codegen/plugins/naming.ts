import { getOrCreate } from "../../../util/collections.js";
import { findLetterCase, type LetterCase, pascalCase } from "./letter-cases.js";
import { type Options, type RawOptions, validOptions } from "./options.js";

/** Converts a name. Unless `joinParts` is set, it converts each part between underscores by itself. */
type Converter = (name: string, joinParts?: boolean) => string;

function converter(letterCase: LetterCase, joinsByDefault: boolean): Converter {
  return (name, joinParts = joinsByDefault) =>
    joinParts || !name.includes("_") ? letterCase(name) : name.split("_").map(letterCase).join("_");
}

function converterFor({ namingConvention }: Options, kind: "typeNames" | "enumValues"): Converter {
  const isObject = typeof namingConvention === "object";
  const reference = isObject ? namingConvention[kind] : namingConvention;
  if (reference === "keep") return (name) => name;
  // In the object form, Codegen removes underscores for a named function whatever `transformUnderscore` says.
  if (reference) return converter(findLetterCase(reference) ?? pascalCase, isObject);
  return isObject && namingConvention.transformUnderscore ? pascalCase : converter(pascalCase, false);
}

/** The TypeScript names that Codegen gives to the parts of a schema. Every method takes names as the SDL has them. */
export class Naming {
  readonly #options: Options;
  readonly #convertType: Converter;
  readonly #convertEnumValue: Converter;
  readonly #converted = new Map<string, string>();

  constructor(options: RawOptions) {
    this.#options = validOptions(options);
    this.#convertType = converterFor(this.#options, "typeNames");
    this.#convertEnumValue = converterFor(this.#options, "enumValues");
  }

  /** Applies `namingConvention`, without `typesPrefix` and `typesSuffix`. */
  convert(name: string): string {
    return getOrCreate(this.#converted, name, () => this.#convertType(name));
  }

  /** The name of any type but an enum. It also names `ResolversTypes`, `ResolversParentTypes` and the like. */
  type(name: string): string {
    const { typesPrefix = "", typesSuffix = "" } = this.#options;
    return typesPrefix + this.convert(name) + typesSuffix;
  }

  enum(name: string): string {
    const { typesPrefix = "", typesSuffix = "", enumPrefix = true, enumSuffix = true } = this.#options;
    return (enumPrefix ? typesPrefix : "") + this.convert(name) + (enumSuffix ? typesSuffix : "");
  }

  /** An enum member's key, without a prefix, a suffix or quotes. */
  enumKey(value: string): string {
    return this.#convertEnumValue(value, !/^_+$/.test(value));
  }

  /** `QueryUserArgs` */
  args(type: string, field: string): string {
    return this.type(`${type}${this.#options.addUnderscoreToArgsType ? "_" : ""}${this.convert(field)}Args`);
  }

  /** `UserResolvers` */
  resolvers(type: string): string {
    return this.type(type + (this.#options.resolverTypeSuffix ?? "Resolvers"));
  }

  /** `Resolvers` */
  allResolvers(): string {
    return this.type(this.#options.allResolversTypeName ?? "Resolvers");
  }

  /** `DateScalarConfig` */
  scalarConfig(scalar: string): string {
    return this.type(`${scalar}ScalarConfig`);
  }
}
