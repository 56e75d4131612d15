// Replaces the types of resolvers and of resolver maps.
import { ts } from "ts-morph";
import { listOfFirst, quoted } from "../../../diagnostics/wording.js";
import type { ResolverEntry } from "../../../model/module-slices.js";
import type { Module } from "../../../project/modules.js";
import { initializerOf, keyOf, type Literals, withoutWrappers } from "./literals.js";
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
    const sharedFields = type?.kind === "interface" && use.supplied.some(({ key }) => !key?.startsWith("__"));
    if (sharedFields && !use.supplied.some(({ key }) => key === "__resolveType"))
      return this.#sharedMap(own, use, module);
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

  /** Whether the module has resolvers in this scope that the use does not include. */
  #isPart(use: ResolverUse, module: Module): boolean {
    const included = new Set(use.supplied.map(({ property }) => property));
    const isElsewhere = ({ supplied }: ResolverUse): boolean =>
      supplied.some(
        (item) =>
          (use.type ?? item.type) === item.type &&
          !included.has(item.property) &&
          this.#literals.moduleOf(item) === module,
      );
    return (
      use.value !== undefined && (use.supplied.some(({ key }) => key === "__isTypeOf") || this.#uses.some(isElsewhere))
    );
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

  #sharedMap(own: OwnTypes, use: ResolverUse, module: Module): Decision {
    const members = (own.target.composition.types.get(use.type ?? "")?.members ?? []).filter(({ name }) =>
      own.entryOf(module, name),
    );
    if (members.length === 0)
      return {
        reason: `the module ${quoted(module.name)} resolves no type that implements ${use.type}. Move this map to one that does`,
      };
    const names = members.map(({ name }) => own.literal(name)).join(" | ");
    return this.#retype(own, use, true, () => `${own.fromResolvers(module, "SharedResolvers")}<${names}>`);
  }
}
