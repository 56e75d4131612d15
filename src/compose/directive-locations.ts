const IN_OPERATIONS = /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_\w+|INLINE_FRAGMENT|VARIABLE_DEFINITION)$/;

/** Whether a directive with this location is written in clients' operations, and not in SDL. */
export function isForClients(location: string): boolean {
  return IN_OPERATIONS.test(location);
}
