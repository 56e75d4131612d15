import { ServiceError } from "../errors/service-error.js";
import { StandardError } from "../errors/standard.js";
import { STANDARD_MODULE } from "../errors/standard-definitions.js";
import type { ParameterSource, ParameterWiring } from "../schema/http-wiring.js";
import { HANDLER_ERRORS } from "./protocol.js";

const SOURCE_LABELS: Readonly<Record<ParameterSource, string>> = {
  path: "path parameter",
  header: "header",
  query: "query parameter",
  body: "body field",
};

/** A message may quote what the client sent, which can be as long as the body. */
const MAX_MESSAGE_LENGTH = 400;

export function handlerError(code: keyof typeof HANDLER_ERRORS, rawMessage: string): Error {
  const { status } = HANDLER_ERRORS[code];
  return new ServiceError(
    { catalog: "HttpError", key: code, code, status, number: undefined, recovery: "NEVER", module: STANDARD_MODULE },
    { rawMessage },
  );
}

export function invalidInput(message: string, field?: string): Error {
  const truncated = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  return StandardError.INVALID_INPUT({ message: truncated, field: field?.slice(0, MAX_MESSAGE_LENGTH) });
}

export function invalidParameter({ in: source, name }: Omit<ParameterWiring, "variable">, reason: string): Error {
  return invalidInput(`The ${SOURCE_LABELS[source]} ${JSON.stringify(name)} ${reason}`, name);
}
