// Replaces the types of resolvers and of resolver maps.
import { ts } from "ts-morph";
import { listOfFirst, quoted } from "../../../diagnostics/wording.js";
import { hasSharedResolvers } from "../../../emit/typescript/resolvers-file.js";
import type { ResolverEntry } from "../../../model/module-slices.js";
import type { SchemaType } from "../../../model/schema.js";
import type { Module } from "../../../project/modules.js";
import { initializerOf, keyOf, type Literals, type Supplied, withoutWrappers } from "./literals.js";
import type { OwnTypes } from "./own-types.js";
import type { ResolverUse } from "./resolver-uses.js";
import type { Decision } from "./rewrite-types.js";

/** Knows all the uses in the project, because a map keeps its annotation only if no other map completes it. */
export class ResolverRewriter {
  readonly #literals: Literals;
  readonly #uses: readonly ResolverUse[];

  constructor(literals: Literals, uses: readonly ResolverUse[]) {
    this.#literals = literals;
    this.#uses = uses;
  }

  /** The module whose types a map gets: the one that declares its resolvers, or else the one that has the file. */
  moduleOf(use: ResolverUse, fileModule: Module | undefined): Module | undefined {
    const [only, ...others] = this.#literals.modulesOf(use.supplied);
    return only && others.length === 0 ? only : fileModule;
  }

