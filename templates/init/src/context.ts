/** What every resolver receives as its third argument. */
export interface Context {
  viewerId: string;
}
