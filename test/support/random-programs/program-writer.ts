// Writes resolver maps from the generated `Resolvers` types alone. Nothing here reads the SDL.

import { ts } from "ts-morph";
import type { Random } from "./random.js";
import type { Shape } from "./shapes.js";

/** Values that are tried for every type that the compiler lets them pass for, and the types of those values. */
export const IMPOSTORS = {
  '"text"': "string",
  "(() => null)": "() => null",
  "later(null)": "Promise<null>",
  'new Error("An error was taken as a value.")': "Error",
};

export interface Surroundings {
  checker: ts.TypeChecker;
  random: Random;
  impostors: [code: string, type: ts.Type][];
  /** The value type of each object type, and the number of its module. */
  objectTypes: Map<string, { type: ts.Type; module: number }>;
  hasPackages: boolean;
}

/** Where a value is being written. */
interface Place {
  /** How many more objects may be nested. */
  depth: number;
  /** The module whose types describe the value. */
  module: number;
}

const { TypeFlags, SymbolFlags } = ts;
const LIBRARY_TYPES = ["Promise", "PromiseLike", "Array", "ReadonlyArray", "Set", "Iterable", "AsyncIterable", "Date"];
const MAX_DEPTH = 5;

const branchesOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
const partsOf = (type: ts.Type) => (type.isIntersection() ? type.types : [type]);
const isOptional = (property: ts.Symbol) => (property.flags & SymbolFlags.Optional) !== 0;
const isNullish = (type: ts.Type) => (type.flags & (TypeFlags.Null | TypeFlags.Undefined)) !== 0;
const isError = (type: ts.Type) => partsOf(type).some((part) => part.getSymbol()?.name === "Error");

/** The number of the module whose `models.ts` declares the property, if one does. */
function modelModuleOf(property: ts.Symbol) {
  const [, module] = /m(\d+)\/models\.ts$/.exec(property.declarations?.[0]?.getSourceFile().fileName ?? "") ?? [];
  return module === undefined ? undefined : Number(module);
}

