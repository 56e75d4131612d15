/** Helper types for generated files. Each file declares the ones that it uses, so it imports no types from gqlx. */
const HELPERS = {
  Maybe: "type Maybe<Value> = Value | null | undefined;",
  MaybePromise: "type MaybePromise<Value> = Value | «PromiseLike»<Value>;",
  List: "type List<Item> = readonly ‹MaybePromise›<Item>[];",
  NoArgs: "type NoArgs = «Record»<never, never>;",
  Thrown: `/** An error that the field's \`@throws\` lists. */
type Thrown<Catalog, Key = string> = «Error» & { $error: true; catalog: Catalog; key: Key };`,
  NotError: `/** Keeps out an undeclared error that happens to have the right shape. */
type NotError<Value> = unknown extends Value ? Value : Value & { $error?: never };`,
  Resolver: `type Resolver<Parent, Result, Arguments = ‹NoArgs›> = (
  parent: Parent,
  args: Arguments,
  context: ‹Context›,
  info: ‹GraphQLResolveInfo›,
) => ‹MaybePromise›<Result>;`,
  TypeResolver: `type TypeResolver<Value, Name> = (
  value: Value,
  context: ‹Context›,
  info: ‹GraphQLResolveInfo›,
) => ‹MaybePromise›<Name | null>;`,
  Subscriber: `/** Either each event holds the result under the field's name, or \`resolve\` makes the result from it. */
type Subscriber<Field extends string, Result, Arguments = ‹NoArgs›, Errors = never> =
  | {
      subscribe: ‹Resolver›<unknown, «AsyncIterable»<{ [Key in Field]: ‹MaybePromise›<Result> }> | Errors, Arguments>;
      resolve?: never;
    }
  | {
      subscribe: ‹Resolver›<unknown, «AsyncIterable»<unknown> | Errors, Arguments>;
      resolve(payload: unknown, args: Arguments, context: ‹Context›, info: ‹GraphQLResolveInfo›): ‹MaybePromise›<Result>;
    };`,
  Serves: `/** Whether the model's property, or its method, gives what the resolver would. */
type Serves<Model, Property, Resolve> = Property extends keyof Model
  ? Resolve extends (...args: never) => infer Result
    ? [Model[Property]] extends [Result | ‹Method›<Result>]
      ? true
      : false
    : false
  : false;`,
  Method: `/** graphql calls a model's method as it would a resolver, but without the parent. */
type Method<Result> = (args: «Record»<string, never>, context: ‹Context›, info: ‹GraphQLResolveInfo›) => Result;`,
  ForModel: `/** Requires the resolvers of the fields that the model cannot serve. */
type ForModel<Model, Fields, Properties = unknown> = ‹Flat›<
  {
    [Field in keyof Fields as ‹Serves›<
      Model,
      Field extends keyof Properties ? Properties[Field] : Field,
      Fields[Field]
    > extends true
      ? never
      : Field]: Fields[Field];
  } & «Partial»<Fields>
>;`,
  WhereNeeded: `/** Requires the entries that hold a required resolver. */
type WhereNeeded<Entries> = {
  [Name in keyof Entries as ‹Nothing› extends Entries[Name] ? never : Name]: ‹Needed›<Entries[Name]>;
} & «Partial»<Entries>;`,
  Needed: `/** Only the required properties, so that a message about a missing entry names just those. */
type Needed<Entry> = ‹Flat›<{
  [Key in keyof Entry as ‹Nothing› extends «Pick»<Entry, Key> ? never : Key]: Entry[Key];
}>;`,
  Nothing: "type Nothing = «Record»<never, never>;",
  Flat: `/** Makes the compiler's messages list the properties, rather than the types that they were made from. */
type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};`,
} as const;

type HelperName = keyof typeof HELPERS;
export const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];

function isHelper(name: string): name is HelperName {
  return Object.hasOwn(HELPERS, name);
}

/** Tracks the helper types that one file uses. In a helper's text, ‹Name› is a local type and «Name» a global one. */
export class HelperTypes {
  readonly #used = new Set<HelperName>();

  use(name: HelperName): string {
    this.#used.add(name);
    return name;
  }

  /**
   * The declarations of the helpers in use. `local` names a local type that is not a helper; `global` names a global
   * type.
   */
  blocks(local: (name: string) => string, global: (name: string) => string): string[] {
    const texts = new Map<HelperName, string>();
    for (const name of this.#used) {
      const text = HELPERS[name].replace(/‹(\w+)›/g, (_, other: string) =>
        isHelper(other) ? this.use(other) : local(other),
      );
      texts.set(name, `${text.replace(/«(\w+)»/g, (_, other: string) => global(other))}\n`);
    }
    return HELPER_NAMES.flatMap((name) => texts.get(name) ?? []);
  }
}
