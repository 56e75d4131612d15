// Decides which fragment a spread refers to.
import { type ExecutableDefinitionNode, type FragmentDefinitionNode, Kind, print } from "graphql";
import type { Diagnostics } from "../diagnostics/collector.js";
import { spanOf } from "../model/elements.js";
import { append, getOrCreate } from "../util/collections.js";
import { relativePath } from "../util/paths.js";
import { MAX_FRAGMENTS } from "../util/size-limits.js";
import type { ClientDocument, ClientFile, Import } from "./file.js";
import type { ClientFiles } from "./files.js";

type Definition = ExecutableDefinitionNode;
type Scope = ReadonlyMap<string, FragmentDefinitionNode>;

interface Step {
  readonly link: Import;
  /** Behind a named import, only those names are passed on. */
  readonly wanted: readonly string[] | undefined;
}

function fragmentsIn({ definitions }: ClientDocument): FragmentDefinitionNode[] {
  return definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
}

/** The number of `..` steps in the relative path between two definitions' files. It is 0 within one file. */
function distance(from: Definition, to: Definition): number {
  const path = relativePath(spanOf(from).source.path, spanOf(to).source.path);
  return path.split("/").filter((step) => step === "..").length;
}

const spreadNames = new WeakMap<Definition, ReadonlySet<string>>();

export function spreadNamesIn(definition: Definition): ReadonlySet<string> {
  const known = spreadNames.get(definition);
  if (known) return known;
  const names = new Set<string>();
  spreadNames.set(definition, names);
  // graphql's `visit` takes several times as long, because it also enters every argument and name.
  const selectionSets = [definition.selectionSet];
  for (const { selections } of selectionSets) {
    for (const node of selections) {
      if (node.kind === Kind.FRAGMENT_SPREAD) names.add(node.name.value);
      else if (node.selectionSet) selectionSets.push(node.selectionSet);
    }
  }
  return names;
}

export class FragmentFinder {
  readonly #files: ClientFiles;
  /** The fragments of the files that the globs match. */
  readonly #byName = new Map<string, FragmentDefinitionNode[]>();
  readonly #homes = new Map<unknown, readonly [ClientDocument, ClientFile]>();
  readonly #registered = new Set<ClientFile>();
  readonly #scopes = new Map<ClientDocument, Scope>();
  readonly #diagnostics: Diagnostics;
  #isOverLimit = false;

  constructor(files: ClientFiles, matched: readonly ClientFile[], diagnostics: Diagnostics) {
    this.#files = files;
    this.#diagnostics = diagnostics;
    for (const file of matched) {
      this.#register(file);
      for (const fragment of file.documents.flatMap(fragmentsIn)) append(this.#byName, fragment.name.value, fragment);
      // Follow every `#import` now, so that a wrong one is reported even if no spread needs it.
      for (const document of file.documents)
        if (document.imports.some(({ kind }) => kind === "comment")) this.#scopeOf(document, file);
    }
  }

  /** Returns the definitions, followed by the fragments that they spread at any depth, from any file. Past the limit, it returns nothing. */
  withFragments(definitions: readonly Definition[]): Definition[] {
    const all = new Set(definitions);
    const found = new Map<string, FragmentDefinitionNode>();
    const [root] = definitions;
    for (const node of all) {
      if (root && found.size > MAX_FRAGMENTS) this.#reportLimit(root);
      if (this.#isOverLimit) return [];
      for (const name of spreadNamesIn(node)) {
        // The client sends one document, so what the operation imports also holds inside its fragments.
        const fragment = (root && this.#inScope(root, name)) ?? this.#inScope(node, name) ?? this.#nearest(node, name);
        const earlier = found.get(name);
        // Generated code often has a copy of a fragment, and clients send only one of two equal fragments.
        if (!fragment || (earlier && (earlier === fragment || print(earlier) === print(fragment)))) continue;
        found.set(name, fragment);
        all.add(fragment);
      }
    }
    return [...all];
  }

  /** Once is enough, because the other definitions of a long chain would each take as long to fail. */
  #reportLimit(definition: Definition): void {
    this.#isOverLimit = true;
    this.#diagnostics.error("limit", {
      message: `This spreads more than ${MAX_FRAGMENTS.toLocaleString("en")} fragments, directly or through others, which is the limit.`,
      at: spanOf(definition.name ?? definition),
      hint: "Split the operation, or merge some of its fragments.",
    });
  }

  #inScope(definition: Definition, name: string): FragmentDefinitionNode | undefined {
    const home = this.#homes.get(definition);
    return home && this.#scopeOf(...home).get(name);
  }

  #nearest(definition: Definition, name: string): FragmentDefinitionNode | undefined {
    const candidates = this.#byName.get(name) ?? [];
    return candidates.length === 1
      ? candidates[0]
      : candidates.toSorted((a, b) => distance(definition, a) - distance(definition, b))[0];
  }

  #register(file: ClientFile): void {
    if (this.#registered.has(file)) return;
    this.#registered.add(file);
    for (const document of [...file.documents, ...file.unmarked])
      for (const definition of document.definitions) this.#homes.set(definition, [document, file]);
  }

  /** The document's own fragments, then those that it imports, then the others in its script, then indirect imports. */
  #scopeOf(document: ClientDocument, home: ClientFile): Scope {
    return getOrCreate(this.#scopes, document, () => {
      const scope = new Map<string, FragmentDefinitionNode>();
      function add(documents: readonly ClientDocument[], names?: readonly string[]): void {
        for (const fragment of documents.flatMap(fragmentsIn)) {
          const name = fragment.name.value;
          if (!scope.has(name) && (!names || names.includes(name))) scope.set(name, fragment);
        }
      }
      // Each import is followed once for each list of names, which also ends a cycle.
      const followed = new Set<string>();
      const follow = (steps: readonly Step[]): Step[] =>
        steps.flatMap(({ link, wanted }) => {
          const file = this.#files.importedBy(link);
          const names = wanted?.filter((name) => link.names?.includes(name) ?? true) ?? link.names;
          if (!file || followed.has(`${names} ${file.path}`)) return [];
          followed.add(`${names} ${file.path}`);
          this.#register(file);
          const documents = [...file.documents, ...file.unmarked];
          add(documents, names);
          const links = [...documents.flatMap(({ imports }) => imports), ...file.reexports];
          return links.map((next) => ({ link: next, wanted: names }));
        });
      add([document]);
      let steps = follow(document.imports.map((link) => ({ link, wanted: undefined })));
      add([...home.documents, ...home.unmarked]);
      while (steps.length > 0) steps = follow(steps);
      return scope;
    });
  }
}
