// Codegen's syntax for a type in an option: `Date`, `./rows.js#UserRow as Row`, `pkg#Namespace.Type` or `\#alias#Type`.
import { bracketed, stringLiteral } from "../../../emit/typescript/syntax.js";
import { getOrCreate } from "../../../util/collections.js";

export interface Import {
  readonly source: string;
  readonly exported: string;
  readonly local: string;
}

export interface Mapping {
  /** The type as the generated file spells it. */
  readonly type: string;
  readonly imported?: Import;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const IMPORTED_TYPE = new RegExp(String.raw`^\\?(#?[^#]+)#\s*(${NAME})(?:\s+as\s+(${NAME}))?(.*)$`, "su");

/**
 * Returns undefined for a malformed import. `defaultName` names a default import that has no alias, and `suffix` is the
 * option `mapperTypeSuffix`.
 */
export function parseMapping(text: string, defaultName: string, suffix = ""): Mapping | undefined {
  if (!text.includes("#")) return { type: text };
  const [, source, exported, alias, rest = ""] = IMPORTED_TYPE.exec(text) ?? [];
  if (!source || !exported) return undefined;
  const isNamespace = /^[#.]/.test(rest);
  const local = (alias ?? (exported === "default" ? defaultName : exported)) + (isNamespace ? "" : suffix);
  return { type: local + rest.replace(/^#/, "."), imported: { source, exported, local } };
}

/** The import statements of one file. Local names are kept, because one option may use a name that another imports. */
export class Imports {
  readonly #types = new Map<string, Set<string>>();
  readonly #values = new Map<string, Set<string>>();

  /** Returns the local name. */
  add({ source, exported, local }: Import, asValue = false): string {
    const specifier = exported === local ? local : `${exported} as ${local}`;
    getOrCreate(asValue ? this.#values : this.#types, source, () => new Set()).add(specifier);
    return local;
  }

  fromGraphql(name: string): string {
    return this.add({ source: "graphql", exported: name, local: name });
  }

  /** Adds the import that an option's value needs, and returns its type. */
  typeOf(text: string, defaultName: string, suffix?: string): string {
    const { type = text, imported } = parseMapping(text, defaultName, suffix) ?? {};
    if (imported) this.add(imported);
    return type;
  }

  print(): string {
    const statement = (keyword: string, source: string, names: readonly string[]): string =>
      names.length > 0 ? `${keyword} ${bracketed("{", names, "")} from ${stringLiteral(source)};\n` : "";
    const types = [...this.#types].map(([source, names]) =>
      statement(
        "import type",
        source,
        [...names].filter((name) => !this.#values.get(source)?.has(name)),
      ),
    );
    return [...types, ...[...this.#values].map(([source, names]) => statement("import", source, [...names]))].join("");
  }
}
