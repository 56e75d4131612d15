import type { DeclaredError } from "./model.js";

export const RECOVERY_ADVICE: Readonly<Record<DeclaredError["recovery"], string>> = {
  AUTO: "try again",
  MANUAL: "try again once someone has fixed the cause",
  NEVER: "do not try again",
};

export function messageOf({ prefix, message }: DeclaredError): string {
  return prefix ? `[${prefix}] ${message}` : message;
}

/** The value's description, unless the message was made from it. */
export function ownDescriptionOf({ value, message }: DeclaredError): string | undefined {
  return value?.description?.replace(/^\s*\d{3}:/, "").trim() === message.trim() ? undefined : value?.description;
}
