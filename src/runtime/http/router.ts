import { invalidInput } from "./errors.js";
import { parameterIn } from "./protocol.js";

export interface RouteCall {
  readonly request: Request;
  readonly url: URL;
  readonly pathValues: ReadonlyMap<string, string>;
  /** The arguments that the server passed to the handler after the request. */
  readonly rest: readonly unknown[];
}

export interface Endpoint {
  readonly method: string;
  readonly path: string;
  respond(call: RouteCall): Response | Promise<Response>;
}

export interface Match {
  readonly endpoint: Endpoint;
  readonly pathValues: ReadonlyMap<string, string>;
}

interface Pattern {
  readonly endpoint: Endpoint;
  readonly segments: readonly { readonly text: string; readonly parameter: string | undefined }[];
}

/** Splits the path before decoding it, so that `%2F` stays inside its segment. */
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

/** Returns a function that finds a path's endpoints for all methods: most specific first, then in input order. */
export function createRouter(endpoints: readonly Endpoint[]): (path: string) => Match[] {
  const patterns = endpoints
    .map((endpoint) => ({
      endpoint,
      segments: segmentsOf(endpoint.path).map((text) => ({ text, parameter: parameterIn(text) })),
    }))
    .sort(staticFirst);
  return (path) => {
    const requestSegments = segmentsOf(path);
    return patterns
      .filter(
        ({ segments }) =>
          segments.length === requestSegments.length &&
          segments.every(({ text, parameter }, index) =>
            parameter ? requestSegments[index] !== "" : requestSegments[index] === text,
          ),
      )
      .map(({ endpoint, segments }) => ({
        endpoint,
        pathValues: new Map(
          segments.flatMap(({ parameter }, index) =>
            parameter ? [[parameter, requestSegments[index] ?? ""] as const] : [],
          ),
        ),
      }));
  };
}
