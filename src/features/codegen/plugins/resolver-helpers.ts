// The generic types of the `typescript-resolvers` plugin. Their names and the order of their parameters are Codegen's.
import { parseMapping } from "./mappings.js";
import type { PluginContext } from "./plugin-context.js";

export const OMIT = "export type Omit<Shape, Keys extends keyof Shape> = Pick<Shape, Exclude<keyof Shape, Keys>>;\n";

export const REQUIRE_FIELDS = `export type RequireFields<Args, Keys extends keyof Args> = Omit<Args, Keys> & {
  [Key in Keys]-?: NonNullable<Args[Key]>;
};\n`;

export const ENUM_SIGNATURE =
  "export type EnumResolverSignature<Names, Internal = any> = { [Name in keyof Names]?: Internal };\n";

/** An option may give the body of `ResolverFn`, which then refers to its parameters by these names. */
const GENERICS = "TResult, TParent, TContext, TArgs";

export function emptyObjectOf({ version }: PluginContext): string {
  return version.isBefore(5) ? "{}" : "Record<PropertyKey, never>";
}

export function resolversObject({ options }: PluginContext, shape: string): string {
  return options.useIndexSignature ? `ResolversObject<${shape}>` : shape;
}

function infoParameter({ options }: PluginContext): string {
  return `info${options.optionalInfoArgument ? "?" : ""}: GraphQLResolveInfo`;
}

/** Imports an option's type under this name. If the option is not an import, it returns the type's declaration. */
function customType({ imports }: PluginContext, option: string, name: string, declaration: string): string | undefined {
  const imported = parseMapping(option, name)?.imported;
  if (imported) imports.add({ ...imported, local: name });
  return imported ? undefined : `${declaration} = ${option};\n`;
}

export function resolverHelpers(context: PluginContext): string[] {
  const { options, imports } = context;
  const empty = emptyObjectOf(context);
  const info = infoParameter(context);
  const defaults = `TParent = ${empty}, TContext = ${empty}, TArgs = ${empty}`;
  const functionType = (name: string, result: string): string =>
    `export type ${name}<${GENERICS}> = (\n  parent: TParent,\n  args: TArgs,\n  context: TContext,\n  ${info},\n) => ${result};\n`;
  const maybe = context.base("Maybe");
  const subscriptionGenerics = "TResult, TKey, TParent, TContext, TArgs";

  if (!options.customResolveInfo) imports.fromGraphql("GraphQLResolveInfo");
  const blocks = [
    options.customResolveInfo &&
      customType(context, options.customResolveInfo, "GraphQLResolveInfo", "type GraphQLResolveInfo"),
    options.useIndexSignature &&
      "export type WithIndex<Shape> = Shape & Record<string, any>;\nexport type ResolversObject<Shape> = WithIndex<Shape>;\n",
    `export type ResolverTypeWrapper<T> = ${options.resolverTypeWrapperSignature ?? "T | Promise<T>"};\n`,
    options.customResolverFn
      ? (customType(context, options.customResolverFn, "ResolverFn", `export type ResolverFn<${GENERICS}>`) ??
        "export type { ResolverFn };\n")
      : functionType("ResolverFn", "TResult | Promise<TResult>"),
    options.makeResolverTypeCallable
      ? `export type Resolver<TResult, ${defaults}> = ResolverFn<${GENERICS}>;\n`
      : `export type ResolverWithResolve<${GENERICS}> = { resolve: ResolverFn<${GENERICS}> };

export type Resolver<TResult, ${defaults}> =
  | ResolverFn<${GENERICS}>
  | ResolverWithResolve<${GENERICS}>;\n`,
    functionType("SubscriptionSubscribeFn", "AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>"),
    functionType("SubscriptionResolveFn", "TResult | Promise<TResult>"),
    `/** A subscription whose events have the result under the field's name. */
export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<Record<TKey, TResult>, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, Record<TKey, TResult>, TContext, TArgs>;
}

/** A subscription whose \`resolve\` computes the result from any event. */
export interface SubscriptionResolverObject<${GENERICS}> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<${subscriptionGenerics}>
  | SubscriptionResolverObject<${GENERICS}>;

export type SubscriptionResolver<TResult, TKey extends string, ${defaults}> =
  | SubscriptionObject<${subscriptionGenerics}>
  | ((...args: any[]) => SubscriptionObject<${subscriptionGenerics}>);

export type TypeResolveFn<TName, TParent = ${empty}, TContext = ${empty}> = (
  value: TParent,
  context: TContext,
  ${info},
) => ${maybe}<TName> | Promise<${maybe}<TName>>;

export type IsTypeOfResolverFn<TValue = ${empty}, TContext = ${empty}> = (
  value: TValue,
  context: TContext,
  ${info},
) => boolean | Promise<boolean>;

export type NextResolverFn<TResult> = () => Promise<TResult>;

export type DirectiveResolverFn<TResult = ${empty}, ${defaults}> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  ${info},
) => TResult | Promise<TResult>;\n`,
  ];
  return blocks.filter((block) => typeof block === "string");
}

export function federationHelpers(context: PluginContext): string {
  const maybe = context.base("Maybe");
  return `export type ReferenceResolver<TResult, TReference, TContext> = (
  reference: TReference,
  context: TContext,
  ${infoParameter(context)},
) => TResult | Promise<TResult>;

/** The fields of a value that a field set selects. */
export type GraphQLRecursivePick<Value, Selection> = {
  [Field in keyof Value & keyof Selection]: PickedField<Value[Field], Selection[Field]>;
};
type PickedField<Value, Selection> = Selection extends true ? Value : PickedNullable<Value, Selection>;
type PickedNullable<Value, Selection> = ${maybe}<Value> extends Value
  ? ${maybe}<PickedItems<NonNullable<Value>, Selection>>
  : PickedItems<Value, Selection>;
type PickedItems<Value, Selection> = Value extends (infer Item)[]
  ? PickedNullable<Item, Selection>[]
  : GraphQLRecursivePick<Value, Selection>;\n`;
}
