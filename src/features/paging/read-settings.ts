import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { argumentOf, intArgument, spanOf } from "../../model/elements.js";
import { printLiteral } from "../../model/print.js";
import type { DirectiveUse } from "../../model/schema.js";
import { DEFAULT_PAGE_SIZES } from "../../runtime/paging/plan.js";
import type { ItemType, PageSettings } from "./model.js";

function readSizes(use: DirectiveUse, diagnostics: Diagnostics): Pick<PageSettings, "default" | "max"> {
  const [defaultArgument, maxArgument] = ["default", "max"].map((name) => {
    const size = intArgument(use, name);
    if (!size || size.value >= 1) return size;
    const message = `@paginate(${name}:) must be at least 1.`;
    diagnostics.error("marker-use", { message, at: size.span, hint: "Give a number of rows, or leave it out." });
    return undefined;
  });
  const max = maxArgument?.value ?? DEFAULT_PAGE_SIZES.max;
  if (defaultArgument && defaultArgument.value > max) {
    diagnostics.error("marker-use", {
      message: `The default page size, ${defaultArgument.value}, is larger than the maximum, ${max}.`,
      at: defaultArgument.span,
      hint: `Lower the default, or write \`max: ${defaultArgument.value}\`.`,
    });
  }
  return { default: defaultArgument?.value ?? Math.min(DEFAULT_PAGE_SIZES.default, max), max };
}

function readOrder(use: DirectiveUse, item: string, { orderPrefixes }: ItemType, diagnostics: Diagnostics): string[] {
  const given = argumentOf(use, "orderBy");
  if (!given) return [];
  const known = [...orderPrefixes.values()].flatMap((prefix) => [`${prefix}_ASC`, `${prefix}_DESC`]);
  return (given.kind === "ListValue" ? given.values : [given]).flatMap((literal) => {
    const name = printLiteral(literal);
    if (known.includes(name)) return name;
    const fallbackHint = `Write a field and a direction without quotes, such as ${known[0]}. Fields with a resolver, @hidden, @auth or @audience cannot be used for sorting.`;
    diagnostics.error("marker-use", {
      message: `${quoted(item)} has no sort order \`${name}\`.`,
      at: spanOf(literal),
      hint:
        known.length > 0 ? diagnostics.suggester.hint(name, known, fallbackHint) : `Add @sortable to ${quoted(item)}.`,
    });
    return [];
  });
}

/** Reads the arguments of one `@paginate`. */
export function readSettings(
  use: DirectiveUse,
  item: string,
  itemType: ItemType,
  diagnostics: Diagnostics,
): PageSettings {
  return { item, ...readSizes(use, diagnostics), orderBy: readOrder(use, item, itemType, diagnostics) };
}
