import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import { argumentOf, intArgument, spanOf } from "../../model/elements.js";
import { printLiteral } from "../../model/print.js";
import type { DirectiveUse } from "../../model/schema.js";
import { DEFAULT_PAGE_SIZES } from "../../runtime/paging/plan.js";
import type { Listed, PagedList } from "./model.js";

function readSizes(use: DirectiveUse, diagnostics: Diagnostics): Pick<PagedList, "default" | "max"> {
  const [usual, most] = ["default", "max"].map((name) => {
    const size = intArgument(use, name);
    if (!size || size.value >= 1) return size;
    const message = `@paginate(${name}:) must be at least 1.`;
    diagnostics.error("marker-use", { message, at: size.span, hint: "Give a number of rows, or leave it out." });
    return undefined;
  });
  const max = most?.value ?? DEFAULT_PAGE_SIZES.max;
  if (usual && usual.value > max) {
    diagnostics.error("marker-use", {
      message: `A page cannot have ${usual.value} rows by default and ${max} at most.`,
      at: usual.span,
      hint: `Lower the default, or write \`max: ${usual.value}\`.`,
    });
  }
  return { default: usual?.value ?? Math.min(DEFAULT_PAGE_SIZES.default, max), max };
}

function readOrder(use: DirectiveUse, item: string, { orderNames }: Listed, diagnostics: Diagnostics): string[] {
  const given = argumentOf(use, "orderBy");
  if (!given) return [];
  const known = [...orderNames.values()].flatMap((stem) => [`${stem}_ASC`, `${stem}_DESC`]);
  return (given.kind === "ListValue" ? given.values : [given]).flatMap((literal) => {
    const name = printLiteral(literal);
    if (known.includes(name)) return name;
    const usual = `Write a field and a direction without quotes, such as ${known[0]}. Guarded and computed fields give no order.`;
    diagnostics.error("marker-use", {
      message: `${quoted(item)} has no order \`${name}\`.`,
      at: spanOf(literal),
      hint: known.length > 0 ? diagnostics.suggester.hint(name, known, usual) : `Mark ${quoted(item)} @sortable.`,
    });
    return [];
  });
}

/** Reads the arguments of one `@paginate`. */
export function readSettings(use: DirectiveUse, item: string, listed: Listed, diagnostics: Diagnostics): PagedList {
  return { item, ...readSizes(use, diagnostics), orderBy: readOrder(use, item, listed, diagnostics) };
}
