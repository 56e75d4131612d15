import { isObject } from "../type-guards.js";
import type { Decision, RetryOptions } from "./types.js";

interface Rule {
  readonly expected: string;
  readonly isValid: (value: unknown) => boolean;
}

const ANY: Rule = { expected: "anything", isValid: () => true };
const FUNCTION: Rule = { expected: "a function", isValid: (value) => typeof value === "function" };
const DURATION: Rule = {
  expected: "a number of milliseconds, 0 or more",
  isValid: (value) => Number.isFinite(value) && (value as number) >= 0,
};

const OPTIONS: Readonly<Record<keyof RetryOptions, Rule>> = {
  attempts: {
    expected: "a whole number, 1 or more, or Infinity",
    isValid: (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 1),
  },
  baseDelay: DURATION,
  maxDelay: DURATION,
  signal: { expected: "an AbortSignal", isValid: (value) => isObject(value) && "throwIfAborted" in value },
  request: ANY,
  clone: FUNCTION,
  policy: FUNCTION,
};

const DECISION: Readonly<Record<keyof Decision<unknown, unknown>, Rule>> = {
  delay: DURATION,
  stop: { expected: "true or false", isValid: (value) => typeof value === "boolean" },
  request: ANY,
  outcome: {
    expected: "{ value } or { error }",
    isValid: (value) => isObject(value) && ("value" in value || "error" in value),
  },
};

function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (isObject(value)) return "then" in value ? "a promise" : "an object";
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

function checkObject(subject: string, given: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (!isObject(given)) throw new TypeError(`retry: ${subject} must be an object, not ${show(given)}.`);
  for (const [name, value] of Object.entries(given)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw new TypeError(`retry: unknown key "${name}" in ${subject}. Use ${Object.keys(rules).join(", ")}.`);
    if (value !== undefined && !rule.isValid(value)) {
      throw new TypeError(`retry: "${name}" in ${subject} must be ${rule.expected}, not ${show(value)}.`);
    }
  }
}

export function checkArguments(operation: unknown, options: unknown): void {
  if (typeof operation !== "function") {
    throw new TypeError(`retry: the operation must be a function that starts the work, not ${show(operation)}.`);
  }
  checkObject("the options", options, OPTIONS);
}

export function checkDecision(decision: unknown): void {
  checkObject("the policy's decision", decision, DECISION);
}
