import { header } from "../../project/files/generated-header.js";
import { compareText, getOrCreate } from "../../util/collections.js";
import { bracketed, RESERVED_WORDS, stringLiteral } from "./syntax.js";

/**
 * The names and imports of one generated file. GraphQL names have no `$`, so adding one
 * always gives a name that no schema can take.
 */
export class ImportScope {
  readonly #taken: Set<string>;
  readonly #globals = new Set<string>();
  readonly #types = new Map<string, Map<string, string>>();
  readonly #values = new Map<string, Map<string, string>>();

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  claim(wanted: string): string {
    let name = wanted;
    while (this.#taken.has(name) || this.#globals.has(name) || RESERVED_WORDS.has(name)) name += "$";
    this.#taken.add(name);
    return name;
  }

  /** A global type. It keeps its plain name unless the file has taken that, and then nothing later can take it. */
  global(name: string): string {
    if (this.#taken.has(name)) return `globalThis.${name}`;
    this.#globals.add(name);
    return name;
  }

  /** The local name of an imported type. */
  importType(specifier: string, exported: string, wanted = exported): string {
    return this.#import(this.#types, specifier, exported, wanted);
  }

  importValue(specifier: string, exported: string): string {
    return this.#import(this.#values, specifier, exported, exported);
  }

  /** The whole file: the header, the imports and the blocks, with an empty line between them. */
  file(blocks: readonly string[]): string {
    const imports = [...this.#statements("import", this.#values), ...this.#statements("import type", this.#types)]
      .sort((a, b) => Number(a.isRelative) - Number(b.isRelative) || compareText(a.specifier, b.specifier))
      .map(({ text }) => text);
    return [header("//"), imports.join(""), ...blocks].filter(Boolean).join("\n");
  }

  #import(table: Map<string, Map<string, string>>, specifier: string, exported: string, wanted: string): string {
    const names = getOrCreate(table, specifier, () => new Map());
    return getOrCreate(names, exported, () => this.claim(wanted));
  }

  #statements(
    keyword: string,
    table: Map<string, Map<string, string>>,
  ): { specifier: string; isRelative: boolean; text: string }[] {
    return [...table].map(([specifier, names]) => {
      const list = [...names.keys()]
        .sort()
        .map((name) => (names.get(name) === name ? name : `${name} as ${names.get(name)}`));
      const text = `${keyword} ${bracketed("{", list, "")} from ${stringLiteral(specifier)};\n`;
      return { specifier, isRelative: specifier.startsWith("."), text };
    });
  }
}
