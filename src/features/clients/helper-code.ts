// The fixed code in a client's generated files. It is written out there, so that a client needs nothing of gqlx.
import type { Client } from "../../project/config/clients.js";
import { STANDARD_ERRORS } from "../../runtime/errors/standard-definitions.js";

const TYPE_MARKERS = `  /** Never set. Apollo Client, urql and graphql-request infer their types from it. */
  __apiType?: (variables: Variables) => Result;
  /** Never set. \`ErrorOf\` reads it. */
  __errorType?: Errors;`;

/** The type of a document, and the function or the class that makes one. */
export function documentHelpers(
  { documentMode, codegen }: Client,
  { document, create }: { readonly document: string; readonly create: string },
  isUsed: boolean,
): string {
  // Codegen lets the config name the hash's property.
  const meta = codegen ? "{ [key: string]: any }" : "{ hash?: string; [key: string]: unknown }";
  if (documentMode === "string") {
    return `/** The text of an operation, with its types. */
export class ${document}<Result, Variables, Errors = never> extends String {
${TYPE_MARKERS}
  __meta__?: ${meta} | undefined;

  constructor(text: string, meta?: ${meta}) {
    super(text);
    this.__meta__ = meta;
  }

  override toString(): string & { __apiType?: (variables: Variables) => Result } {
    return super.toString();
  }
}
`;
  }
  const type = `/** A parsed operation, with its types. */
export type ${document}<Result, Variables, Errors = never> = import("graphql").DocumentNode & {
${TYPE_MARKERS}
  __meta__?: ${meta};
};
`;
  if (!isUsed) return type;
  return `${type}
function ${create}<Document>(json: string, fragments: { definitions: readonly unknown[] }[], meta?: object): Document {
  const definitions = [globalThis.JSON.parse(json), ...fragments.map((fragment) => fragment.definitions[0])];
  return { kind: "Document", definitions, ...(meta && { __meta__: meta }) } as Document;
}
`;
}

export function incrementalHelper(start: string): string {
  return `/** A fragment's data that may not be there. \`isFragmentReady\` tells. */
${start}type Incremental<Data> =
  | Data
  | { [Key in keyof Data]?: Key extends " $fragmentName" | "__typename" ? Data[Key] : never };
`;
}

export const TYPED = "type Typed<Result> = { __apiType?: (variables: never) => Result };\n";

function useFragmentOverloads(name: string): string {
  const shapes = [
    (type: string): string => type,
    (type: string): string => `${type}[]`,
    (type: string): string => `readonly ${type}[]`,
    (type: string): string => `readonly (${type} | null)[]`,
  ];
  const overloads = shapes.flatMap((shape, index) =>
    (index === 0 ? ["", " | undefined", " | null", " | null | undefined"] : ["", " | null | undefined"]).map(
      (absent) =>
        `export function ${name}<Data>(fragment: Typed<Data>, data: ${shape("FragmentType<Typed<Data>>")}${absent}): ${shape("Data")}${absent};\n`,
    ),
  );
  return overloads.join("");
}

/** Without masking, these still exist, so that code compiles either way. They need `TYPED`. */
export function fragmentHelpers(isMasking: boolean, unmaskName: string): string {
  const fragmentType = isMasking
    ? `/** A value on which the fragment was spread. \`${unmaskName}\` gives its fields. */
export type FragmentType<Fragment> = Fragment extends Typed<infer Data>
  ? [Data] extends [{ " $fragmentName"?: infer Name }]
    ? Name extends string
      ? { " $fragmentRefs"?: { [Key in Name]: Data } }
      : never
    : never
  : never;`
    : `/** A value with the fragment's fields. */
export type FragmentType<Fragment> = Fragment extends Typed<infer Data> ? Data : never;`;
  const common = `${fragmentType}

/** Gives access to a fragment's fields. It returns \`data\` itself, and is not a React hook. */
${useFragmentOverloads(unmaskName)}export function ${unmaskName}(_fragment: unknown, data: unknown): unknown {
  return data;
}

/** Makes a value for a fragment from its fields, as a test does. The data may have other fields too. */
export function makeFragmentData<
  Fragment extends Typed<unknown>,
  Value extends Fragment extends Typed<infer Data> ? Data : never,
>(data: Value, _fragment: Fragment): FragmentType<Fragment> {
  return data as never;
}
`;
  if (!isMasking) return common;
  return `${common}
${incrementalHelper("")}
/** Whether the data has the fields of a fragment that the operation defers, skips or includes. */
export function isFragmentReady<Data, Value extends FragmentType<Typed<Incremental<Data>>> | null | undefined>(
  operation: Typed<unknown>,
  fragment: Typed<Data>,
  data: Value,
): data is Value & FragmentType<Typed<Data>> {
  type Document = {
    __meta__?: { fragmentName?: string; deferredFields?: { [fragment: string]: string[] | undefined } };
    definitions?: { name: { value: string } }[];
  };
  const name = (fragment as Document).__meta__?.fragmentName ?? (fragment as Document).definitions?.[0]?.name.value;
  const keys = (operation as Document).__meta__?.deferredFields?.[name ?? ""];
  return data !== null && data !== undefined && (!Array.isArray(keys) || keys.every((key) => key in data));
}
`;
}

const STANDARD_CODES = Object.keys(STANDARD_ERRORS).map((code) => `"${code}"`);

export const ERROR_HELPERS = `const STANDARD_CODES = [
${STANDARD_CODES.map((code) => `  ${code},\n`).join("")}] as const;

/** An error as a server sends it. */
interface SentError {
  readonly message: string;
  readonly path?: readonly (string | number)[] | null | undefined;
  readonly extensions?: { readonly [key: string]: unknown } | null | undefined;
}

type WithoutDetails<Code> = Code extends string ? { code: Code; details: undefined } : never;

/** The errors that an operation's fields declare, the standard errors, and \`UNKNOWN\` for any other. */
export type ErrorOf<Document> = {
  message: string;
  /** The field that failed. Undefined if the whole request did. */
  path: readonly (string | number)[] | undefined;
  /** All that the server sent, such as \`status\`, \`number\` and \`retryAfter\`, or the code of an unknown error. */
  extensions: { readonly [key: string]: unknown };
} & (
  | (Document extends { __errorType?: infer Declared } ? (unknown extends Declared ? never : Declared) : never)
  | WithoutDetails<(typeof STANDARD_CODES)[number] | "UNKNOWN">
);

/** Types the errors of a response, so that a \`switch\` over \`code\` can be exhaustive. */
export function errorsOf<Document extends { __meta__?: object | undefined }>(
  document: Document,
  errors: readonly SentError[] | null | undefined,
): ErrorOf<Document>[] {
  const { errorCodes = [] } = (document.__meta__ ?? {}) as { errorCodes?: string[] };
  return (errors ?? []).map(({ message, path, extensions }) => {
    const { code, details } = extensions ?? {};
    const isDeclared = errorCodes.some((known) => known === code);
    const isKnown = isDeclared || STANDARD_CODES.some((known) => known === code);
    const common = { message, path: path ?? undefined, extensions: extensions ?? {} };
    return { ...common, code: isKnown ? code : "UNKNOWN", details: isDeclared ? details : undefined } as never;
  });
}
`;
