import { isRecord } from "../../project/files/json-file.js";
import type { DraftConfig } from "./proposal.js";

function isEmpty(value: unknown): boolean {
  return value === undefined || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
}

/** JSON as a person would write it: no empty entries, and short lists on one line. */
export function configText(config: DraftConfig): string {
  const lines = Object.entries(config)
    .filter(([, value]) => !isEmpty(value))
    .map(([key, value]) => {
      const spread = JSON.stringify(value, null, 2);
      const line = spread.replace(/(?<=\[)\n *|\n *(?=\])/g, "").replace(/\n */g, " ");
      return `  "${key}": ${isRecord(value) || line.length > 90 ? spread.replaceAll("\n", "\n  ") : line}`;
    });
  return `{\n${lines.join(",\n")}\n}\n`;
}
