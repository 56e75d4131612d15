import { ServiceError } from "../errors/service-error.js";
import { StandardError } from "../errors/standard.js";
import { STANDARD_MODULE } from "../errors/standard-definitions.js";
import type { ParameterSource, ParameterWiring } from "../schema/http-wiring.js";
import { HANDLER_ERRORS } from "./protocol.js";

const NOUNS: Readonly<Record<ParameterSource, string>> = {
  path: "path parameter",
  header: "header",
  query: "query parameter",
  body: "body field",
};

/** A message may quote what the client sent, which can be as long as the body. */
const LONGEST_MESSAGE = 400;

export function handlerError(code: keyof typeof HANDLER_ERRORS, rawMessage: string): Error {
  const { status } = HANDLER_ERRORS[code];
  return new ServiceError(
    { catalog: "HttpError", key: code, code, status, number: undefined, recovery: "NEVER", module: STANDARD_MODULE },
    { rawMessage },
  );
}

export function invalidInput(message: string, field?: string): Error {
  const short = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;
  return StandardError.INVALID_INPUT({ message: short, field: field?.slice(0, LONGEST_MESSAGE) });
}

export function invalidParameter({ in: source, name }: Omit<ParameterWiring, "variable">, fault: string): Error {
  return invalidInput(`The ${NOUNS[source]} ${JSON.stringify(name)} ${fault}`, name);
}
