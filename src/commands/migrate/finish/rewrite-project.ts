// Decides what happens to each reference to Codegen's files, and collects the edits.
import { resolve } from "node:path";
import { ts } from "ts-morph";
import { listOf, quoted } from "../../../diagnostics/wording.js";
import type { Module } from "../../../project/modules.js";
import { append } from "../../../util/collections.js";
import { TEST_PATH } from "../../init/project-scan.js";
import type { PendingEdits } from "../pending-edits.js";
import { removingUnused } from "../unused-code.js";
import { FileEditor } from "./file-editor.js";
import type { Literals } from "./literals.js";
import { OwnTypes, type Target } from "./own-types.js";
import { descendantsOf, type FileReferences, type Reference } from "./references.js";
import type { ResolverUse } from "./resolver-uses.js";
import { ResolverRewriter } from "./rewrite-resolvers.js";
import { type Decision, decideType } from "./rewrite-types.js";
import { findSchemaCalls, type Joining, joiningOf, rewriteCall, rewriteMerger, type SchemaCall } from "./wiring.js";

export interface Place {
  readonly node: ts.Node;
  readonly reason: string;
}

interface FileState extends FileReferences {
  readonly own: OwnTypes;
  /** The nodes that a change replaces, with all references inside them. */
  readonly covered: ts.Node[];
  readonly changes: (() => void)[];
}

function isInside(outer: ts.Node, node: ts.Node): boolean {
  return outer.pos <= node.pos && node.end <= outer.end;
}

export class ProjectRewriter {
  /** What the user has to change by hand. */
  readonly places: Place[] = [];
  readonly #target: Target;
  readonly #literals: Literals;
  readonly #uses: ReadonlyMap<Reference, ResolverUse>;
  readonly #resolvers: ResolverRewriter;
  readonly #files: ReadonlyMap<ts.SourceFile, FileState>;
  readonly #converted = new Set<Reference>();
  readonly #rewired = new Set<ts.SourceFile>();

