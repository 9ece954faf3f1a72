import type { Explanation } from "../plan/explain.js";
import { printable } from "../util/printable.js";
import type { Colors } from "./terminal.js";

export function explanationText(explanation: Explanation, colors: Colors): string {
  const { path, status, reason, model, ancestry, table, rule, definedAt, gem, options, relatedFiles, kept } =
    explanation;
  const imitated = gem && gem.imitated !== gem.version ? `, imitated as ${gem.imitated}` : "";
  const fields: [string, readonly (string | undefined | false)[]][] = [
    ["Status", [reason ? `${status}: ${reason}` : status]],
    ["Model", [model !== path && model]],
    ["Class", [explanation.class && [explanation.class, ...ancestry].join(" < ")]],
    ["Table", [table]],
    ["Rule", [rule]],
    ["Defined at", [definedAt]],
    ["Gem", [gem && `${gem.name} ${gem.version} (${gem.from})${imitated}`]],
    ["Options", options.map(({ name, value, from }) => `${name}: ${JSON.stringify(value)} (${from})`)],
    ["Related", relatedFiles],
    ["Kept", kept],
  ];
  const lines = fields.flatMap(([label, values]) =>
    values
      .filter(Boolean)
      .map((value, at) => `  ${colors.dim((at === 0 ? label : "").padEnd(11))} ${printable(`${value}`)}`),
  );
  return `${[colors.bold(printable(path)), ...lines].join("\n")}\n`;
}
