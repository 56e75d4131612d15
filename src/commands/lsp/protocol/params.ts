// The parts of each message that the server relies on.
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import * as z from "zod/mini";

const count = z.int().check(z.minimum(0));
const position = z.object({ line: count, character: count });
const range = z.object({ start: position, end: position });
const textDocument = z.object({ uri: z.string() });
const versioned = z.extend(textDocument, { version: z.number() });
const inDocument = z.object({ textDocument });
const atPosition = z.extend(inDocument, { position });

export const PARAMS = {
  inDocument,
  atPosition,
  open: z.object({ textDocument: z.extend(versioned, { text: z.string() }) }),
  change: z.object({
    textDocument: versioned,
    contentChanges: z.array(
      z.union([z.object({ range, text: z.string() }), z.object({ range: z.optional(z.null()), text: z.string() })]),
    ),
  }),
  references: z.extend(atPosition, { context: z.optional(z.object({ includeDeclaration: z.optional(z.boolean()) })) }),
  rename: z.extend(atPosition, { newName: z.string() }),
  codeAction: z.extend(inDocument, { range, context: z.optional(z.object({ only: z.nullish(z.array(z.string())) })) }),
  symbols: z.object({ query: z.string() }),
  stub: z.object({
    uri: z.string(),
    title: z.string(),
    module: z.string(),
    resolver: z.optional(z.object({ type: z.string(), field: z.optional(z.string()) })),
  }),
};

export function checked<Schema extends z.ZodMiniType>(schema: Schema, params: unknown): z.output<Schema> {
  const result = schema.safeParse(params);
  if (result.success) return result.data;
  const path = result.error.issues[0]?.path.join(".");
  throw new ResponseError(
    ErrorCodes.InvalidParams,
    `${path ? `"${path}"` : "The parameter object"} is missing or invalid.`,
  );
}