/** Each method that returns code returns undefined if the type has no value. The code calls the helpers of `run.ts`. */
export class ProgramWriter {
  readonly shapes: Shape[] = [];
  readonly #shapeIndexes = new Map<ts.Type, number>();
  readonly #impossible = new Map<ts.Type, Set<string>>();
  readonly #fittingNames = new Map<ts.Type, string[]>();
  readonly #surroundings: Surroundings;
  readonly #checker: ts.TypeChecker;
  readonly #random: Random;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    this.#checker = surroundings.checker;
    this.#random = surroundings.random;
  }

  /** A module's resolver map or a part of one, with all that is required and a little of what is optional. */
  map(type: ts.Type, module: number): string | undefined {
    const branch = this.#random.pick(branchesOf(this.#checker.getNonNullableType(type)));
    if (branch.flags & TypeFlags.Never) return undefined;
    if (branch.getSymbol()?.name === "GraphQLScalarType") return this.#scalar(branch, module);
    if (branch.getCallSignatures().length > 0) return this.#resolver(branch, module);
    const usedValues = new Set<string>();
    const entries = [];
    for (const property of branch.getProperties()) {
      if (isOptional(property) && !this.#random.chance(0.2)) continue;
      const propertyType = this.#checker.getTypeOfSymbol(property);
      const isEnumValue = branchesOf(propertyType).every((value) => this.#primitive(value));
      let code: string | undefined;
      if (property.name === "__resolveType") code = this.#typeResolver(propertyType, module);
      else if (isEnumValue) code = this.#unusedValue(propertyType, usedValues);
      else code = this.map(propertyType, module);
      if (code !== undefined) entries.push(`${JSON.stringify(property.name)}: ${code},\n`);
      else if (!isOptional(property)) return undefined;
    }
    return `{\n${entries.join("")}}`;
  }

  #unusedValue(type: ts.Type, used: Set<string>) {
    const values = branchesOf(type).map((value) =>
      value.flags & TypeFlags.String ? `"value ${used.size}"` : (this.#primitive(value) as string),
    );
    const code = this.#random.shuffled(values).find((value) => !used.has(value));
    if (code) used.add(code);
    return code;
  }

  #scalar(type: ts.Type, module: number) {
    const [internal] = this.#checker.getTypeArguments(type as ts.TypeReference);
    // A parser refuses its input with undefined, and for a non-null argument also with null.
    const chosen = this.#random.pick(branchesOf(internal).filter((branch) => !isNullish(branch)));
    return `scalar(${chosen.flags & TypeFlags.Unknown ? '"parsed"' : this.#value(chosen, { depth: 1, module })})`;
  }

  /** A resolver that returns one of several values, each as shallow as its type allows. */
  #resolver(type: ts.Type, module: number) {
    const signature = type.getCallSignatures().at(-1) as ts.Signature;
    const results = this.#random.several(3, 3, () => {
      for (let depth = this.#random.between(1, 2); depth <= MAX_DEPTH; depth++) {
        const code = this.#value(signature.getReturnType(), { depth, module });
        if (code !== undefined) return code;
      }
      return "noValue()";
    });
    const turns = results.map((result, index) => (index < results.length - 1 ? `toss() ? ${result}\n  : ` : result));
    return this.#function(signature, turns.join(""));
  }

  /** A function that checks what it receives, apart from the context and the info. */
  #function(signature: ts.Signature, result: string) {
    const shapes = signature.parameters.slice(0, 2).map((name) => this.#shapeOf(this.#checker.getTypeOfSymbol(name)));
    return `(...received: unknown[]) => answer(received, shapes, [${shapes}], ${result})`;
  }

  #typeResolver(type: ts.Type, module: number) {
    const [signature] = this.#checker.getNonNullableType(type).getCallSignatures();
    const value = this.#checker.getTypeOfSymbol(signature.parameters[0]);
    const names = branchesOf(signature.getReturnType()).flatMap((name) => (name.isStringLiteral() ? name.value : []));
    // For a union of types, only the program knows which one it has. One model must serve as every name that compiles.
    const tag = value.getProperty("__typename");
    const isOneModel = !value.isUnion() && (!tag || modelModuleOf(tag) !== undefined);
    const always = isOneModel ? names.filter((name) => this.#canSee(module, name)) : [];
    const result = `memberOf(received[0], ${JSON.stringify(names)} as const, ${JSON.stringify(always)})`;
    const shapes = `[${this.#shapeOf(value)}]`;
    return `(...received: unknown[]) => answer(received, shapes, ${shapes}, ${this.#random.chance(0.3) ? `later(${result})` : result})`;
  }

  #canSee(module: number, name: string) {
    const { hasPackages, objectTypes } = this.#surroundings;
    return !hasPackages || (objectTypes.get(name)?.module ?? 0) <= module;
  }

  #value(type: ts.Type, place: Place): string | undefined {
    const key = `${place.depth} ${place.module}`;
    if (this.#impossible.get(type)?.has(key)) return undefined;
    for (const branch of this.#random.shuffled(branchesOf(type))) {
      const code = this.#branch(branch, place);
      if (code !== undefined) return code;
    }
    this.#impossible.set(type, (this.#impossible.get(type) ?? new Set<string>()).add(key));
    return undefined;
  }

  #branch(type: ts.Type, place: Place): string | undefined {
    // A type is `any` after a compile error, which `tsc` goes on to report.
    if (type.flags & TypeFlags.Any || this.#isNever(type) || isError(type)) return undefined;
    if (type.flags & TypeFlags.Unknown) return this.#random.pick(["null", "undefined", "7", '"text"', "{ some: 1 }"]);
    const primitive = this.#primitive(type);
    if (primitive) return primitive;
    const library = this.#libraryType(type);
    const [signature] = type.getCallSignatures();
    // Two models may disagree about a property, as in `string & (() => string)`.
    const parts = partsOf(type).filter((part) => !(part.flags & TypeFlags.NonPrimitive));
    if (parts.length > 1 && (library || signature || parts.some((part) => this.#primitive(part)))) return undefined;
    if (signature) {
      const result = this.#value(signature.getReturnType(), place);
      return result && this.#function(signature, result);
    }
    const code = library ? this.#libraryValue(library.name, library.item, place) : this.#object(type, place);
    return code && this.#random.chance(0.3) ? (this.#impostor(type) ?? code) : code;
  }

  #impostor(type: ts.Type) {
    // Only an untyped scalar has this property. It may be any object, so it may be an `Error` or a function too.
    if (type.getProperty("$error")) return undefined;
    const passing = this.#surroundings.impostors.filter(([, other]) => this.#checker.isTypeAssignableTo(other, type));
    return passing.length > 0 ? this.#random.pick(passing)[0] : undefined;
  }

  /** An intersection whose parts contradict each other has no flag that says so. */
  #isNever(type: ts.Type) {
    return this.#checker.isTypeAssignableTo(type, this.#checker.getNeverType());
  }

  #primitive(type: ts.Type): string | undefined {
    if (isNullish(type)) return type.flags & TypeFlags.Null ? "null" : "undefined";
    if (type.flags & TypeFlags.Literal) return `${this.#checker.typeToString(type)} as const`;
    if (type.flags & TypeFlags.String) return this.#random.pick(['"text"', '""']);
    if (type.flags & TypeFlags.Number) return this.#random.pick(["7", "0"]);
    return type.flags & TypeFlags.BigInt ? "7n" : undefined;
  }

  #libraryType(type: ts.Type) {
    const part = partsOf(type).find((each) => LIBRARY_TYPES.includes(each.getSymbol()?.name ?? ""));
    return part && { name: part.symbol.name, item: this.#checker.getTypeArguments(part as ts.TypeReference)[0] };
  }

  #libraryValue(name: string, item: ts.Type, place: Place) {
    if (name === "Date") return "new Date(0)";
    if (name.startsWith("Promise")) {
      const value = this.#value(item, place);
      return value && `${name === "Promise" ? "later" : "thenable"}(${value})`;
    }
    const isStream = name === "AsyncIterable";
    const items = this.#random.several(isStream || this.#random.chance(0.9) ? 1 : 0, 2, () =>
      this.#value(item, isStream ? { ...place, depth: place.depth + 1 } : place),
    );
    const list = `[${items.filter((code) => code !== undefined).join(", ")}]`;
    if (isStream) return `stream(${list})`;
    if (name.endsWith("Array")) return list;
    return `${name === "Set" ? "setOf" : this.#random.pick(["setOf", "generatorOf"])}(${list})`;
  }

  #object(type: ts.Type, place: Place) {
    if (place.depth === 0) return undefined;
    const [entries, omitted] = [[] as string[], [] as string[]];
    for (const property of type.getProperties()) {
      const propertyType = this.#checker.getTypeOfSymbol(property);
      const model = modelModuleOf(property);
      // gqlx cannot type a member whose package this module cannot import. It warns about that instead.
      if (
        property.name === "__typename" &&
        propertyType.isStringLiteral() &&
        !this.#canSee(place.module, propertyType.value)
      )
        return undefined;
      const isLeftOut = isOptional(property) && this.#random.chance(0.5);
      const inner = { depth: place.depth - 1, module: Math.min(model ?? place.module, place.module) };
      const code = isLeftOut ? undefined : this.#value(propertyType, inner);
      if (code !== undefined) entries.push(`${JSON.stringify(property.name)}: ${code}`);
      else if (!isOptional(property)) return undefined;
      else if (model !== undefined) omitted.push(property.name);
    }
    return `made({ ${entries.join(", ")} }, ${JSON.stringify(this.#namesFitting(type))}, ${JSON.stringify(omitted)})`;
  }

  /** The object types that a value of this type can serve as. */
  #namesFitting(type: ts.Type) {
    const tag = type.getProperty("__typename");
    if (tag && modelModuleOf(tag) === undefined) {
      const ownName = this.#checker.getNonNullableType(this.#checker.getTypeOfSymbol(tag));
      if (ownName.isStringLiteral()) return [ownName.value];
    }
    const names =
      this.#fittingNames.get(type) ??
      [...this.#surroundings.objectTypes].flatMap(([name, object]) =>
        this.#checker.isTypeAssignableTo(type, object.type) ? name : [],
      );
    this.#fittingNames.set(type, names);
    return names;
  }

  #shapeOf(type: ts.Type): number {
    const known = this.#shapeIndexes.get(type);
    if (known !== undefined) return known;
    const index = this.shapes.push({ is: "anything" }) - 1;
    this.#shapeIndexes.set(type, index);
    this.shapes[index] = this.#describe(type);
    return index;
  }

  #describe(type: ts.Type): Shape {
    if (type.flags & (TypeFlags.Unknown | TypeFlags.Any)) return { is: "anything" };
    if (this.#isNever(type)) return { is: "union", of: [] };
    if (type.isUnion()) return { is: "union", of: type.types.map((branch) => this.#shapeOf(branch)) };
    const text = this.#primitive(type) && this.#checker.typeToString(type);
    if (text && type.flags & (TypeFlags.Literal | TypeFlags.Null)) return { is: "literal", value: JSON.parse(text) };
    if (text) return { is: "primitive", typeOf: text };
    const library = this.#libraryType(type);
    if (library?.name === "Date") return { is: "date" };
    if (library?.name.endsWith("Array")) return { is: "array", of: this.#shapeOf(library.item) };
    // Looking inside an iterable could use it up.
    if (library?.name === "Iterable") return { is: "record", properties: {} };
    if (library || type.getCallSignatures().length > 0) return { is: "object" };
    const properties = type.getProperties().map((key) => [key.name, this.#shapeOf(this.#checker.getTypeOfSymbol(key))]);
    return { is: "record", properties: Object.fromEntries(properties) };
  }
}
