import { DEFAULT_CHALLENGE } from "../envelopes/to-response.js";

interface SecurityScheme {
  readonly type: string;
  readonly scheme?: unknown;
}

function challengeFor({ type, scheme }: SecurityScheme): string[] {
  if (type === "oauth2" || type === "openIdConnect") return [DEFAULT_CHALLENGE];
  if (type === "apiKey") return ["ApiKey"];
  if (type !== "http" || typeof scheme !== "string" || !/^[\w-]+$/.test(scheme)) return [];
  // RFC 7617 requires a realm for Basic.
  if (scheme.toLowerCase() === "basic") return ['Basic realm="api"'];
  return [scheme.charAt(0).toUpperCase() + scheme.slice(1)];
}

/** The `WWW-Authenticate` header for the security schemes of an OpenAPI document, which is given as JSON. */
export function challengeOf(openapi: string): string {
  const schemes: Record<string, SecurityScheme> = JSON.parse(openapi).components?.securitySchemes ?? {};
  return [...new Set(Object.values(schemes).flatMap(challengeFor))].join(", ") || DEFAULT_CHALLENGE;
}
