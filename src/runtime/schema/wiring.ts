// What a generated `server` file passes to the runtime. Files from every earlier release must keep working,
// so keys are only ever added. Things are named by schema coordinate: `User.name`, `Query.user(id:)`.

export interface ModuleWiring {
  readonly required?: readonly string[];
  /** `User.*` stands for each field of `User` that no module lists. */
  readonly optional?: readonly string[];
}

export interface Wiring {
  readonly modules: Readonly<Record<string, ModuleWiring>>;
  /** The TypeScript property behind a field, an argument or an input field, where that is not its name. */
  readonly properties?: Readonly<Record<string, string>>;
  /** For a field that `@inherit` brought in, the interface's field. */
  readonly inherited?: Readonly<Record<string, string>>;
  /** For a value of an error catalog, the code that stands for it in resolvers, where that is not its name. */
  readonly codes?: Readonly<Record<string, string>>;
}
