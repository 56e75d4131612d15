// Reads the names and types of a module that an earlier run wrote, so that generating it again breaks no client. The
// two files are the only record of them, and a formatter may have rewritten both.
import { join } from "node:path";
import { type FieldDefinitionNode, Kind, parse, type TypeNode } from "graphql";
import { Diagnostics } from "../../../diagnostics/collector.js";
import type { SourceText } from "../../../diagnostics/location.js";
import { hasDatabaseHeader, TAGS_FILE_NOTICE } from "../../../project/files/database-header.js";
import { isRecord } from "../../../project/files/json-file.js";
import type { Reader } from "../../../project/files/reader.js";
import type { Relation, Table } from "../../../runtime/postgres/table.js";
import { idOf, relationId } from "../database-objects.js";
import { type ResolverCall, readResolversFile } from "./resolvers-file.js";

export interface ExistingField {
  readonly name: string;
  /** The name of its type, without lists. */
  readonly type: string | undefined;
  readonly dimensions: number;
  readonly isNonNull: boolean;
}

export interface ExistingTable {
  readonly typeName: string;
  readonly constant: string;
  /** By the column's name in SQL. */
  readonly fields: ReadonlyMap<string, ExistingField>;
  readonly roots: Readonly<Record<"all" | "create" | "update" | "delete", string | undefined>>;
  readonly lookups: readonly { readonly name: string; readonly columns: readonly string[] }[];
  readonly inputName: string | undefined;
  readonly patchName: string | undefined;
}

export interface ExistingRelation {
  readonly constant: string;
  readonly name: string | undefined;
  readonly reverseName: string | undefined;
  readonly isOneToOne: boolean;
}

interface ExistingEnum {
  readonly name: string;
  readonly labels: Readonly<Record<string, string>>;
}

export interface ExistingModule {
  readonly tables: ReadonlyMap<string, ExistingTable>;
  readonly relations: ReadonlyMap<string, ExistingRelation>;
  readonly enums: ReadonlyMap<string, ExistingEnum>;
  readonly usedTagsFile: boolean;
}

export const NO_MODULE: ExistingModule = {
  tables: new Map(),
  relations: new Map(),
  enums: new Map(),
  usedTagsFile: false,
};

type Row = Record<string, unknown>;
type WrittenTable = Table<Row> & { readonly schema: string };
type WrittenRelation = Omit<Relation<Row, Row>, "from" | "to"> & Record<"from" | "to", WrittenTable>;
/** The fields in the SDL, by `Type.field`. */
type SdlFields = ReadonlyMap<string, FieldDefinitionNode>;

function isTable(value: unknown): value is WrittenTable {
  if (!isRecord(value) || typeof value.schema !== "string" || typeof value.name !== "string") return false;
  return isRecord(value.columns) && Object.values(value.columns).every(isRecord);
}

function isRelation(value: unknown): value is WrittenRelation {
  return (
    isRecord(value) && [value.from, value.to].every(isTable) && [value.columns, value.references].every(Array.isArray)
  );
}

const columnOf = ({ columns }: WrittenTable, property: string): string => columns[property]?.name ?? property;

function readType(node: TypeNode | undefined): Omit<ExistingField, "name"> {
  let [inner, dimensions] = [node, 0];
  for (; inner && inner.kind !== Kind.NAMED_TYPE; inner = inner.type) if (inner.kind === Kind.LIST_TYPE) dimensions++;
  return { type: inner?.name.value, dimensions, isNonNull: node?.kind === Kind.NON_NULL_TYPE };
}

function readSdlFields({ body }: SourceText): SdlFields | undefined {
  try {
    const types = parse(body, { noLocation: true }).definitions.filter(
      (node) => node.kind === Kind.OBJECT_TYPE_DEFINITION || node.kind === Kind.OBJECT_TYPE_EXTENSION,
    );
    return new Map(
      types.flatMap(({ name, fields = [] }) => fields.map((field) => [`${name.value}.${field.name.value}`, field])),
    );
  } catch {
    return undefined;
  }
}