  decide(own: OwnTypes, use: ResolverUse): Decision {
    const { types } = own.target.composition;
    const type = types.get(use.type ?? "");
    const field = type?.fields.find(({ name }) => name === use.field);
    const keys = use.field === undefined ? use.supplied.flatMap(({ key }) => key ?? []) : [use.field];
    const named = this.#uses.flatMap((other) => (other.node === use.node && types.get(other.type ?? "")) || []);
    const isShared = named.length > 1 ? ts.isUnionTypeNode(use.node) : type?.kind === "interface";
    if (isShared && keys.length > 0 && !keys.includes("__resolveType")) return this.#sharedMap(own, use, named, keys);
    const found = use.field === undefined ? this.moduleOf(use, own.module) : field?.module;
    const module =
      use.type === undefined || own.entryOf(found, use.type) ? found : type?.root ? undefined : type?.module;
    if (!module) {
      const names = this.#literals.modulesOf(use.supplied).map(({ name }) => quoted(name));
      return {
        reason:
          names.length > 1
            ? `this has resolvers of the modules ${listOfFirst(names, 3)}, and each module needs a map of its own. Split it, or list their SDL as one module in the config`
            : "gqlx cannot tell which module's resolvers this types. Use the Resolvers in that module's generated folder",
      };
    }
    if (!own.hasFile(module, "resolvers")) return { waits: true };
    if (use.type === undefined) return this.#wholeMap(own, use, module);
    const entry = own.entryOf(module, use.type);
    const need =
      use.field === "__resolveType" ? entry?.typeResolver : use.field === "__isTypeOf" ? "optional" : field?.resolver;
    if (!entry || (use.field !== undefined && (need ?? "none") === "none")) {
      const isEmpty = use.variable && use.value && use.field === undefined && use.supplied.length === 0;
      if (isEmpty) return this.#retype(own, use, false, () => "Record<string, never>");
      return {
        reason: `${quoted([use.type, use.field].filter(Boolean).join("."))} takes no resolver in gqlx. For an interface's field, see @inherit`,
      };
    }
    if (use.field === undefined) return this.#entry(own, use, module, entry);
    return this.#retype(own, use, false, () => {
      const text = `${own.entry(module, entry)}[${own.literal(use.field ?? "")}]`;
      return need === "required" ? text : `NonNullable<${text}>`;
    });
  }

  /** Rewrites `field: { resolve: fn }` to `field: fn`, in the maps and resolvers that the file itself has. */
  unwrapResolveObjects(own: OwnTypes, use: ResolverUse, done: Set<ts.Node>): void {
    const { editor, target } = own;
    const values =
      use.field === undefined
        ? use.supplied.map(({ type, property }) => [type, initializerOf(property)] as const)
        : [[use.type, use.value] as const];
    for (const [type, value] of values) {
      const literal = value && withoutWrappers(value);
      const isField = target.composition.types.get(type ?? "")?.root !== "subscription";
      if (
        !literal ||
        !ts.isObjectLiteralExpression(literal) ||
        !isField ||
        literal.getSourceFile() !== editor.file ||
        done.has(literal)
      )
        continue;
      const [only, ...others] = literal.properties;
      if (!only || others.length > 0 || keyOf(only) !== "resolve") continue;
      done.add(literal);
      const inner = initializerOf(only);
      if (inner) editor.replaceRange(literal.getStart(), inner.getStart(), "");
      else if (ts.isMethodDeclaration(only)) {
        const isAsync = only.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
        editor.replaceRange(
          literal.getStart(),
          only.name.end,
          `${isAsync ? "async " : ""}function${only.asteriskToken ? "*" : ""} `,
        );
      }
      editor.replaceRange(only.end, literal.end, "");
    }
  }

  /** `asPart` turns an annotation into `satisfies`, which lets `createSchema` see what the map has. */
  #retype(own: OwnTypes, { node, variable, value }: ResolverUse, asPart: boolean, text: () => string): Decision {
    const { editor } = own;
    return {
      covers: node,
      apply() {
        if (!asPart || !variable || !value) return editor.replace(node, text());
        editor.replaceRange(variable.name.end, node.end, "");
        editor.replaceRange(value.end, value.end, ` satisfies ${text()}`);
      },
    };
  }

  /** Whether other maps add to this one, or use it for another type. */
  #isPart(use: ResolverUse, module: Module): boolean {
    const included = new Set(use.supplied.map(({ property }) => property));
    const completes = (item: Supplied): boolean =>
      included.has(item.property)
        ? use.type !== undefined && item.type !== use.type
        : (use.type ?? item.type) === item.type && this.#literals.moduleOf(item) === module;
    const hasTypeTest = use.typeTests.length > 0;
    return use.value !== undefined && (hasTypeTest || this.#uses.some(({ supplied }) => supplied.some(completes)));
  }

  #wholeMap(own: OwnTypes, use: ResolverUse, module: Module): Decision {
    const isPart = this.#isPart(use, module);
    return this.#retype(own, use, isPart, () => own.fromResolvers(module, isPart ? "SomeResolvers" : "Resolvers"));
  }

  #entry(own: OwnTypes, use: ResolverUse, module: Module, entry: ResolverEntry): Decision {
    const isPart = this.#isPart(use, module);
    const part = (): string => `${own.fromResolvers(module, "SomeResolvers")}[${own.literal(entry.type.name)}]`;
    return this.#retype(own, use, isPart, () => (isPart ? part() : own.entry(module, entry)));
  }

  /** Field resolvers that are written once, and spread into the entries of several types. */
  #sharedMap(own: OwnTypes, use: ResolverUse, named: readonly SchemaType[], keys: readonly string[]): Decision {
    const fields = keys.filter((key) => !key.startsWith("__"));
    const members = new Set(
      named.flatMap((type) => (type.kind === "interface" ? type.members.map(({ name }) => name) : type.name)),
    );
    const membersIn = (module: Module | undefined): string[] =>
      [...members].flatMap((name) => {
        const entry = own.entryOf(module, name);
        return entry && fields.every((key) => entry.fields.some((field) => field.name === key)) ? name : [];
      });
    const module = [own.module, ...own.target.slices.keys()].find((candidate) => membersIn(candidate).length > 0);
    if (!module)
      return {
        reason: `no module resolves all these fields for one of the types that share them. Split the map by module`,
      };
    if (!own.hasFile(module, "resolvers")) return { waits: true };
    if (!hasSharedResolvers(own.target.slices.get(module)?.resolverEntries ?? []))
      return { reason: "these types have no interface or union in common. Give each its own resolvers" };
    const names = membersIn(module).map((name) => own.literal(name));
    const shared = (): string => `${own.fromResolvers(module, "SharedResolvers")}<${names.join(" | ")}>`;
    const { field } = use;
    return this.#retype(own, use, field === undefined, () =>
      field === undefined ? shared() : `NonNullable<${shared()}[${own.literal(field)}]>`,
    );
  }
}
