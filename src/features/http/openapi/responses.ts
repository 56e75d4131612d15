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
import { ENVELOPE_SCHEMAS } from "./envelopes.js";
import { anyOneOf, type Json, objectOf } from "./json.js";
import { nonNull, type Schemas } from "./schemas.js";
import type { Guard } from "./security.js";

export interface OperationContext {
  readonly composition: Composition;
  readonly schemas: Schemas;
  readonly route: Route;
  /** Starts the names of the operation's own components. */
  readonly name: string;
  readonly guards: readonly Guard[];
}

const OWN_ERRORS = { ...STANDARD_ERRORS, ...HANDLER_ERRORS };

const FIELD_ERRORS = {
  description: "The fields that are null because they failed, such as `author.email=PERMISSION_DENIED`.",
  schema: { type: "string" },
};

/** What `@throws` lists, then what the handler itself can send. */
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
  const refusing = guards.filter(({ fails }) => fails !== "never");
  const can: Partial<Record<keyof typeof OWN_ERRORS, boolean>> = {
    INVALID_INPUT: parameters.length > 0,
    UNAUTHENTICATED: refusing.length > 0,
    PERMISSION_DENIED: refusing.length > 0,
    NOT_FOUND: !isNonNull(field.type) && !hasNoBody(status) && operation !== "subscription",
    PAYLOAD_TOO_LARGE: parameters.some((parameter) => parameter.in === "body"),
    INTERNAL: true,
  };
  const own = Object.entries(OWN_ERRORS)
    .filter(([code]) => can[code as keyof typeof can])
    .map(([code, facts]) => ({ ...facts, code, recovery: defaultRecovery(facts.status) }));
  return [...declared, ...own];
}

function errorSchema({ composition, schemas }: OperationContext): Json {
  const { errorFormat } = composition.project.config;
  return schemas.component("an error", "ErrorBody", () => ENVELOPE_SCHEMAS[errorFormat].failure);
}

function failure(context: OperationContext, description: string, errors: readonly PublicError[] = []): Json {
  const { mediaType, failure: bodyOf } = ENVELOPES[context.composition.project.config.errorFormat];
  const firsts = errors.filter((error) => errors.find(({ code }) => code === error.code) === error);
  const examples = firsts.map((error) => [error.code, { summary: error.message, value: bodyOf(error) }]);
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
  return anyOneOf([...results, event(ERROR_EVENT, errorSchema(context))]);
}

function hasNullable(selection: Selection | undefined): boolean {
  return (selection?.branches ?? []).some(({ fields }) =>
    fields.some(({ field, selection: inner }) => field?.type.nonNull.includes(false) || hasNullable(inner)),
  );
}

function success(context: OperationContext): Json {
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
  const { responses: added = {}, responseHeaders } = context.composition.project.config.openapi ?? {};
  const byStatus = new Map<number, PublicError[]>();
  for (const error of errorsOf(context)) append(byStatus, error.status, error);
  const responses: [string, Json][] = [
    // A resolver or the context may throw what no `@throws` lists.
    ["default", failure(context, "Any other error.")],
    ...Object.entries(added).map(([status, given]): [string, Json] => [
      status,
      typeof given === "string" ? failure(context, given) : given,
    ]),
    ...[...byStatus].map(([status, errors]): [string, Json] => {
      const given = added[status];
      const own = failure(context, typeof given === "string" ? given : reasonPhrase(status), errors);
      const content = typeof given === "object" && { ...(given.content as Json), ...(own.content as Json) };
      return [String(status), content ? { ...own, ...given, content } : own];
    }),
    [String(context.route.status), success(context)],
  ];
  return Object.fromEntries(
    responses.map(([status, response]) => [
      status,
      responseHeaders ? { ...response, headers: { ...responseHeaders, ...(response.headers as Json) } } : response,
    ]),
  );
}