  constructor(
    target: Target,
    literals: Literals,
    files: readonly FileReferences[],
    uses: ReadonlyMap<Reference, ResolverUse>,
  ) {
    this.#target = target;
    this.#literals = literals;
    this.#uses = uses;
    this.#resolvers = new ResolverRewriter(literals, [...uses.values()]);
    this.#files = new Map(
      files.map((found) => [
        found.file,
        { ...found, own: new OwnTypes(target, new FileEditor(found.file)), covered: [], changes: [] },
      ]),
    );
  }

  /** Whether the code will still need Codegen's files. Call it after `rewriteReferences`. */
  get hasReferencesLeft(): boolean {
    return [...this.#files.values()].some(({ references }) =>
      references.some((reference) => !this.#converted.has(reference)),
    );
  }

  /** Changes the calls that build the schema, if all of them are understood. Returns how each gets its resolvers. */
  rewire(resolversFile: string, canJoinPreset: boolean): Joining[] {
    const needed = [...this.#target.slices].flatMap(([module, { resolverEntries }]) =>
      resolverEntries.some(({ type }) => type.root) ? module : [],
    );
    const isWhole = (joining: Joining | undefined): boolean =>
      joining?.kind === "preset" ||
      needed.every((module) => (joining?.kind === "single" ? joining.module === module : joining?.maps.has(module)));
    const calls = [...this.#files.values()]
      .flatMap((state) =>
        findSchemaCalls(state.file).map((call) => {
          const joining = joiningOf(call, state, this.#literals);
          return { state, call, joining: isWhole(joining) ? joining : undefined };
        }),
      )
      // A test may build a small schema of its own.
      .filter(({ state, joining }) => joining || !TEST_PATH.test(state.file.fileName));
    const problems = calls.flatMap(({ call, joining }) => {
      const reason = this.#whyNotRewired(call, joining, canJoinPreset);
      return reason
        ? { node: call.call, reason: `${reason}. Build the schema with createSchema from the generated server file` }
        : [];
    });
    this.places.push(...problems);
    if (problems.length > 0) return [];
    const mergers = new Set<ts.Node>();
    for (const { state, call, joining } of calls) {
      if (!joining) continue;
      const replaced = ts.isNewExpression(call.call)
        ? [call.typeDefs]
        : [call.typeDefs, call.call.expression, ...(call.call.typeArguments ?? [])];
      state.covered.push(...replaced, ...(joining.kind === "preset" ? [call.resolvers] : []));
      const uses = descendantsOf(state.file).filter(
        (node) => ts.isIdentifier(node) && node.text === call.builder.name.text,
      );
      if (!ts.isNewExpression(call.call) && uses.length === 2) state.own.editor.dropImport(call.builder);
      state.changes.push(() => rewriteCall(state.own, call, joining, resolversFile));
      this.#rewired.add(state.file);
      if (joining.kind === "merged" && !mergers.has(joining.merger)) this.#rewriteMerger(joining);
      if (joining.kind === "merged") mergers.add(joining.merger);
    }
    return calls.flatMap(({ joining }) => joining ?? []);
  }

  rewriteReferences(isLast: boolean): void {
    const { modulesWithoutTypes } = this.#target.composition.project;
    for (const state of this.#files.values()) {
      const { own, covered, changes } = state;
      const unwrapped = new Set<ts.Node>();
      for (const reference of own.module && modulesWithoutTypes.has(own.module) ? [] : state.references) {
        const use = this.#uses.get(reference);
        const isCovered = covered.some((node) => isInside(node, reference.node));
        // A file outside the modules may work with any of them, so its plain types change with the last one.
        if (!isCovered && !use && !own.module && !isLast) continue;
        const decision = isCovered
          ? undefined
          : use
            ? this.#resolvers.decide(own, use)
            : this.#decideOther(own, reference);
        if (decision && "reason" in decision && (own.module || isLast))
          this.places.push({ node: reference.node, reason: decision.reason });
        if (decision && !("apply" in decision)) continue;
        this.#converted.add(reference);
        if (!decision) continue;
        if (decision.covers) covered.push(decision.covers);
        if (use) changes.push(() => this.#resolvers.unwrapResolveObjects(own, use, unwrapped));
        if (use) this.#reportForeignResolvers(use, own);
        changes.push(decision.apply);
      }
    }
  }

  /** Each module's whole maps, without those that are spread into another. */
  mapsByModule(): Map<Module, ResolverUse[]> {
    const byValue = new Map(
      [...this.#uses.values()].flatMap((use) =>
        use.type === undefined && use.value ? [[use.value, use] as const] : [],
      ),
    );
    const included = new Set<ts.Node>([...byValue.keys()].flatMap((value) => this.#literals.partsOf(value).slice(1)));
    const maps = new Map<Module, ResolverUse[]>();
    for (const [value, use] of byValue) {
      const module = this.#resolvers.moduleOf(use, this.#files.get(value.getSourceFile())?.own.module);
      if (module && use.supplied.length > 0 && !included.has(this.#literals.resolve(value))) append(maps, module, use);
    }
    return maps;
  }

  /** `dropsCodegen` also removes what only re-exports Codegen's files. */
  save(edits: PendingEdits, dropsCodegen: boolean): void {
    for (const { file, own, references, bindings, starExports, changes } of this.#files.values()) {
      for (const binding of bindings) {
        const uses = references.filter((reference) => reference.binding === binding);
        if (uses.every((reference) => this.#converted.has(reference)) && (uses.length > 0 || dropsCodegen))
          own.editor.dropImport(binding);
      }
      for (const apply of changes) apply();
      for (const [index, statement] of dropsCodegen ? starExports.entries() : []) {
        if (index === 0 && starExports.length === file.statements.length) own.editor.replace(statement, "export {};");
        else own.editor.remove(statement);
      }
      const path = resolve(file.fileName);
      const save = (): void => edits.change(path, own.editor.changes());
      if (this.#rewired.has(file)) removingUnused(edits, path, save);
      else if (changes.length + bindings.length + starExports.length > 0) save();
    }
  }

  #whyNotRewired(
    { otherOptions }: SchemaCall,
    joining: Joining | undefined,
    canJoinPreset: boolean,
  ): string | undefined {
    if (otherOptions.length > 0) return `createSchema has no option ${listOf(otherOptions, "or")}`;
    if (joining?.kind === "preset")
      return canJoinPreset ? undefined : "the resolver files are not in a folder named resolvers beside their SDL";
    return joining ? undefined : "gqlx cannot tell which of these resolvers belong to which module";
  }

  #rewriteMerger(joining: Extract<Joining, { kind: "merged" }>): void {
    const state = this.#files.get(joining.merger.getSourceFile());
    if (!state) return;
    const { editor } = state.own;
    state.covered.push(joining.merger);
    state.changes.push(() => rewriteMerger(editor, joining));
    this.#rewired.add(state.file);
    // The merged map's type no longer describes the object.
    for (let node: ts.Node = joining.merger; ; node = node.parent) {
      const { parent } = node;
      const isCast = ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent);
      const [start, type] = isCast
        ? [node.end, parent.type]
        : ts.isVariableDeclaration(parent)
          ? [parent.name.end, parent.type]
          : [];
      if (start !== undefined && type) {
        state.covered.push(type);
        state.changes.push(() => editor.replaceRange(start, type.end, ""));
      }
      if (!isCast && !ts.isParenthesizedExpression(parent)) return;
    }
  }

  #decideOther(own: OwnTypes, reference: Reference): Decision {
    if (reference.meaning?.kind !== "presetValue") return decideType(own, reference);
    if (this.#target.composition.project.modulesWithoutTypes.size > 0) return { waits: true };
    const remedy =
      reference.name === "typeDefs"
        ? "The generated server file exports typeDefs as a string"
        : "Use the schema from createSchema";
    return { reason: `this still uses the preset's ${reference.name}. ${remedy}` };
  }

  #reportForeignResolvers(use: ResolverUse, own: OwnTypes): void {
    const module = this.#resolvers.moduleOf(use, own.module);
    const isInterface = this.#target.composition.types.get(use.type ?? "")?.kind === "interface";
    for (const item of isInterface || ts.isUnionTypeNode(use.node) ? [] : use.supplied) {
      const owner = this.#literals.moduleOf(item);
      if (item.key === "__resolveType" && this.#target.composition.types.get(item.type)?.kind === "object")
        this.places.push({
          node: item.property,
          reason: `${quoted(item.type)} is an object type, so graphql never calls its __resolveType. Remove it`,
        });
      if (owner === module || item.property.getSourceFile() !== use.node.getSourceFile()) continue;
      const coordinate = quoted([item.type, item.key].filter(Boolean).join("."));
      const reason = owner
        ? `${coordinate} is declared by the module ${quoted(owner.name)}. Move the resolver there, or the field here`
        : `${coordinate} is not in the schema. Remove it`;
      this.places.push({ node: item.property, reason });
    }
  }
}
