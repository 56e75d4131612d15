import type { Composition } from "../../../model/composition.js";
import { isAbstract, isList, isNonNull } from "../../../model/elements.js";
import { errorsIn } from "../../../model/errors.js";
import { ENVELOPES, type PublicError } from "../../../runtime/envelopes/envelopes.js";
import { STANDARD_ERRORS } from "../../../runtime/errors/standard-definitions.js";
import { defaultRecovery, reasonPhrase } from "../../../runtime/errors/status.js";
import { fillTemplate } from "../../../runtime/errors/template.js";
import { ERROR_EVENT, FIELD_ERRORS_HEADER, HANDLER_ERRORS, hasNoBody } from "../../../runtime/http/protocol.js";
import { append } from "../../../util/collections.js";
import type { Route, Selection } from "../model.js";
import { ENVELOPE_SCHEMAS } from "./envelope-schemas.js";
import { type Json, objectOf, oneOf } from "./json.js";
import { nonNull, type SchemaWriter } from "./schema-writer.js";
import type { RouteGuard } from "./security.js";

export interface OperationContext {
  readonly composition: Composition;
  readonly schemas: SchemaWriter;
  readonly route: Route;
  /** The prefix for the names of this operation's own components. */
  readonly name: string;
  readonly guards: readonly RouteGuard[];
}

const BUILT_IN_ERRORS = { ...STANDARD_ERRORS, ...HANDLER_ERRORS };

const FIELD_ERRORS = {
  description: "The fields that are null because they failed, such as `author.email=PERMISSION_DENIED`.",
  schema: { type: "string" },
};

/** The errors that `@throws` lists, followed by the built-in errors that the handler can send for this route. */
function errorsOf({ composition, route, guards }: OperationContext): PublicError[] {
  const { field, parameters, operation, status } = route;
  const throws = composition.throws.get(field);
  const declared = (throws ? errorsIn(throws) : []).map(({ status, code, number, recovery, prefix, message }) => ({
    status,
    code,
    number,
    recovery,
    message: `${prefix === undefined ? "" : `[${prefix}] `}${fillTemplate(message, {})}`,
  }));
  const failingGuards = guards.filter(({ fails }) => fails !== "never");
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
  return [...declared, ...builtIn];
}

function errorSchema({ composition, schemas }: OperationContext): Json {
  const { errorFormat } = composition.project.config;
  return schemas.component("an error", "ErrorBody", () => ENVELOPE_SCHEMAS[errorFormat].failure);
}

function errorResponse(context: OperationContext, description: string, errors: readonly PublicError[] = []): Json {
  const { mediaType, failure: bodyOf } = ENVELOPES[context.composition.project.config.errorFormat];
  const uniqueByCode = errors.filter((error) => errors.find(({ code }) => code === error.code) === error);
  const examples = uniqueByCode.map((error) => [error.code, { summary: error.message, value: bodyOf(error) }]);
  const content = {
    schema: errorSchema(context),
    examples: errors.length > 0 ? Object.fromEntries(examples) : undefined,
  };
  return { description, content: { [mediaType]: content } };
}

function eventsSchema(context: OperationContext): Json {
  const { composition, schemas, route, name } = context;
  const { field, selection } = route;
  const { success } = ENVELOPE_SCHEMAS[composition.project.config.errorFormat];
  const event = (type: string, data: Json): Json => ({
    title: type,
    ...objectOf({ event: { type: "string", const: type }, data }),
  });
  const results =
    selection && isAbstract(selection.type) && !isList(field.type)
      ? [
          ...selection.branches.map((branch) => event(branch.type.name, success(schemas.branch(branch)))),
          ...(isNonNull(field.type) ? [] : [event(field.type.name, success({ type: "null" }))]),
        ]
      : [event(field.type.name, success(schemas.result(field.type, selection, `${name}Result`)))];
  return oneOf([...results, event(ERROR_EVENT, errorSchema(context))]);
}

function hasNullable(selection: Selection | undefined): boolean {
  return (selection?.branches ?? []).some(({ fields }) =>
    fields.some(({ field, selection: inner }) => field?.type.nonNull.includes(false) || hasNullable(inner)),
  );
}

function successResponse(context: OperationContext): Json {
  const { composition, schemas, route, name } = context;
  const { field, selection, operation, status } = route;
  if (operation === "subscription") {
    const schema = schemas.component(`events ${name}`, `${name}Event`, () => eventsSchema(context));
    const description = "Server-sent events. The schema describes one event, with its `data` read as JSON.";
    return { description, content: { "text/event-stream": { schema } } };
  }
  const isPartial = hasNullable(selection) || field.type.nonNull.slice(1).includes(false);
  const headers = isPartial ? { [FIELD_ERRORS_HEADER]: FIELD_ERRORS } : undefined;
  if (hasNoBody(status)) return { description: "Success, with no body.", headers };
  const value = schemas.result(nonNull(field.type), selection, `${name}Result`);
  const schema = ENVELOPE_SCHEMAS[composition.project.config.errorFormat].success(value);
  return { description: "Success.", headers, content: { "application/json": { schema } } };
}

export function responsesOf(context: OperationContext): Json {
  const { responses: configured = {}, responseHeaders } = context.composition.project.config.openapi ?? {};
  const byStatus = new Map<number, PublicError[]>();
  for (const error of errorsOf(context)) append(byStatus, error.status, error);
  const responses: [string, Json][] = [
    // A resolver or the context function may throw an error that no `@throws` lists.
    ["default", errorResponse(context, "Any other error.")],
    ...Object.entries(configured).map(([status, fromConfig]): [string, Json] => [
      status,
      typeof fromConfig === "string" ? errorResponse(context, fromConfig) : fromConfig,
    ]),
    ...[...byStatus].map(([status, errors]): [string, Json] => {
      const fromConfig = configured[status];
      const generated = errorResponse(
        context,
        typeof fromConfig === "string" ? fromConfig : reasonPhrase(status),
        errors,
      );
      const content = typeof fromConfig === "object" && {
        ...(fromConfig.content as Json),
        ...(generated.content as Json),
      };
      return [String(status), content ? { ...generated, ...fromConfig, content } : generated];
    }),
    [String(context.route.status), successResponse(context)],
  ];
  return Object.fromEntries(
    responses.map(([status, response]) => [
      status,
      responseHeaders ? { ...response, headers: { ...responseHeaders, ...(response.headers as Json) } } : response,
    ]),
  );
}
