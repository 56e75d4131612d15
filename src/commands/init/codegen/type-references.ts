import { join, resolve } from "node:path";
import { Diagnostics } from "../../../diagnostics/collector.js";
import { type Import, parseMapping } from "../../../features/codegen/plugins/mappings.js";
import type { Reader } from "../../../project/files/reader.js";
import { parseTypeScriptType } from "../../../project/type-reference.js";
import { parseCodeFile } from "../../../project/typescript/parse.js";
import { findNamesInType } from "../../../project/typescript/type-syntax.js";
import { nestedStrings } from "../../../util/collections.js";
import { withoutCodeExtension } from "../../../util/paths.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".d.ts"];

/** The imports in text that the `add` plugin puts into Codegen's output. A namespace is exported as `*`. */
function importsIn(code: string): Import[] {
  const source = { name: "", path: "added.ts", body: code };
  const statements = /^\s*import\b/m.test(code) ? parseCodeFile(source, new Diagnostics())?.program.body : [];
  return (statements ?? []).flatMap((statement) =>
    statement.type === "ImportDeclaration"
      ? statement.specifiers.map((specifier) => {
          const name = specifier.type === "ImportSpecifier" ? specifier.imported : undefined;
          const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
          const exported = name?.type === "Identifier" ? name.name : whole;
          return { source: statement.source.value, exported, local: specifier.local.name };
        })
      : [],
  );
}

/** Converts the types in Codegen's options to the syntax of gqlx's config. */
export class TypeConverter {
  readonly #reader: Reader;
  readonly #folder: string;
  readonly #generatedNames: ReadonlySet<string>;
  /** One option may use a name that another imports, because all of them end up in one file. */
  readonly #imports = new Map<string, Import>();

  /** Codegen's paths are relative to its output, which is in `folder` and declares `generatedNames`. */
  constructor(reader: Reader, folder: string, options: unknown, generatedNames: ReadonlySet<string>) {
    this.#reader = reader;
    this.#folder = folder;
    this.#generatedNames = generatedNames;
    for (const text of nestedStrings(options)) {
      for (const imported of [parseMapping(text, "$default")?.imported ?? [], importsIn(text)].flat())
        this.#imports.set(imported.local, imported);
    }
  }

  /** Returns undefined for a type that only has a meaning inside Codegen's output. */
  convert(text: unknown): string | undefined {
    const mapping =
      typeof text === "string" && !text.includes("{T}") ? parseMapping(text.trim(), "$default") : undefined;
    const names = mapping && findNamesInType(mapping.type);
    if (!mapping || typeof names !== "object") return undefined;
    let converted = mapping.type;
    for (const { start, end } of names.toSorted((a, b) => b.start - a.start)) {
      const [name = ""] = mapping.type.slice(start, end).split(".");
      const imported = mapping.imported?.local === name ? mapping.imported : this.#imports.get(name);
      if (!imported && this.#generatedNames.has(name)) return undefined;
      if (!imported) continue;
      const rest = converted.slice(start + name.length);
      const member = imported.exported === "*" ? rest.slice(".".length) : imported.exported + rest;
      converted = `${converted.slice(0, start)}${this.#sourceOf(imported)}#${member}`;
    }
    const span = { source: { name: "", path: join(this.#reader.cwd, "config"), body: "" }, start: 0, end: 0 };
    return parseTypeScriptType(converted, span) && converted;
  }

  /** A package's name, or the file's path relative to the project. */
  #sourceOf({ source }: Import): string {
    if (!source.startsWith(".")) return source;
    const path = resolve(this.#folder, source);
    const stems = [withoutCodeExtension(path), join(path, "index")];
    const files = stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension));
    const relative = this.#reader.display(files.find((file) => this.#reader.kindOf(file) === "file") ?? path);
    return relative.startsWith("../") ? relative : `./${relative}`;
  }
}
