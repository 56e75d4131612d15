// The names of errors and types that a script spells out, outside its GraphQL and its resolver maps.
import type { SourceText } from "../../../diagnostics/location.js";
import type { Composition } from "../../../model/composition.js";
import { type DeclaredError, withIncluded } from "../../../model/errors.js";
import { STANDARD_ERROR_CATALOG } from "../../../model/standard-errors.js";
import { append } from "../../../util/collections.js";
import type { Name, Referent } from "./name.js";

function nameAt(source: SourceText, [start, end]: [number, number] = [0, 0], referent: Referent): Name {
  return { ...referent, role: "use", span: { source, start, end } };
}

/** `OrderError.SOLD_OUT`, and `__typename: "Order"`. These cannot mean anything else. */
export function certainNamesIn(source: SourceText, { catalogs, types }: Composition): Name[] {
  const errors = [...source.body.matchAll(/\b([A-Z]\w*)\.(\w+)\b/dg)].flatMap(({ 1: name = "", 2: key, indices }) => {
    const catalog = name === STANDARD_ERROR_CATALOG.name ? STANDARD_ERROR_CATALOG : catalogs.get(name);
    const error =
      catalog &&
      withIncluded(catalog)
        .flatMap((it) => it.errors)
        .find((it) => it.key === key);
    return error ? nameAt(source, indices?.[2], { kind: "value", owner: error.catalog, name: error.key }) : [];
  });
  const typenames = [...source.body.matchAll(/\b__typename\s*(?::|[!=]==?)\s*["'](\w+)["']/dg)].flatMap(
    ({ 1: name = "", indices }) =>
      types.has(name) ? nameAt(source, indices?.[1], { kind: "type", owner: "", name }) : [],
  );
  return [...errors, ...typenames];
}

/** The strings that are the code of an error, as in `case "SOLD_OUT":`. Several errors can have the same code. */
export function errorCodesIn(source: SourceText, { catalogs }: Composition): Name[] {
  const byCode = new Map<string, DeclaredError[]>();
  for (const { errors } of [...catalogs.values(), STANDARD_ERROR_CATALOG])
    for (const error of errors) append(byCode, error.code, error);
  return [...source.body.matchAll(/(["'])([\w.:/-]+)\1/dg)].flatMap(({ 2: code = "", indices }) =>
    (byCode.get(code) ?? []).map(({ catalog, key }) =>
      nameAt(source, indices?.[2], { kind: "value", owner: catalog, name: key }),
    ),
  );
}
