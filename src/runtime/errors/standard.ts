import { catalogOf, type ErrorEntry, entryOf } from "./catalog.js";
import { type ErrorOptions, ServiceError } from "./service-error.js";
import { STANDARD_CATALOG, STANDARD_ERRORS, STANDARD_MODULE, type StandardCode } from "./standard-definitions.js";
import { defaultRecovery } from "./status.js";

type Standard<Code extends StandardCode, Params> = ErrorEntry<
  ServiceError<typeof STANDARD_CATALOG, Code, Code, Params>,
  [params?: Params, options?: ErrorOptions]
>;

// Aliases, because a declaration file can spell those out where it cannot name them.
type Worded = {
  /** Replaces the usual message. Clients see it. */
  readonly message?: string | undefined;
};
type Missing = Worded & {
  readonly resource?: string | undefined;
  readonly id?: string | number | bigint | undefined;
};
type Invalid = Worded & {
  /** Clients get it as `extensions.field`. */
  readonly field?: string | undefined;
};
type External = {
  /** Only logged. */
  readonly service?: string | undefined;
};
type Fixed = Readonly<Record<string, never>>;

/** The parameters become the error's `details`, which are logged and not sent. */
function standard<Code extends StandardCode, Params extends object>(
  code: Code,
  describe: (params: Params) => { readonly message?: string | undefined; readonly field?: string | undefined },
): Standard<Code, Params> {
  const { status, message: usual } = STANDARD_ERRORS[code];
  const facts = {
    catalog: STANDARD_CATALOG,
    key: code,
    code,
    status,
    number: undefined,
    recovery: defaultRecovery(status),
    module: STANDARD_MODULE,
  } as const;
  return entryOf(facts, (details: Params = {} as Params, { cause, retryAfter }: ErrorOptions = {}) => {
    const { message = usual, field } = describe(details);
    return new ServiceError(facts, { rawMessage: message, details, cause, retryAfter, extensions: { field } });
  });
}

const worded = ({ message }: Worded): Worded => ({ message });
const fixed = (_: Fixed): Worded => ({});

function describeMissing({ message, resource, id }: Missing): Worded {
  const subject = [resource, id].filter((part) => part !== undefined).join(" ");
  return { message: message ?? (subject ? `${subject} not found` : undefined) };
}

function describeInvalid({ message, field }: Invalid): Invalid {
  return { message: message ?? (field === undefined ? undefined : `Invalid input for ${field}`), field };
}

/** A ready catalog. `@throws` and `includes` may name it without a declaration. */
export const StandardError = catalogOf(
  {
    /** 404, with an optional `resource` and `id`. */
    NOT_FOUND: standard("NOT_FOUND", describeMissing),
    /** 400, with an optional `field`. */
    INVALID_INPUT: standard("INVALID_INPUT", describeInvalid),
    /** 401 */
    UNAUTHENTICATED: standard("UNAUTHENTICATED", worded),
    /** 403 */
    PERMISSION_DENIED: standard("PERMISSION_DENIED", worded),
    /** 409 */
    CONFLICT: standard("CONFLICT", worded),
    /** 422 */
    BUSINESS_RULE: standard("BUSINESS_RULE", worded),
    /** 429 */
    RATE_LIMITED: standard("RATE_LIMITED", worded),
    /** 503 */
    DATABASE: standard("DATABASE", fixed),
    /** 502, with an optional `service` that is only logged. */
    EXTERNAL_SERVICE: standard("EXTERNAL_SERVICE", (_: External) => ({})),
    /** 500 */
    INTERNAL: standard("INTERNAL", fixed),
  },
  [STANDARD_CATALOG],
);
