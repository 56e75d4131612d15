// The JSON Schemas of the response bodies in each error format. They must match runtime/envelopes.
import type { ErrorFormat } from "../../../runtime/envelopes/envelopes.js";
import { type Json, objectOf } from "./json.js";

const TEXT = { type: "string" };
const INTEGER = { type: "integer" };
const NULL = { type: "null" };
const CODE = { ...TEXT, description: "Names the error. Unlike the message, it is meant for programs." };
const FIELD = { ...TEXT, description: "The name of the invalid parameter or field." };
const DETAILS = { description: "More about the error, for the codes that have details." };

interface EnvelopeSchemas {
  readonly failure: Json;
  /** The property that has the error's code, if the format also has `details`. */
  readonly codeKeyBesideDetails?: string;
  readonly success: (value: Json, message: string | undefined) => Json;
}

export const ENVELOPE_SCHEMAS: Readonly<Record<ErrorFormat, EnvelopeSchemas>> = {
  problem: {
    failure: objectOf(
      { type: TEXT, title: TEXT, status: INTEGER, detail: TEXT, code: CODE },
      {
        number: INTEGER,
        recovery: {
          ...TEXT,
          description:
            "`AUTO`: try again. `MANUAL`: try again once someone has fixed the cause. `NEVER`: do not try again.",
        },
        field: FIELD,
        details: DETAILS,
        id: { ...TEXT, description: "Finds the error in the server's log." },
      },
    ),
    codeKeyBesideDetails: "code",
    success: (value) => value,
  },
  result: {
    failure: objectOf({ result: NULL, error: objectOf({ code: CODE, message: TEXT }) }),
    success: (result) => objectOf({ result, error: NULL }),
  },
  numeric: {
    failure: objectOf({
      code: { ...INTEGER, description: "The error's number, or else its status." },
      message: TEXT,
      data: NULL,
    }),
    success: (data, message) =>
      objectOf({ code: { ...INTEGER, const: 0 }, message: { ...TEXT, const: message }, data }),
  },
  flat: {
    failure: objectOf({ error: CODE, message: TEXT }, { field: FIELD, details: DETAILS }),
    codeKeyBesideDetails: "error",
    success: (value) => value,
  },
};
