import { isList, isRequired, kindOf } from "../../../model/elements.js";
import type { RouteParameter } from "../model.js";
import type { Json } from "./json.js";
import { paragraphs } from "./markdown.js";
import type { OperationContext } from "./operation-context.js";
import { responsesOf } from "./responses.js";
import { documentationOf, nonNull } from "./schema-writer.js";
import { badgesOf, securityOf } from "./security.js";

function parameterOf({ composition, schemas }: OperationContext, { arg, in: source, name }: RouteParameter): Json {
  const { type, defaultValue } = arg;
  // A parameter is sent as text, which cannot express null.
  const schema = schemas.input({
    type: { ...type, nonNull: type.nonNull.map(() => true) },
    defaultValue: defaultValue?.kind === "NullValue" ? undefined : defaultValue,
  });
  const common = { name, in: source, required: source === "path" || isRequired(arg), ...documentationOf(arg) };
  const { kind, inputFields = [] } = composition.types.get(type.name) ?? {};
  if (kind !== "input" && type.nonNull.length <= 2) return { ...common, schema };
  // OpenAPI defines `deepObject` only for an object without nested objects or lists.
  const isFlat =
    !isList(type) &&
    inputFields.every((field) => !isList(field.type) && kindOf(composition, field.type.name) !== "input");
  if (isFlat) return { ...common, style: "deepObject", explode: true, schema };
  return {
    ...common,
    content: { "application/json": { schema: schemas.input({ type: nonNull(type), defaultValue: undefined }) } },
  };
}

function parametersOf(context: OperationContext): Json[] | undefined {
  const fromArguments = context.route.parameters.filter((parameter) => parameter.in !== "body");
  const taken = fromArguments.flatMap((parameter) => (parameter.in === "header" ? parameter.name.toLowerCase() : []));
  const fromConfig = Object.entries(context.composition.project.config.openapi?.headers ?? {})
    .filter(([name]) => !taken.includes(name.toLowerCase()))
    .map(([name, header]) => ({ name, in: "header", ...header }));
  const parameters = [...fromArguments.map((parameter) => parameterOf(context, parameter)), ...fromConfig];
  return parameters.length > 0 ? parameters : undefined;
}

function bodyOf({ route, schemas, name }: OperationContext): Json | undefined {
  const args = route.parameters.flatMap((parameter) => (parameter.in === "body" ? parameter.arg : []));
  if (args.length === 0) return undefined;
  const schema = schemas.component(`body ${name}`, `${name}Body`, () => schemas.inputObject(args));
  return { required: args.some(isRequired), content: { "application/json": { schema } } };
}

export function operationOf(context: OperationContext, operationId: string): Json {
  const { field, tags, description } = context.route;
  const [summary, ...rest] = description.text.trim().split(/\n\s*\n/);
  return {
    operationId,
    summary: summary?.replace(/\s+/g, (gap) => (gap.includes("\n") ? " " : gap)) || undefined,
    ...documentationOf({ ...field, description: paragraphs(...rest) }),
    tags,
    security: securityOf(context.composition, context.guards),
    "x-badges": badgesOf(context.guards),
    parameters: parametersOf(context),
    requestBody: bodyOf(context),
    responses: responsesOf(context),
  };
}
