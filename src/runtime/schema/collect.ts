import { mergeResolvers } from "@graphql-tools/merge";
import { type GraphQLSchema, isAbstractType, isEnumType, isObjectType, isScalarType } from "graphql";
import { bindTo, hasMembers, isInLiteral, isMethod, memberNames } from "./members.js";
import { findSharedEnumValues } from "./scalars-and-enums.js";
import { typeTestsOf } from "./type-tests.js";
import type { ResolverMap, Wiring } from "./wiring.js";

type Entry = readonly [coordinate: string, value: unknown];

function hasMethod(value: unknown, name: string): value is object {
  return hasMembers(value) && typeof Reflect.get(value, name) === "function";
}

function looksLikeResolver(value: unknown): boolean {
  if (typeof value === "function") return true;
  return ["subscribe", "resolve"].some((name) => hasMethod(value, name) && isInLiteral(value, name));
}

/** Reads the modules' resolver maps, and notes each mistake in them. */
class ResolverReader {
  readonly errors: string[] = [];
  readonly warnings: string[] = [];
  /** The coordinates that were supplied by the wrong module. They are not reported as missing too. */
  readonly rejected = new Set<string>();
  readonly #schema: GraphQLSchema;
  readonly #modules: Wiring["modules"];
  /** The modules that may supply each coordinate. */
  readonly #owners = new Map<string, string[]>();

  constructor(schema: GraphQLSchema, modules: Wiring["modules"]) {
    this.#schema = schema;
    this.#modules = modules;
    for (const [module, { required = [], optional = [] }] of Object.entries(modules)) {
      for (const coordinate of [...required, ...optional])
        this.#owners.set(coordinate, [...(this.#owners.get(coordinate) ?? []), module]);
    }
  }

  read(byModule: object, module: string): Entry[] {
    const wiring = Object.hasOwn(this.#modules, module) ? this.#modules[module] : undefined;
    if (!wiring) {
      if (isInLiteral(byModule, module) && Reflect.get(byModule, module) !== undefined)
        this.errors.push(`There is no module "${module}". The modules are: ${Object.keys(this.#modules).join(", ")}.`);
      return [];
    }
    const { required = [], optional = [] } = wiring;
    const ownTypes = new Set([...required, ...optional].map((coordinate) => coordinate.split(".")[0]));
    const entries = [Reflect.get(byModule, module) as object].flat().flatMap((map) =>
      memberNames(map).flatMap((typeName) => {
        if (ownTypes.has(typeName)) return this.#readType(module, typeName, Reflect.get(map, typeName));
        if (isInLiteral(map, typeName)) this.#rejectType(module, typeName, Reflect.get(map, typeName));
        return [];
      }),
    );
    const seen = new Set<string>();
    for (const [coordinate] of entries) {
      if (seen.has(coordinate)) this.errors.push(`${module}: ${coordinate} is given twice.`);
      seen.add(coordinate);
    }
    return entries;
  }

  #readType(module: string, typeName: string, entry: unknown): Entry[] {
    if (entry === undefined) return [];
    const type = this.#schema.getType(typeName);
    if (isScalarType(type)) {
      if (!hasMethod(entry, "toConfig")) this.errors.push(`${module}: ${typeName} must be a GraphQLScalarType.`);
      return [[typeName, entry]];
    }
    if (!hasMembers(entry)) return [];
    return memberNames(entry).flatMap((name): Entry[] => {
      const coordinate = `${typeName}.${name}`;
      const isOwn =
        name === "__isTypeOf" ? this.#mayTest(module, typeName) : this.#ownersOf(coordinate).includes(module);
      if (!isOwn) {
        // A TypeScript enum may have further members, and a numeric one also maps each value back to its name.
        if (!isEnumType(type)) this.#checkOtherMember(module, typeName, entry, name);
        return [];
      }
      const value: unknown = Reflect.get(entry, name);
      if (value === undefined) return [];
      if (isEnumType(type)) return [[coordinate, value]];
      if (type === this.#schema.getSubscriptionType())
        return [[coordinate, this.#subscriber(module, coordinate, value)]];
      if (typeof value !== "function") {
        // An inherited getter that gives data is part of the class's state.
        if (!Object.hasOwn(entry, name)) return [];
        this.errors.push(`${module}: ${coordinate} must be a function.`);
      }
      return [[coordinate, bindTo(entry, value)]];
    });
  }

  /** A member of an interface or a union may have `__isTypeOf`, in the module that has its data fields. */
  #mayTest(module: string, typeName: string): boolean {
    const schema = this.#schema;
    const type = schema.getType(typeName);
    const isMember =
      isObjectType(type) &&
      Object.values(schema.getTypeMap()).some((other) => isAbstractType(other) && schema.isSubType(other, type));
    return isMember && (this.#owners.get(`${typeName}.*`)?.includes(module) ?? true);
  }

  #subscriber(module: string, coordinate: string, value: unknown): object {
    if (!hasMethod(value, "subscribe")) {
      this.errors.push(`${module}: ${coordinate} must be an object with a subscribe function.`);
      return {};
    }
    return {
      subscribe: bindTo(value, Reflect.get(value, "subscribe")),
      resolve: bindTo(value, Reflect.get(value, "resolve")),
    };
  }

  /** Checks a member that is not one of the module's resolvers. It may be state or a helper that they reach by `this`. */
  #checkOtherMember(module: string, typeName: string, entry: object, name: string): void {
    const coordinate = `${typeName}.${name}`;
    if (isInLiteral(entry, name)) {
      if (looksLikeResolver(Reflect.get(entry, name))) this.#reject(module, coordinate);
      return;
    }
    // A method with a resolver's name may be a private helper, so it cannot be refused.
    const hasResolverName = this.#ownersOf(coordinate).length > 0 || name === "__resolveType" || name === "__isTypeOf";
    if (hasResolverName && isMethod(entry, name))
      this.warnings.push(`${this.#misplaced(module, coordinate)} It is not used as a resolver. Move or rename it.`);
  }

  /** Reports an entry for a type that the module has no resolvers for. */
  #rejectType(module: string, typeName: string, entry: unknown): void {
    if (entry !== undefined && isScalarType(this.#schema.getType(typeName))) {
      this.#reject(module, typeName);
    } else if (typeof entry === "object" && entry !== null) {
      // A key such as `pool` may hold the module's own state.
      const isMeantAsType = this.#schema.getType(typeName) !== undefined || /^[A-Z]/.test(typeName);
      for (const name of memberNames(entry)) {
        const value: unknown = Object.hasOwn(entry, name) ? Reflect.get(entry, name) : undefined;
        const isStray = isMeantAsType
          ? value !== undefined || isMethod(entry, name)
          : isInLiteral(entry, name) && looksLikeResolver(value);
        if (isStray) this.#reject(module, `${typeName}.${name}`);
      }
    }
  }

  #reject(module: string, coordinate: string): void {
    this.rejected.add(coordinate);
    this.errors.push(this.#misplaced(module, coordinate));
  }

  #misplaced(module: string, coordinate: string): string {
    const [owner] = this.#ownersOf(coordinate);
    const reason = owner ? `belongs to the module "${owner}"` : "takes no resolver, or is not in the schema";
    return `${module}: ${coordinate} ${reason}.`;
  }