function readTable(
  constant: string,
  typeName: string,
  table: WrittenTable,
  calls: readonly ResolverCall[],
  sdl: SdlFields,
): ExistingTable {
  const rootsOf = (action: ResolverCall["action"]): ResolverCall[] =>
    calls.filter((call) => call.action === action && /^(Query|Mutation)$/.test(call.type));
  const argumentsOf = (call: ResolverCall | undefined): NonNullable<FieldDefinitionNode["arguments"]> =>
    sdl.get(`${call?.type}.${call?.field}`)?.arguments ?? [];
  const [[all], [create], [update], [remove]] = [
    rootsOf("page"),
    rootsOf("create"),
    rootsOf("update"),
    rootsOf("delete"),
  ];
  const fields = Object.keys(table.columns).map((name): [string, ExistingField] => [
    columnOf(table, name),
    { name, ...readType(sdl.get(`${typeName}.${name}`)?.type) },
  ]);
  return {
    typeName,
    constant,
    fields: new Map(fields),
    roots: { all: all?.field, create: create?.field, update: update?.field, delete: remove?.field },
    lookups: rootsOf("row").map((call) => ({
      name: call.field,
      columns: argumentsOf(call).map(({ name }) => columnOf(table, name.value)),
    })),
    inputName: readType(argumentsOf(create)[0]?.type).type,
    patchName: readType(argumentsOf(update)[0]?.type).type,
  };
}

/** Keeps the first side of each merge conflict, because generating again is the usual way to resolve one. */
function withoutConflicts(source: SourceText): SourceText {
  return { ...source, body: source.body.replace(/^<{7}.*\r?\n|^(?:\|{7}|={7})[\s\S]*?^>{7}.*\r?\n?/gm, "") };
}

export function readExistingModule(reader: Reader, folder: string): ExistingModule {
  const [sdlFile, codeFile] = ["schema.graphql", "resolvers.ts"].map((name) => {
    const path = join(folder, name);
    const source = reader.quietly().kindOf(path) === "file" ? reader.quietly().text(path) : undefined;
    return source && hasDatabaseHeader(source.body) ? withoutConflicts(source) : undefined;
  });
  if (!sdlFile && !codeFile) return NO_MODULE;
  const usedTagsFile = sdlFile?.body.includes(`\n${TAGS_FILE_NOTICE}`) ?? false;
  const sdl = sdlFile && readSdlFields(sdlFile);
  const code = codeFile && readResolversFile(codeFile, new Diagnostics());
  if (!sdl || !code) {
    const file = reader.display(join(folder, code ? "schema.graphql" : "resolvers.ts"));
    reader.diagnostics.warn("database-name", {
      message: `${file} is missing or damaged, so the module may not keep its names and types.`,
      at: { file },
      hint: "If the module has clients, restore both of its files from version control and run the command again.",
    });
  }
  if (!code) return { ...NO_MODULE, usedTagsFile };

  const [tables, relations] = [new Map<string, ExistingTable>(), new Map<string, ExistingRelation>()];
  const enums = new Map<string, ExistingEnum>();
  const typeNames = new Map(code.constants.map(({ value, typeName }) => [value, typeName]));
  for (const { name: constant, typeName, value } of code.constants) {
    const calls = code.calls.get(constant) ?? [];
    if (isTable(value) && typeName) {
      const table = readTable(constant, typeName, value, calls, sdl ?? new Map());
      tables.set(idOf(value), table);
      for (const [property, { type, labels }] of Object.entries(value.columns)) {
        const name = table.fields.get(columnOf(value, property))?.type;
        if (name && isRecord(labels) && Array.isArray(type))
          enums.set(idOf({ schema: type[0], name: type[1] }), { name, labels });
      }
    } else if (isRelation(value)) {
      const { from, columns, to, references } = value;
      // The first release wrote the reverse of a one-to-one relation as a lookup in the referring table.
      const fromConstant = code.constants.find((other) => other.value === from)?.name ?? "";
      const lookup = code.calls
        .get(fromConstant)
        ?.find(({ type, keys }) => type === typeNames.get(to) && String(keys) === String(columns));
      const reverse = calls.find(({ action }) => action === "referring" || action === "referringRow") ?? lookup;
      let id = relationId(
        from,
        columns.map((name) => columnOf(from, name)),
        to,
        references.map((name) => columnOf(to, name)),
      );
      while (relations.has(id)) id += "+";
      const name = calls.find(({ action }) => action === "referenced")?.field;
      relations.set(id, { constant, name, reverseName: reverse?.field, isOneToOne: reverse?.action !== "referring" });
    }
  }
  return { tables, relations, enums, usedTagsFile };
}
