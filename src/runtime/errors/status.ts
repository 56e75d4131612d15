/** `AUTO`: try again. `MANUAL`: try again once someone has fixed the cause. `NEVER`: give up. */
export type Recovery = "AUTO" | "MANUAL" | "NEVER";

// From IANA's registry of HTTP status codes. Node's own table differs between its versions.
const REASON_PHRASES: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  402: "Payment Required",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  407: "Proxy Authentication Required",
  408: "Request Timeout",
  409: "Conflict",
  410: "Gone",
  411: "Length Required",
  412: "Precondition Failed",
  413: "Content Too Large",
  414: "URI Too Long",
  415: "Unsupported Media Type",
  416: "Range Not Satisfiable",
  417: "Expectation Failed",
  421: "Misdirected Request",
  422: "Unprocessable Content",
  423: "Locked",
  424: "Failed Dependency",
  425: "Too Early",
  426: "Upgrade Required",
  428: "Precondition Required",
  429: "Too Many Requests",
  431: "Request Header Fields Too Large",
  451: "Unavailable For Legal Reasons",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
  505: "HTTP Version Not Supported",
  506: "Variant Also Negotiates",
  507: "Insufficient Storage",
  508: "Loop Detected",
  510: "Not Extended",
  511: "Network Authentication Required",
};

export function isSevere(status: number): boolean {
  return status >= 500;
}

export function reasonPhrase(status: number): string {
  return REASON_PHRASES[status] ?? (isSevere(status) ? "Server Error" : "Client Error");
}

export function defaultRecovery(status: number): Recovery {
  if ([408, 429, 502, 503, 504].includes(status)) return "AUTO";
  return status === 401 || status === 403 ? "MANUAL" : "NEVER";
}
