import { invalidInput } from "./faults.js";
import { parameterIn } from "./protocol.js";

export interface Call {
  readonly request: Request;
  readonly url: URL;
  readonly pathValues: ReadonlyMap<string, string>;
  /** What the server passed beside the request. */
  readonly rest: readonly unknown[];
}

export interface Endpoint {
  readonly method: string;
  readonly path: string;
  respond(call: Call): Response | Promise<Response>;
}

export interface Match {
  readonly endpoint: Endpoint;
  readonly pathValues: ReadonlyMap<string, string>;
}

interface Pattern {
  readonly endpoint: Endpoint;
  readonly segments: readonly { readonly text: string; readonly parameter: string | undefined }[];
}

/** Split before it is decoded, so that `%2F` stays inside its segment. */
function segmentsOf(path: string): string[] {
  const segments = path.replace(/\/$/, "").split("/");
  try {
    return path.includes("%") ? segments.map(decodeURIComponent) : segments;
  } catch {
    throw invalidInput("The path has a malformed percent-encoding.");
  }
}

function staticFirst(a: Pattern, b: Pattern): number {
  const rank = ({ segments }: Pattern): string => segments.map(({ parameter }) => (parameter ? "1" : "0")).join("");
  return rank(a).localeCompare(rank(b));
}

/** Finds the endpoints of a path, whatever their method: the most specific first, and else in the order given. */
export function createRouter(endpoints: readonly Endpoint[]): (path: string) => Match[] {
  const patterns = endpoints
    .map((endpoint) => ({
      endpoint,
      segments: segmentsOf(endpoint.path).map((text) => ({ text, parameter: parameterIn(text) })),
    }))
    .sort(staticFirst);
  return (path) => {
    const given = segmentsOf(path);
    return patterns
      .filter(
        ({ segments }) =>
          segments.length === given.length &&
          segments.every(({ text, parameter }, index) => (parameter ? given[index] !== "" : given[index] === text)),
      )
      .map(({ endpoint, segments }) => ({
        endpoint,
        pathValues: new Map(
          segments.flatMap(({ parameter }, index) => (parameter ? [[parameter, given[index] ?? ""] as const] : [])),
        ),
      }));
  };
}
