import type { Composition, Element } from "../model.js";

/** The modules behind a view's `types`. One of which the audience sees nothing is none of its business either. */
export function modulesOf(whole: Composition, types: Composition["types"]): Pick<Composition, "modules" | "uses"> {
  const uses = new Map(whole.modules.map((module) => [module, new Set<typeof module>()]));
  const seen = new Set<Element["module"]>();
  for (const type of types.values()) {
    if (!type.root) seen.add(type.module);
    const inputs = [...type.inputFields, ...type.fields.flatMap(({ args }) => args)];
    const links = [...type.interfaces, ...(type.kind === "union" ? type.members : [])];
    const mentions = [...[...type.fields, ...inputs].map(({ module, type: { name } }) => ({ module, name })), ...links];
    for (const { module, name } of [...mentions, ...type.values.map(({ module }) => ({ module, name: type.name }))]) {
      seen.add(module);
      for (const used of [type, types.get(name)]) {
        if (used && !used.root && whole.uses.get(module)?.has(used.module)) uses.get(module)?.add(used.module);
      }
    }
  }
  return { modules: whole.modules.filter((module) => seen.has(module)), uses };
}