  #ownersOf(coordinate: string): readonly string[] {
    const listed = this.#owners.get(coordinate);
    if (listed) return listed;
    const [typeName = "", fieldName = ""] = coordinate.split(".");
    const type = this.#schema.getType(typeName);
    return (type && "getFields" in type && fieldName in type.getFields() && this.#owners.get(`${typeName}.*`)) || [];
  }
}

function listed(heading: string, lines: readonly string[]): string {
  return [heading, ...lines].join("\n  ");
}

/**
 * Merges the resolvers of all modules. For JavaScript callers it repeats at start-up the checks that TypeScript makes
 * at compile time, and throws one error that lists every mistake.
 */
export function collectResolvers(schema: GraphQLSchema, { modules, strict }: Wiring, byModule: object): ResolverMap {
  const reader = new ResolverReader(schema, modules);
  const { errors, warnings } = reader;
  const seen = new Set<string>();
  const maps = memberNames(byModule)
    .sort()
    .map((module) => {
      // If several modules implement a scalar, the first module by name wins. A merge would blend the implementations.
      const unseen = reader.read(byModule, module).filter(([coordinate]) => !seen.has(coordinate));
      for (const [coordinate] of unseen) seen.add(coordinate);
      return Object.fromEntries(unseen.map(([coordinate, value]) => [`.${coordinate}`, value]));
    });
  // The maps are flat and their keys start with a dot, because the merge drops `constructor` and `prototype`.
  const merged = Object.entries(mergeResolvers(maps as never[]));
  const resolverMap = new Map(merged.map(([key, value]) => [key.slice(1), value]));

  function isReplacedByTests(coordinate: string): boolean {
    const type = schema.getType(coordinate.replace(/\.__resolveType$/, ""));
    const tests = isAbstractType(type) ? typeTestsOf(schema, type, resolverMap) : [];
    return tests.length > 0 && tests.every(([, isTypeOf]) => isTypeOf);
  }
  for (const [module, { required = [] }] of Object.entries(modules)) {
    for (const coordinate of required)
      if (!resolverMap.has(coordinate) && !reader.rejected.has(coordinate) && !isReplacedByTests(coordinate))
        errors.push(`${module}: ${coordinate} has no resolver.`);
  }
  (strict ? errors : warnings).push(...findSharedEnumValues(schema, resolverMap));
  if (warnings.length > 0) console.warn(listed("createSchema found likely mistakes in the resolvers:", warnings));
  if (errors.length > 0) throw new Error(listed("createSchema cannot use these resolvers:", errors));
  return resolverMap;
}
