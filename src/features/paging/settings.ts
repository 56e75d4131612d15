import type { Problems } from "../../diagnostics/problems.js";
import { quoted } from "../../diagnostics/wording.js";
import { argumentOf, intArgument, spanOf } from "../../model/elements.js";
import { printLiteral } from "../../model/print.js";
import type { DirectiveUse } from "../../model/schema.js";
import { USUAL_SIZES } from "../../runtime/paging/plan.js";
import type { Listed, PagedList } from "./model.js";

function readSizes(use: DirectiveUse, problems: Problems): Pick<PagedList, "default" | "max"> {
  const [usual, most] = ["default", "max"].map((name) => {
    const size = intArgument(use, name);
    if (!size || size.value >= 1) return size;
    const message = `@paginate(${name}:) must be at least 1.`;
    problems.error("marker-use", { message, at: size.span, hint: "Give a number of rows, or leave it out." });
    return undefined;
  });
  const max = most?.value ?? USUAL_SIZES.max;
  if (usual && usual.value > max) {
    problems.error("marker-use", {
      message: `A page cannot have ${usual.value} rows by default and ${max} at most.`,
      at: usual.span,
      hint: `Lower the default, or write \`max: ${usual.value}\`.`,
    });
  }
  return { default: usual?.value ?? Math.min(USUAL_SIZES.default, max), max };
}

function readOrder(use: DirectiveUse, item: string, { orderNames }: Listed, problems: Problems): string[] {
  const given = argumentOf(use, "orderBy");
  if (!given) return [];
  const known = [...orderNames.values()].flatMap((stem) => [`${stem}_ASC`, `${stem}_DESC`]);
  return (given.kind === "ListValue" ? given.values : [given]).flatMap((literal) => {
    const name = printLiteral(literal);
    if (known.includes(name)) return name;
    const usual = `Write a field and a direction without quotes, such as ${known[0]}. Guarded and computed fields give no order.`;
    problems.error("marker-use", {
      message: `${quoted(item)} has no order \`${name}\`.`,
      at: spanOf(literal),
      hint: known.length > 0 ? problems.speller.hint(name, known, usual) : `Mark ${quoted(item)} @sortable.`,
    });
    return [];
  });
}

/** Reads the arguments of one `@paginate`. */
export function readSettings(use: DirectiveUse, item: string, listed: Listed, problems: Problems): PagedList {
  return { item, ...readSizes(use, problems), orderBy: readOrder(use, item, listed, problems) };
}
