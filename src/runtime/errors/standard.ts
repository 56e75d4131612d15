import { createCatalog, createEntry, type ErrorEntry } from "./catalog.js";
import { type ErrorOptions, ServiceError } from "./service-error.js";
import { STANDARD_CATALOG, STANDARD_ERRORS, STANDARD_MODULE, type StandardCode } from "./standard-definitions.js";
import { defaultRecovery } from "./status.js";

type StandardEntry<Code extends StandardCode, Params> = ErrorEntry<
  ServiceError<typeof STANDARD_CATALOG, Code, Code, Params>,
  [params?: Params, options?: ErrorOptions]
>;

// These are type aliases, not interfaces, because a user's declaration file can inline an alias that it cannot import.
type MessageParams = {
  /** Replaces the default message. Clients see it. */
  readonly message?: string | undefined;
};
type NotFoundParams = MessageParams & {
  readonly resource?: string | undefined;
  readonly id?: string | number | bigint | undefined;
};
type InvalidInputParams = MessageParams & {
  /** The name of the invalid field. Clients get it as `extensions.field`. */
  readonly field?: string | undefined;
};
type ExternalServiceParams = {
  /** The name of the service that failed. It is logged, and never sent to clients. */
  readonly service?: string | undefined;
};
type NoParams = Readonly<Record<string, never>>;

/** The parameters become the error's `details`, which are logged and not sent. */
function standardEntry<Code extends StandardCode, Params extends object>(
  code: Code,
  describe: (params: Params) => { readonly message?: string | undefined; readonly field?: string | undefined },
): StandardEntry<Code, Params> {
  const { status, message: defaultMessage } = STANDARD_ERRORS[code];
  const metadata = {
    catalog: STANDARD_CATALOG,
    key: code,
    code,
    status,
    number: undefined,
    recovery: defaultRecovery(status),
    module: STANDARD_MODULE,
  } as const;
  return createEntry(metadata, (details: Params = {} as Params, { cause, retryAfter }: ErrorOptions = {}) => {
    const { message = defaultMessage, field } = describe(details);
    return new ServiceError(metadata, { rawMessage: message, details, cause, retryAfter, extensions: { field } });
  });
}

const customMessage = ({ message }: MessageParams): MessageParams => ({ message });
const fixedMessage = (_: NoParams): MessageParams => ({});

function describeNotFound({ message, resource, id }: NotFoundParams): MessageParams {
  const subject = [resource, id].filter((part) => part !== undefined).join(" ");
  return { message: message ?? (subject ? `${subject} not found` : undefined) };
}

function describeInvalidInput({ message, field }: InvalidInputParams): InvalidInputParams {
  return { message: message ?? (field === undefined ? undefined : `Invalid input for ${field}`), field };
}

/**
 * The built-in catalog of common errors: `throw StandardError.NOT_FOUND({ resource: "User", id })`. In the SDL,
 * `@throws` and `includes` can refer to it without a declaration.
 */
export const StandardError = createCatalog(
  {
    /** Status 404. The optional `resource` and `id` appear in the message. */
    NOT_FOUND: standardEntry("NOT_FOUND", describeNotFound),
    /** Status 400. The optional `field` names the invalid input. */
    INVALID_INPUT: standardEntry("INVALID_INPUT", describeInvalidInput),
    /** Status 401: the caller is not signed in. */
    UNAUTHENTICATED: standardEntry("UNAUTHENTICATED", customMessage),
    /** Status 403: the caller is not allowed to do this. */
    PERMISSION_DENIED: standardEntry("PERMISSION_DENIED", customMessage),
    /** Status 409: the request conflicts with existing data. */
    CONFLICT: standardEntry("CONFLICT", customMessage),
    /** Status 422: the request breaks a business rule. */
    BUSINESS_RULE: standardEntry("BUSINESS_RULE", customMessage),
    /** Status 429: the caller has sent too many requests. */
    RATE_LIMITED: standardEntry("RATE_LIMITED", customMessage),
    /** Status 503: the database is unavailable. */
    DATABASE: standardEntry("DATABASE", fixedMessage),
    /** Status 502: an external service failed. The optional `service` is only logged. */
    EXTERNAL_SERVICE: standardEntry("EXTERNAL_SERVICE", (_: ExternalServiceParams) => ({})),
    /** Status 500: an unexpected error. */
    INTERNAL: standardEntry("INTERNAL", fixedMessage),
  },
  [STANDARD_CATALOG],
);
