import { STANDARD_CATALOG, STANDARD_ERRORS, STANDARD_MODULE } from "../runtime/errors/standard-definitions.js";
import { defaultRecovery } from "../runtime/errors/status.js";
import type { ErrorCatalog } from "./errors.js";

export const STANDARD_ERROR_CATALOG: ErrorCatalog = {
  name: STANDARD_CATALOG,
  type: undefined,
  base: undefined,
  includes: [],
  errors: Object.entries(STANDARD_ERRORS).map(([key, { status, message }]) => ({
    catalog: STANDARD_CATALOG,
    key,
    code: key,
    status,
    message,
    params: [],
    prefix: undefined,
    label: STANDARD_MODULE,
    recovery: defaultRecovery(status),
    details: undefined,
    writtenNumber: undefined,
    number: undefined,
    value: undefined,
  })),
};
