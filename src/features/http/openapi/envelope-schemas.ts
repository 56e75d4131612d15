// The JSON Schemas of the response bodies in each error format. They must match runtime/envelopes.
import type { ErrorFormat } from "../../../runtime/envelopes/envelopes.js";
import { type Json, objectOf } from "./json.js";

const TEXT = { type: "string" };
const INTEGER = { type: "integer" };
const NULL = { type: "null" };
const CODE = { ...TEXT, description: "Names the error. Unlike the message, it is meant for programs." };
const FIELD = { ...TEXT, description: "The input that is at fault." };
const DETAILS = { description: "More about the error, for the codes that have details." };

interface EnvelopeSchemas {
  readonly failure: Json;
  readonly success: (value: Json) => Json;
}

export const ENVELOPE_SCHEMAS: Readonly<Record<ErrorFormat, EnvelopeSchemas>> = {
  problem: {
    failure: objectOf(
      { type: TEXT, title: TEXT, status: INTEGER, detail: TEXT, code: CODE },
      {
        number: INTEGER,
        recovery: { ...TEXT, description: "`AUTO`: try again. `MANUAL`: mend the cause first. `NEVER`: give up." },
        field: FIELD,
        details: DETAILS,
        id: { ...TEXT, description: "Finds the error in the server's log." },
      },
    ),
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
    success: (data) => objectOf({ code: { ...INTEGER, const: 0 }, message: TEXT, data }),
  },
  flat: {
    failure: objectOf({ error: CODE, message: TEXT }, { field: FIELD, details: DETAILS }),
    success: (value) => value,
  },
};
