import { isNonNull } from "../../../model/elements.js";
import { ENVELOPES } from "../../../runtime/envelopes/envelopes.js";
import { reasonPhrase } from "../../../runtime/errors/status.js";
import { ERROR_EVENT, FIELD_ERRORS_HEADER, hasNoBody } from "../../../runtime/http/protocol.js";
import { append, compareText } from "../../../util/collections.js";
import { type Selection, sendsErrorsAs200 } from "../model.js";
import { eventBranchesOf } from "../read-events.js";
import { ENVELOPE_SCHEMAS } from "./envelope-schemas.js";
import { type Json, objectOf, oneOf } from "./json.js";
import { codeSpan, listItem, paragraphs } from "./markdown.js";
import type { OperationContext } from "./operation-context.js";
import { errorExamples, errorSchema, errorsOf, listErrors, type RouteError } from "./route-errors.js";
import { nonNull } from "./schema-writer.js";

const FIELD_ERRORS = {
  description: "The fields that are null because they failed, such as `author.email=PERMISSION_DENIED`.",
  schema: { type: "string" },
};

const isErrorStatus = (status: string): boolean => /^[45d]/.test(status);

function errorResponse(
  context: OperationContext,
  description: string | undefined,
  errors: readonly RouteError[] = [],
): Json {
  const { mediaType } = ENVELOPES[context.composition.project.config.errorFormat];
  const content = {
    schema: errorSchema(context, errors),
    examples: errors.length > 0 ? errorExamples(context, errors) : undefined,
  };
  return { description, content: { [mediaType]: content } };
}

function successSchema({ composition, route }: OperationContext, value: Json): Json {
  return ENVELOPE_SCHEMAS[composition.project.config.errorFormat].success(value, route.message);
}

function eventsSchema(context: OperationContext): Json {
  const { schemas, route, name } = context;
  const { field, selection, eventNames } = route;
  const event = (title: string, eventName: string, data: Json): Json => ({
    title,
    ...objectOf({ event: { type: "string", const: eventName }, data }),
  });
  const result = (type: string, value: Json): Json =>
    event(type, eventNames.get(type) ?? type, successSchema(context, value));
  const branches = eventBranchesOf(route);
  const results = branches
    ? [
        ...branches.map((branch) => result(branch.type.name, schemas.branch(branch))),
        ...(isNonNull(field.type) ? [] : [result(field.type.name, { type: "null" })]),
      ]
    : [result(field.type.name, schemas.result(field.type, selection, `${name}Result`))];
  return oneOf([...results, event(ERROR_EVENT, ERROR_EVENT, errorSchema(context, errorsOf(context)))]);
}

function hasNullable(selection: Selection | undefined): boolean {
  return (selection?.branches ?? []).some(({ fields }) =>
    fields.some(({ field, selection: inner }) => field?.type.nonNull.includes(false) || hasNullable(inner)),
  );
}

function successResponse(context: OperationContext): Json {
  const { schemas, route, name } = context;
  const { field, selection, operation, status } = route;
  const written = route.description.responses.get(String(status));
  if (operation === "subscription") {
    const schema = schemas.component(`events ${name}`, `${name}Event`, () => eventsSchema(context));
    const note = "Server-sent events. The schema describes one event, with its `data` read as JSON.";
    return { description: paragraphs(written, note), content: { "text/event-stream": { schema } } };
  }
  const isPartial = hasNullable(selection) || field.type.nonNull.slice(1).includes(false);
  const headers = isPartial ? { [FIELD_ERRORS_HEADER]: FIELD_ERRORS } : undefined;
  if (hasNoBody(status)) return { description: written ?? "Success, with no body.", headers };
  const schema = successSchema(context, schemas.result(nonNull(field.type), selection, `${name}Result`));
  return { description: written ?? "Success.", headers, content: { "application/json": { schema } } };
}

/** The responses of middleware, which keep their statuses whatever the handler does. */
function configuredResponses(context: OperationContext): [string, Json][] {
  return Object.entries(context.composition.project.config.openapi?.responses ?? {}).map(([status, fromConfig]) => [
    status,
    typeof fromConfig === "string" ? errorResponse(context, fromConfig) : fromConfig,
  ]);
}

