/** What every resolver receives as its third argument. */
export interface Context {
  /** The caller's scopes, for `@auth`. Undefined if no one is signed in. */
  scopes: string[] | undefined;
}
