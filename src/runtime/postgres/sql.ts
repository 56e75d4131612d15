// The only file that imports the SQL builder. The builder is bundled, so exported signatures must not use its types.
import { sql as builder, createQueryId, PostgresQueryCompiler, type RawBuilder } from "kysely";

/** An SQL statement or fragment, created with the `sql` template tag. */
export interface Sql {
  toOperationNode(): unknown;
}

/** A registered symbol, because the transaction may belong to another copy of the runtime. */
const IS_TEXT = Symbol.for("gqlx.postgres.text");

/** A parameter that is already in PostgreSQL's text format, so the driver must not convert it. */
export class TextParameter {
  readonly text: string | null;

  constructor(text: string | null) {
    this.text = text;
    Object.defineProperty(this, IS_TEXT, { value: true });
  }
}

export function isTextParameter(value: unknown): value is TextParameter {
  return typeof value === "object" && value !== null && IS_TEXT in value;
}

export interface Statement {
  readonly text: string;
  readonly parameters: readonly unknown[];
}

function isSql(value: unknown): value is Sql {
  return typeof (value as Partial<Sql> | null | undefined)?.toOperationNode === "function";
}

/**
 * A template tag for SQL. Each `${value}` becomes a bound parameter, except that another `sql` fragment is inserted as
 * SQL.
 */
export function sql(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  // pg would write a date in the process's time zone.
  const bind = (value: unknown): Sql => builder.val(value instanceof Date ? value.toISOString() : value);
  return builder(texts, ...values.map((value) => (isSql(value) ? value : bind(value))));
}

export function identifier(...names: readonly string[]): Sql {
  return builder.id(...names);
}

/** Inserts text without escaping it. Use it only for text that gqlx itself writes, never for input. */
export function raw(text: string): Sql {
  return builder.raw(text);
}

export function join(parts: readonly Sql[], separator = ", "): Sql {
  return builder.join(parts, builder.raw(separator));
}

export function allOf(conditions: readonly Sql[]): Sql {
  return conditions.length > 0 ? sql`(${join(conditions, " and ")})` : sql`true`;
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return conditions.length > 0 ? sql`(${join(conditions, " or ")})` : sql`false`;
}

const COMPILED = Symbol("compiled");
const NAME_OR_PARAMETER = /("[^"]*")|\$(\d+)/;

/** A whole statement that gqlx has compiled before, as an `Sql`. Only another copy of the runtime compiles it again. */
export function precompiled(statement: Statement): Sql {
  function toOperationNode(): unknown {
    // With two groups in the pattern, every third part is a parameter's number.
    const parts = statement.text.split(NAME_OR_PARAMETER).map((part, index) => {
      if (part === undefined) return raw("");
      return index % 3 === 2 ? sql`${statement.parameters[Number(part) - 1]}` : raw(part);
    });
    return join(parts, "").toOperationNode();
  }
  return { toOperationNode, [COMPILED]: statement } as Sql;
}

export function compile(statement: Sql): Statement {
  if (!isSql(statement)) throw new TypeError("Write a statement with the template tag sql`…` from gqlx/postgres.");
  if (COMPILED in statement) return statement[COMPILED] as Statement;
  const node = (statement as RawBuilder<unknown>).toOperationNode();
  const { sql: text, parameters } = new PostgresQueryCompiler().compileQuery(node, createQueryId());
  return { text, parameters };
}
