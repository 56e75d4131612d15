// The helper types of generated files. Each file declares the ones that it uses, so it imports no types from gqlx.
// In these texts, ‹Name› is another helper or a local type, and «Name» is a global type.
// Their shapes decide what `tsc` prints: test/emit/compiler-messages.test.ts has the messages for common mistakes.
import { PARTIAL_MAP_HELPERS } from "./partial-maps.js";

/** The properties of an error from a catalog. */
export const ERROR_PROPERTIES: readonly string[] = `catalog cause code details extensions key locations message module
  name nodes number originalError path positions rawMessage recovery retryAfter severe source stack status`.split(
  /\s+/,
);

/** Under `strict`, this optional property keeps an `Error` from being a value. The compiler prints its text. */
export const NO_STACK = 'stack?: "an Error cannot be a value, because graphql would throw it"';

/** A function has a `name` and a `length`, so it would pass as a value with only those properties. */
export const NO_CALL = 'call?: "a function cannot be a value"';

export const NO_CHAR_AT = 'charAt?: "a string cannot be a value"';

/** A type without data fields accepts any object except a promise, whose result would otherwise go unchecked. */
export const NO_DATA = "object & { then?: never }";
export const STRICT_NO_DATA = `object & { then?: never; ${NO_CALL}; ${NO_STACK} }`;

const RESOLVER_PARAMETERS = `  parent: Parent,
  args: Arguments,
  context: ‹Context›,
  info: ‹GraphQLResolveInfo›,`;

