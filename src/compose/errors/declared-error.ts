import type { Diagnostics } from "../../diagnostics/collector.js";
import type { Span } from "../../diagnostics/location.js";
import { quoted } from "../../diagnostics/wording.js";
import { enumArgument, intArgument, markerOn, stringArgument } from "../../model/elements.js";
import type { DeclaredError } from "../../model/errors.js";
import type { DirectiveUse, EnumValue, SchemaType } from "../../model/schema.js";
import { defaultRecovery, type Recovery, reasonPhrase } from "../../runtime/errors/status.js";
import { TEMPLATE_TOKEN } from "../../runtime/errors/template.js";

interface Written<Value> {
  readonly value: Value;
  readonly span: Span;
}

export function checkStatus(status: Written<number> | undefined, diagnostics: Diagnostics): void {
  if (!status || (status.value >= 400 && status.value <= 599)) return;
  diagnostics.error("error-status", {
    message: `${status.value} is not an HTTP error status.`,
    at: status.span,
    hint: "Use 400 to 499 for a client error, and 500 to 599 for a server error.",
  });
}

function paramsOf({ value: template, span }: Written<string>, diagnostics: Diagnostics): string[] {
  const params = new Set<string>();
  for (const { 0: token, 1: name, index } of template.matchAll(TEMPLATE_TOKEN)) {
    if (name !== undefined && name !== "__proto__") params.add(name);
    else if (token === "{" || name !== undefined) {
      diagnostics.error("error-message", {
        message: `The message has a brace that does not start a parameter: ${quoted(/^.[^{}\n]{0,20}\}?/.exec(template.slice(index, index + 30))?.[0] ?? token)}.`,
        at: span,
        hint: "A parameter is {name} or {0}. Write {{ for a literal brace.",
      });
      break;
    }
  }
  return [...params];
}

function nonEmptyText(text: Written<string> | undefined, what: string, diagnostics: Diagnostics): string | undefined {
  if (text?.value.trim() !== "") return text?.value;
  diagnostics.error("marker-use", {
    message: `The ${what} cannot be empty.`,
    at: text.span,
    hint: "Write one, or leave the argument out.",
  });
  return undefined;
}

/**
 * Builds the error for one enum value. Each property comes from the first source that has it: `@error`, the
 * description, the catalog's `@errors`, or the default.
 */
export function declareError(
  type: SchemaType,
  catalogMarker: DirectiveUse,
  value: EnumValue,
  details: SchemaType | undefined,
  diagnostics: Diagnostics,
): DeclaredError {
  const marker = markerOn(value, "error");
  const [, digits, text = ""] = /^\s*(?:(\d{3}):(?!\d))?([\s\S]*)$/.exec(value.description ?? "") ?? [];
  const writtenStatus =
    intArgument(marker, "status") ?? (digits ? { value: Number(digits), span: value.span } : undefined);
  checkStatus(writtenStatus, diagnostics);
  const status = (writtenStatus ?? intArgument(catalogMarker, "status"))?.value ?? 500;
  const writtenMessage = stringArgument(marker, "message");
  const message = nonEmptyText(writtenMessage, "message", diagnostics) ?? (text.trim() || reasonPhrase(status));
  const prefix = nonEmptyText(stringArgument(catalogMarker, "prefix"), "prefix", diagnostics);
  const recovery = (enumArgument(marker, "recovery") ?? enumArgument(catalogMarker, "recovery")) as
    | Recovery
    | undefined;
  return {
    catalog: type.name,
    key: value.name,
    code: nonEmptyText(stringArgument(marker, "code"), "code", diagnostics) ?? value.name,
    status,
    message,
    params: paramsOf({ value: message, span: writtenMessage?.span ?? value.span }, diagnostics),
    prefix,
    label: prefix ?? value.module.name,
    recovery: recovery ?? defaultRecovery(status),
    details,
    writtenNumber: intArgument(marker, "number"),
    number: undefined,
    value,
  };
}
