import { generatedHeader } from "../../project/files/generated-header.js";
import { compareText, getOrCreate } from "../../util/collections.js";
import { bracketed, RESERVED_WORDS, stringLiteral } from "./syntax.js";

/**
 * The names and imports of one generated file. A name that is taken gets a `$` suffix. GraphQL names cannot contain
 * `$`, so the result never clashes with a name from the schema.
 */
export class ImportScope {
  readonly #taken: Set<string>;
  readonly #globals = new Set<string>();
  readonly #types = new Map<string, Map<string, string>>();
  readonly #values = new Map<string, Map<string, string>>();

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  /** Reserves and returns a free name: `preferredName`, with as many `$` appended as necessary. */
  claim(preferredName: string): string {
    let name = preferredName;
    while (this.#taken.has(name) || this.#globals.has(name) || RESERVED_WORDS.has(name)) name += "$";
    this.#taken.add(name);
    return name;
  }

  /**
   * Refers to a global type. Uses `globalThis.` if the file already declares that name, and otherwise reserves the name
   * so that no later declaration shadows it.
   */
  global(name: string): string {
    if (this.#taken.has(name)) return `globalThis.${name}`;
    this.#globals.add(name);
    return name;
  }

  /** The local name of an imported type. */
  importType(specifier: string, exported: string, preferredName = exported): string {
    return this.#import(this.#types, specifier, exported, preferredName);
  }

  importValue(specifier: string, exported: string, preferredName = exported): string {
    return this.#import(this.#values, specifier, exported, preferredName);
  }

  /** The whole file: the header, the imports and the blocks, with an empty line between them. */
  file(blocks: readonly string[]): string {
    const imports = [...this.#statements("import", this.#values), ...this.#statements("import type", this.#types)]
      .sort((a, b) => Number(a.isRelative) - Number(b.isRelative) || compareText(a.specifier, b.specifier))
      .map(({ text }) => text);
    return [generatedHeader("//"), imports.join(""), ...blocks].filter(Boolean).join("\n");
  }

  #import(table: Map<string, Map<string, string>>, specifier: string, exported: string, preferredName: string): string {
    const names = getOrCreate(table, specifier, () => new Map());
    return getOrCreate(names, exported, () => this.claim(preferredName));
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