export const HELPERS = {
  Maybe: "type ‹Maybe›<Value> = Value | null | undefined;",
  MaybePromise: `/** \`Promise\` is listed because it gives shorter compiler messages than \`PromiseLike\` does. */
type ‹MaybePromise›<Value> = Value | «Promise»<Value> | «PromiseLike»<Value>;`,
  Returns: `/** What a resolver may return. \`_Note\` has no effect, except that compiler messages show it. */
type ‹Returns›<Value, _Note> = Value | «Promise»<Value> | «PromiseLike»<Value>;`,
  List: "type ‹List›<Item> = readonly ‹MaybePromise›<Item>[];",
  NoArgs: "type ‹NoArgs› = «Record»<never, never>;",
  Thrown: `/** An error that the field's \`@throws\` lists. */
type ‹Thrown›<Catalog, Key = string> = «Error» & { $error: true; catalog: Catalog; key: Key };`,
  // An intersection with each member of a large union of literals takes the compiler seconds, so most types skip it.
  NotError: `/** Refuses an undeclared error that happens to have the right shape. Other types stay as they are. */
type ‹NotError›<Value> = unknown extends Value
  ? Value
  : ‹ErrorShape› extends Value
    ? Value extends object
      ? Value & { $error?: never }
      : Value
    : Value;`,
  ErrorShape: `/** Fits every type that an error could fit. */
type ‹ErrorShape› = «Record»<
  | ${ERROR_PROPERTIES.map((name) => `"${name}"`)
    .join(" | ")
    .replace(/(.{80,}?) \| /g, "$1\n  | ")},
  never
>;`,
  Resolver: `type ‹Resolver›<Parent, Result, Arguments = ‹NoArgs›> = (
${RESOLVER_PARAMETERS}
) => ‹Returns›<Result, "no @throws">;`,
  ResolverWithErrors: `type ‹ResolverWithErrors›<Parent, Result, Arguments = ‹NoArgs›> = (
${RESOLVER_PARAMETERS}
) => ‹Returns›<Result, "only the errors in @throws">;`,
  TypeResolver: `type ‹TypeResolver›<Value, Name> = (
  value: Value,
  context: ‹Context›,
  info: ‹GraphQLResolveInfo›,
) => ‹MaybePromise›<Name | null>;`,
  ReferenceResolver: `/** Finds the entity that a gateway refers to. \`null\` means that there is none. */
type ‹ReferenceResolver›<Reference, Value> = (
  reference: Reference,
  context: ‹Context›,
  info: ‹GraphQLResolveInfo›,
) => ‹Returns›<‹Maybe›<Value>, "no @throws">;`,
  ForReference: `/** \`__resolveReference\` is required unless the reference itself can serve as the value. */
type ‹ForReference›<Reference, Value> = [Reference] extends [Value]
  ? { __resolveReference?: ‹ReferenceResolver›<Reference, Value> }
  : { __resolveReference: ‹ReferenceResolver›<Reference, Value> };`,
  WithFields: `/** A parent with the fields of \`@requires\`, which replace any properties of the same names. */
type ‹WithFields›<Parent, Fields> = Parent extends unknown
  ? ([keyof Parent & keyof Fields] extends [never] ? Parent : «Omit»<Parent, keyof Fields>) & Fields
  : never;`,
  TypeTest: `type ‹TypeTest›<Value> = (value: Value, context: ‹Context›, info: ‹GraphQLResolveInfo›) => ‹MaybePromise›<boolean>;`,
  Together: `/** The intersection of a union's members. */
type ‹Together›<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;`,
  Subscriber: `/** Either each event has the result under the field's name, or \`resolve\` computes the result from the event. */
type ‹Subscriber›<
  Field extends string,
  Result,
  Arguments = ‹NoArgs›,
  Errors = never,
  Note = \`yield { \${Field}: value }, or add resolve\`,
> =
  | {
      subscribe: ‹Subscribe›<«AsyncIterable»<{ [Key in Field]: ‹MaybePromise›<Result> }> | Errors, Arguments>;
      resolve?: never;
    }
  | ‹WithResolve›<Note, Result, Arguments, Errors>;`,
  WithResolve: `type ‹WithResolve›<_Note, Result, Arguments, Errors> = {
  subscribe: ‹Subscribe›<«AsyncIterable»<unknown> | Errors, Arguments>;
  resolve(
    payload: unknown,
    args: Arguments,
    context: ‹Context›,
    info: ‹GraphQLResolveInfo›,
  ): ‹Returns›<Result, "only the errors in @throws">;
};`,
  // A method's parameters are compared in both directions, and the first signature keeps that from being unsound.
  Subscribe: `/** The method lets \`withFilter\` declare its own optional type for the root value, which is usually undefined. */
type ‹Subscribe›<Events, Arguments> = ‹ResolverWithErrors›<undefined, Events, Arguments> &
  {
    subscribe(parent: unknown, args: Arguments, context: ‹Context›, info: ‹GraphQLResolveInfo›): ‹MaybePromise›<Events>;
  }["subscribe"];`,
  Provides: `/** Whether the model's property, or its method, gives what the resolver would return. */
type ‹Provides›<Model, Property, Resolve> = Property extends keyof Model
  ? Resolve extends (...args: never) => infer Result
    ? [Model[Property]] extends [Result | ‹Method›<Result>]
      ? true
      : false
    : false
  : false;`,
  Method: `/** graphql calls a model's method as it would a resolver, but without the parent. */
type ‹Method›<Result> = (args: «Record»<string, never>, context: ‹Context›, info: ‹GraphQLResolveInfo›) => Result;`,
  ForModel: `/** Requires the resolvers of the fields that the model does not provide. */
type ‹ForModel›<Model, Fields, Properties = unknown> = ‹Flat›<
  {
    [Field in keyof Fields as ‹Provides›<
      Model,
      Field extends keyof Properties ? Properties[Field] : Field,
      Fields[Field]
    > extends true
      ? never
      : Field]: Fields[Field];
  } & «Partial»<Fields>
>;`,
  WhereNeeded: `/** Requires the entries that have a required resolver. */
type ‹WhereNeeded›<Entries> = {
  [Name in keyof Entries as ‹Nothing› extends Entries[Name] ? never : Name]: ‹Needed›<Entries[Name]>;
} & «Partial»<Entries>;`,
  Needed: `/** Only the required properties, so that a message about a missing entry names just those. */
type ‹Needed›<Entry> = ‹Flat›<{
  [Key in keyof Entry as ‹Nothing› extends «Pick»<Entry, Key> ? never : Key]: Entry[Key];
}>;`,
  Nothing: "type ‹Nothing› = «Record»<never, never>;",
  Flat: `/** Makes the compiler's messages list the properties, rather than the types that they were made from. */
type ‹Flat›<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};`,

  ...PARTIAL_MAP_HELPERS,

  // The rest are used only under `strict`.
  ListItem: `/** An \`Error\` in a list, as DataLoader's \`loadMany\` gives, fails that item. A catalog's error needs \`@throws\`. */
type ‹ListItem›<Item> = Item | («Error» & { $error?: never });`,
  NotNull: `/** A scalar's value in a non-null field. A promise is not a value, because it could resolve to null. */
type ‹NotNull›<Value> = unknown extends Value
  ? ‹NonNullValue›
  : [null] extends [Value]
    ? «Exclude»<Value, null | undefined>
    : [undefined] extends [Value]
      ? «Exclude»<Value, undefined>
      : Value;`,
  NonNullValue: `type ‹NonNullValue› =
  | string
  | number
  | boolean
  | bigint
  | ({ then?: never; $error?: never } & (object | «Record»<string, unknown>));`,
  ModelValue: `/** The model, without what graphql would not take as an object's value: null, or an \`Error\`. */
type ‹ModelValue›<Model> = unknown extends Model
  ? Model
  : Model extends null | undefined
    ? never
    : Model extends object
      ? ‹MayBeError›<Model> extends true
        ? Model & { then?: never; ${NO_STACK} }
        : Model
      : Model;`,
  // It compares only keys, because a model may refer back to the generated type that is being defined.
  MayBeError: `type ‹MayBeError›<Model> = string extends keyof Model
  ? false
  : "stack" extends keyof Model
    ? keyof «Error» extends keyof Model
      ? true
      : false
    : "message" extends keyof Model
      ? true
      : ‹ErrorShape› extends { [Key in keyof Model]: unknown }
        ? true
        : false;`,
  GivesResult: `/** graphql calls a property that is a function, so the function itself never counts as the result. */
type ‹GivesResult›<Property, Result> = [«Exclude»<Property, «Function»>, «Extract»<Property, «Function»>] extends [
  Result,
  ‹Method›<Result>,
]
  ? true
  : false;`,
  NameIfFits: `/** The member's name, if the interface's model, or one type of a union of models, is a value of that member. */
type ‹NameIfFits›<Model, Member, Name> = Model extends Member ? Name : never;`,
  NameIfUnfit: `/** The member's name, if a model can have that \`__typename\` without being a value of that member. */
type ‹NameIfUnfit›<Model, Member, Name> = Model extends { __typename?: infer Tag }
  ? string extends Tag
    ? never
    : Name extends Tag
      ? Model & { __typename: Name } extends Member
        ? never
        : Name
      : never
  : never;`,
  TypenamesFit: `/** A value's \`__typename\` takes precedence over \`__resolveType\`, so no resolver can make up for a wrong one. */
type ‹TypenamesFit›<Unfit extends string> = {
  [Name in Unfit as \`the model's __typename can be \${Name}, but the model is not a value of \${Name}\`]: never;
};`,
  CoversModel: `/** Each of the model's values needs a name in the enum, or a resolver could return one that graphql cannot send. */
type ‹CoversModel›<Model, Size> = true extends ‹IsInfinite›<Model> | ‹HasMoreThan›<Model, Size>
  ? { "the model has more values than the enum": never }
  : unknown;`,
  IsInfinite: `type ‹IsInfinite›<Value> = unknown extends Value
  ? true
  : Value extends string | number | bigint
    ? ‹Nothing› extends «Record»<\`\${Value}\`, true>
      ? true
      : false
    : false;`,
  HasMoreThan: `type ‹HasMoreThan›<Union, Size, Counted extends unknown[] = []> = [Union] extends [never]
  ? false
  : Counted["length"] extends Size
    ? true
    : ‹HasMoreThan›<«Exclude»<Union, ‹OneOf›<Union>>, Size, [...Counted, unknown]>;`,
  OneOf: `/** Turns the union into overloads, of which \`infer\` picks the last. */
type ‹OneOf›<Union> = (Union extends unknown ? (get: () => Union) => void : never) extends (get: infer All) => void
  ? All extends () => infer Last
    ? Last
    : never
  : never;`,
} as const;

export type HelperName = keyof typeof HELPERS;

/** The helpers that are defined differently under `strict`. */
export const STRICT_HELPERS: Partial<Record<HelperName, string>> = {
  List: `/** Any iterable but a string. Arrays are listed because they give shorter compiler messages. */
type ‹List›<Item> = readonly ‹MaybePromise›<‹ListItem›<Item>>[] | («Iterable»<‹MaybePromise›<‹ListItem›<Item>>> & object);`,
  Provides: `/** Whether the model's property, or its method, gives what the resolver would return. */
type ‹Provides›<Model, Property, Resolve> = [Model, Property] extends [object, keyof Model]
  ? Resolve extends (...args: never) => infer Result
    ? ‹GivesResult›<Model[Property & keyof Model], Result>
    : false
  : false;`,
};