/** The response for one error status, from its errors, the route's description and the config. */
function responseFor(context: OperationContext, status: string, errors: readonly RouteError[]): Json {
  const fromConfig = context.composition.project.config.openapi?.responses?.[status];
  const lead =
    context.route.description.responses.get(status) ??
    (typeof fromConfig === "object" ? fromConfig.description : fromConfig);
  const [first] = errors;
  let declared: string | undefined;
  if (errors.some(({ declaredText }) => declaredText))
    declared = errors.length === 1 && lead === undefined ? first?.declaredText : listErrors(context, errors);
  const description = paragraphs(lead, declared) ?? reasonPhrase(Number(status));
  const generated = errorResponse(context, description, errors);
  if (typeof fromConfig !== "object") return generated;
  const content = { ...(fromConfig.content as Json), ...(generated.content as Json) };
  return { ...generated, ...fromConfig, description, content };
}

/** Includes the error statuses that only the route's description lists. */
function errorsByStatus(context: OperationContext): Map<string, RouteError[]> {
  const written = [...context.route.description.responses.keys()].filter(isErrorStatus);
  const byStatus = new Map<string, RouteError[]>(written.map((status) => [status, []]));
  for (const error of errorsOf(context)) append(byStatus, String(error.status), error);
  return byStatus;
}

function responsesByStatus(context: OperationContext): [string, Json][] {
  return [
    // A resolver or the context function may throw an error that no `@throws` lists.
    ["default", errorResponse(context, "Any other error.")],
    ...configuredResponses(context),
    ...[...errorsByStatus(context)].map(([status, errors]): [string, Json] => [
      status,
      responseFor(context, status, errors),
    ]),
    [String(context.route.status), successResponse(context)],
  ];
}

/** With `errorsAs200`, the errors are an alternative in the response for 200. */
function responsesWithErrorsAs200(context: OperationContext): [string, Json][] {
  const { status, description } = context.route;
  const errors = errorsOf(context);
  const items = [...errorsByStatus(context)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, group]) => {
      const written = description.responses.get(key);
      if (written === undefined) return listErrors(context, group);
      // An error with a number has that as its code, so then the status appears nowhere in a response.
      if (group.some(({ declaredText }) => declaredText)) return listItem(`${written}\n${listErrors(context, group)}`);
      return listItem(`${codeSpan(key)}: ${written}`);
    });
  const errorText = paragraphs("An error has this status, and a `code` other than 0:", items.join("\n"));
  const examples = Object.values(errorExamples(context, errors)).map(({ value }) => value);
  const failure = { title: "Error", allOf: [errorSchema(context, errors)], examples };
  const success = successResponse(context);
  const shared: Json = status === 200 ? success : {};
  const content = (shared.content ?? {}) as Readonly<Record<string, Json | undefined>>;
  const result = content["application/json"]?.schema as Json | undefined;
  const schema = result ? { anyOf: [{ title: "Success", ...result }, failure] } : failure;
  const combined = {
    ...shared,
    description: paragraphs(shared.description as string | undefined, errorText),
    content: { ...content, "application/json": { schema } },
  };
  return [...configuredResponses(context), [String(status), success], ["200", combined]];
}

export function responsesOf(context: OperationContext): Json {
  const { config } = context.composition.project;
  const responses = new Map(sendsErrorsAs200(config) ? responsesWithErrorsAs200(context) : responsesByStatus(context));
  // The handler never sends any other status, such as 304, but middleware may.
  for (const [status, description] of context.route.description.responses) {
    if (isErrorStatus(status) || status === String(context.route.status)) continue;
    const existing = responses.get(status);
    const errorText = status === "200" && sendsErrorsAs200(config) && String(existing?.description);
    responses.set(status, { ...existing, description: paragraphs(description, errorText) });
  }
  const responseHeaders = config.openapi?.responseHeaders;
  return Object.fromEntries(
    [...responses].map(([status, response]) => [
      status,
      responseHeaders ? { ...response, headers: { ...responseHeaders, ...(response.headers as Json) } } : response,
    ]),
  );
}
