// Compares the config keys that decide what every route requires and sends.
import { isDeepStrictEqual } from "node:util";
import { quoted } from "../../diagnostics/wording.js";
import type { Difference, SchemaVersion } from "../../model/changes/difference.js";
import type { Config } from "../../project/config/config.js";
import { routesOf, sendsErrorsAs200 } from "./model.js";

function requiredHeaders({ openapi }: Config, key: "headers" | "responseHeaders"): string[] {
  return Object.entries(openapi?.[key] ?? {}).flatMap(([name, { required }]) => (required ? name : []));
}

function without(headers: readonly string[], others: readonly string[]): string[] {
  return headers.filter((name) => !others.some((other) => other.toLowerCase() === name.toLowerCase()));
}

function* compareMiddleware(old: Config, now: Config): Iterable<Difference> {
  for (const name of without(requiredHeaders(now, "headers"), requiredHeaders(old, "headers"))) {
    const message = `Every route now requires the header ${quoted(name)}.`;
    yield { level: "dangerous", kind: "route-parameter", coordinate: `openapi.headers.${name}`, message };
  }
  for (const name of without(requiredHeaders(old, "responseHeaders"), requiredHeaders(now, "responseHeaders"))) {
    const message = `The routes no longer always send the header ${quoted(name)}.`;
    yield { level: "dangerous", kind: "route-format", coordinate: `openapi.responseHeaders.${name}`, message };
  }
  // Each entry is one way to be let in, and without entries everyone is.
  const [from, to] = [old.openapi?.security ?? [], now.openapi?.security ?? []];
  const isKept = (way: object): boolean => to.some((it) => isDeepStrictEqual(it, way) || isDeepStrictEqual(it, {}));
  if (to.length > 0 && !(from.length > 0 ? from : [{}]).every(isKept)) {
    const message = "The security that every route requires has changed.";
    yield { level: "dangerous", kind: "auth-added", coordinate: "openapi.security", message };
  }
}

export function* compareHttpSettings(
  { composition: before }: SchemaVersion,
  { composition: after }: SchemaVersion,
): Iterable<Difference> {
  if (!before || !after || routesOf(before).length === 0 || routesOf(after).length === 0) return;
  const [old, now] = [before.project.config, after.project.config];
  if (old.errorFormat !== now.errorFormat) {
    const message = `The routes' error format changed from "${old.errorFormat}" to "${now.errorFormat}".`;
    yield { level: "breaking", kind: "route-format", coordinate: "errorFormat", message };
  }
  if (sendsErrorsAs200(old) !== sendsErrorsAs200(now)) {
    const message = `The routes now send errors with ${sendsErrorsAs200(now) ? "the status 200" : "their own statuses, not 200"}.`;
    yield { level: "breaking", kind: "route-status", coordinate: "errorsAs200", message };
  }
  // A scalar's JSON type decides whether a parameter's text is converted, for example to a number.
  for (const name of after.types.keys()) {
    const [from, to] = [old, now].map(({ openapi }) => openapi?.scalars?.[name]?.type);
    if (from === undefined || to === undefined || isDeepStrictEqual(from, to)) continue;
    const message = `The JSON type of the scalar "${name}" changed from ${from} to ${to}.`;
    yield { level: "dangerous", kind: "route-format", coordinate: name, message };
  }
  yield* compareMiddleware(old, now);
}
