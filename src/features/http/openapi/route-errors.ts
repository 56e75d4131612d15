// The errors that a route can send, and their text, schemas and examples.
import { isNonNull } from "../../../model/elements.js";
import { errorsIn, ownDescriptionOf } from "../../../model/errors.js";
import { ENVELOPES, type PublicError } from "../../../runtime/envelopes/envelopes.js";
import { STANDARD_ERRORS } from "../../../runtime/errors/standard-definitions.js";
import { defaultRecovery } from "../../../runtime/errors/status.js";
import { fillTemplate } from "../../../runtime/errors/template.js";
import { HANDLER_ERRORS, hasNoBody } from "../../../runtime/http/protocol.js";
import { append } from "../../../util/collections.js";
import { ENVELOPE_SCHEMAS } from "./envelope-schemas.js";
import { type Json, objectOf } from "./json.js";
import { codeSpan, escapeMarkdown, listItem, paragraphs } from "./markdown.js";
import type { OperationContext } from "./operation-context.js";

export interface RouteError extends PublicError {
  /** What the SDL says about the error, as Markdown. Absent for a built-in error. */
  readonly declaredText?: string | undefined;
  readonly detailsSchema?: Json | undefined;
}

const BUILT_IN_ERRORS = { ...STANDARD_ERRORS, ...HANDLER_ERRORS };

function declaredErrorsOf({ composition, route, details }: OperationContext): RouteError[] {
  const throws = composition.throws.get(route.field);
  const hasDetails = ENVELOPE_SCHEMAS[composition.project.config.errorFormat].codeKeyBesideDetails !== undefined;
  return (throws ? errorsIn(throws) : []).map((error) => {
    const { status, code, number, recovery, prefix } = error;
    const message = fillTemplate(error.message, {});
    const description = ownDescriptionOf(error)
      ?.replace(/^\s*\d{3}:(?!\d)/, "")
      .trim();
    const sampled = hasDetails ? details.of(error) : undefined;
    return {
      status,
      code,
      number,
      recovery,
      message: `${prefix === undefined ? "" : `[${prefix}] `}${message}`,
      declaredText: error.value && paragraphs(escapeMarkdown(message), description),
      details: sampled?.example,
      detailsSchema: sampled?.schema,
    };
  });
}

/** The errors that `@throws` lists, followed by the built-in errors that the handler can send for this route. */
export function errorsOf(context: OperationContext): RouteError[] {
  const { field, parameters, operation, status } = context.route;
  const failingGuards = context.guards.filter(({ fails }) => fails !== "never");
  const canOccur: Partial<Record<keyof typeof BUILT_IN_ERRORS, boolean>> = {
    INVALID_INPUT: parameters.length > 0,
    UNAUTHENTICATED: failingGuards.length > 0,
    PERMISSION_DENIED: failingGuards.length > 0,
    NOT_FOUND: !isNonNull(field.type) && !hasNoBody(status) && operation !== "subscription",
    PAYLOAD_TOO_LARGE: parameters.some((parameter) => parameter.in === "body"),
    INTERNAL: true,
  };
  const builtIn = Object.entries(BUILT_IN_ERRORS)
    .filter(([code]) => canOccur[code as keyof typeof canOccur])
    .map(([code, definition]) => ({ ...definition, code, recovery: defaultRecovery(definition.status) }));
  return [...declaredErrorsOf(context), ...builtIn];
}

/** A Markdown list of the errors, each under the code that its body has. */
export function listErrors({ composition }: OperationContext, errors: readonly RouteError[]): string {
  const isNumeric = composition.project.config.errorFormat === "numeric";
  const items = errors.map(({ code, number, status, declaredText, message }) =>
    listItem(`${codeSpan(isNumeric ? String(number || status) : code)}: ${declaredText ?? escapeMarkdown(message)}`),
  );
  return [...new Set(items)].join("\n");
}

export function errorExamples({ composition }: OperationContext, errors: readonly RouteError[]): Record<string, Json> {
  const { failure: bodyOf } = ENVELOPES[composition.project.config.errorFormat];
  const uniqueByCode = errors.filter((error) => errors.find(({ code }) => code === error.code) === error);
  return Object.fromEntries(
    uniqueByCode.map((error) => [error.code, { summary: error.message, value: bodyOf(error) }]),
  );
}

/** The body of any error. If it has the code of one of `errors` that has details, those details are typed. */
export function errorSchema({ composition, schemas }: OperationContext, errors: readonly RouteError[]): Json {
  const { failure, codeKeyBesideDetails: codeKey } = ENVELOPE_SCHEMAS[composition.project.config.errorFormat];
  const anyError = schemas.component("an error", "ErrorBody", () => failure);
  const byCode = new Map<string, RouteError[]>();
  for (const error of errors) append(byCode, error.code, error);
  const detailed = [...byCode].filter(([, group]) => group.some(({ detailsSchema }) => detailsSchema));
  if (codeKey === undefined || detailed.length === 0) return anyError;

  const branches = detailed.map(([code, group]) => {
    // Two catalogs may give one code different details, or none.
    const choices = [
      ...new Map(group.map(({ detailsSchema }) => [JSON.stringify(detailsSchema), detailsSchema])).values(),
    ];
    const typed = choices.filter((choice) => choice !== undefined);
    const details = typed.length > 1 ? { anyOf: typed } : typed[0];
    const named = { [codeKey]: { type: "string", const: code } };
    const own = typed.length < choices.length ? objectOf(named, { details }) : objectOf({ ...named, details });
    return { title: code, allOf: [anyError, own] };
  });
  // A resolver may throw an error that `@throws` does not list.
  const otherCode = { [codeKey]: { type: "string", not: { enum: detailed.map(([code]) => code) } } };
  return { oneOf: [...branches, { title: "Other errors", allOf: [anyError, objectOf(otherCode)] }] };
}
