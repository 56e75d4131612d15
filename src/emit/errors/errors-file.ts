import { deprecationOf } from "../../model/elements.js";
import type { DeclaredError } from "../../model/errors.js";
import { canImport } from "../../model/module-imports.js";
import type { SchemaType } from "../../model/schema.js";
import { STANDARD_ERROR_CATALOG } from "../../model/standard-errors.js";
import type { Module } from "../../project/modules.js";
import { runtimeSpecifier } from "../../project/runtime-package.js";
import type { EmitContext } from "../typescript/context.js";
import { ImportScope } from "../typescript/import-scope.js";
import { bracketed, dataLiteral, docOf, jsDoc, propertyKey, stringLiteral } from "../typescript/syntax.js";
import { TypeWriter } from "../typescript/type-writer.js";
import type { CatalogPart } from "./catalog-parts.js";
import { detailShapes } from "./detail-shapes.js";

/**
 * Writes a module's `errors.ts`. An included error is defined again rather than imported, so that modules which include
 * each other's catalogs have no import cycle at run time.
 */
export class ErrorsFile {
  readonly #context: EmitContext;
  readonly #module: Module;
  readonly #runtime: string;
  readonly #scope = new ImportScope();
  readonly #writer: TypeWriter;
  readonly #detailsNames = new Map<SchemaType, string>();

  constructor(context: EmitContext, module: Module) {
    this.#context = context;
    this.#module = module;
    this.#runtime = runtimeSpecifier(module.package ?? context.composition.project.ownPackage);
    this.#writer = new TypeWriter(context, module, this.#scope);
  }

  emit(parts: readonly CatalogPart[]): string {
    const named = parts.map((part) => ({
      part,
      name: this.#scope.claim(part.catalog.name),
      codesName: this.#scope.claim(`${part.catalog.name}Code`),
    }));
    const catalogs = named.flatMap(({ part, name, codesName }) => [
      this.#codesDeclaration(part, codesName),
      this.#catalogDeclaration(part, name, codesName),
    ]);
    const details = [...this.#detailsNames].map(([type, name]) => this.#detailsDefinition(type, name));
    return this.#scope.file([...details, ...catalogs, ...this.#writer.narrowedTypes.blocks()]);
  }

  #codesDeclaration({ catalog, errors }: CatalogPart, name: string): string {
    const isEnum = this.#context.composition.project.config.enums === "enum";
    const lines = [...errors]
      .map(([key, { code }]) => `  ${propertyKey(key)}${isEnum ? " =" : ":"} ${stringLiteral(code)},\n`)
      .join("");
    const doc = jsDoc(`The codes of ${catalog.name}.`, undefined, "");
    if (isEnum) return `${doc}export enum ${name} {\n${lines}}\n`;
    return `${doc}export const ${name} = {\n${lines}} as const;\nexport type ${name} = (typeof ${name})[keyof typeof ${name}];\n`;
  }

  #catalogDeclaration(part: CatalogPart, name: string, codesName: string): string {
    const { catalog, covers, errors } = part;
    const exportKeyword = name === catalog.name ? "export " : "";
    const entries = [...errors].map(([key, error]) => {
      const doc = jsDoc(`${error.status}: ${error.message}`, error.value && deprecationOf(error.value), "  ");
      return `${doc}  ${propertyKey(key)}: ${this.#errorDefinition(part, key, error, codesName)},\n`;
    });
    const define = this.#scope.importValue(this.#runtime, "defineCatalog");
    return `${catalog.type ? docOf(catalog.type) : ""}${exportKeyword}const ${name} = ${define}(${stringLiteral(catalog.name)}, [${covers.map(stringLiteral).join(", ")}], {
${entries.join("")}});
/** Any error of this catalog. */
${exportKeyword}type ${name} = ${this.#scope.importType(this.#runtime, "ErrorOf")}<typeof ${name}>;
${exportKeyword ? "" : `export { ${name} as ${catalog.name} };\n`}`;
  }

  #errorDefinition({ catalog }: CatalogPart, key: string, error: DeclaredError, codesName: string): string {
    if (error.catalog === STANDARD_ERROR_CATALOG.name)
      return `${this.#scope.importValue(this.#runtime, STANDARD_ERROR_CATALOG.name)}.${error.key}`;
    const { status, number, recovery, label, prefix, message, params, details } = error;
    const printProperties = (values: object): string[] =>
      Object.entries(values).flatMap(([name, value]) =>
        value === undefined ? [] : `${name}: ${dataLiteral(value, "    ")}`,
      );
    const properties = [
      ...printProperties({
        catalog: error.catalog === catalog.name ? undefined : error.catalog,
        key: error.key === key ? undefined : error.key,
      }),
      `code: ${codesName}${key === error.key ? `.${key}` : `[${stringLiteral(key)}]`}`,
      ...printProperties({
        status,
        number,
        recovery,
        module: label,
        prefix,
        message,
        params: params.length > 0 ? params : undefined,
      }),
      ...(details ? [`details: ${this.#detailsName(details)}`] : []),
    ];
    return bracketed("{", properties, "  ");
  }

  #detailsName(type: SchemaType): string {
    const name = this.#detailsNames.get(type) ?? this.#scope.claim(`shapeOf${type.name}`);
    this.#detailsNames.set(type, name);
    return name;
  }

  #detailsDefinition(type: SchemaType, name: string): string {
    const { composition } = this.#context;
    // An included error's details type may come from a package that this module's package does not depend on.
    const value = canImport(composition, this.#module, type) ? this.#writer.named(type.name) : "object";
    const definition = dataLiteral({ type: type.name, shapes: detailShapes(this.#context, [type]) }, "");
    return `/** What clients get of these details. */\nconst ${name}: ${this.#scope.importType(this.#runtime, "DetailsDefinition")}<${value}> = ${definition};\n`;
  }
}
