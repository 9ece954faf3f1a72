// Reads the lines of a block back into rows of cells.
import type { Section } from "./expectation.js";

export const START = "# == Schema Information";
export const END = "# == End Schema Information";
export const TABLE_LABEL = "# Table name: ";
export const KEY_LABEL = "# Composite primary key: ";

export interface FoundRow {
  readonly section: Section;
  readonly name: string;
  readonly cells: readonly string[];
}

/** From the last cell to the second, since a default may hold any text. */
const COLUMN_CELLS = [/, -> [^\s,']+$/, /, server_default=/, /, default=/, /, enum\(/, /, (?:primary key|not null)$/];

export function labelled(lines: readonly string[], label: string): string | undefined {
  return lines.find((line) => line.startsWith(label))?.slice(label.length);
}

export function rowsIn(lines: readonly string[]): FoundRow[] {
  let section: Section = "Columns";
  return lines.flatMap((line) => {
    if (/^# (?:Indexes|Foreign Keys|Relationships)$/.test(line)) section = line.slice(2) as Section;
    else if (section === "Columns") return line.includes(" : ") ? columnRow(line) : [];
    if (!line.startsWith("#   ")) return [];
    const [, name = "", ...cells] = (section === "Relationships" && /^#   (\S+) \((\S+) (\S+)\)$/.exec(line)) || [];
    return { section, name, cells: name ? cells : [line.slice(4)] };
  });
}

function columnRow(line: string): FoundRow {
  const colon = line.indexOf(" : ");
  let rest = line.slice(colon + 3);
  const cells = COLUMN_CELLS.map((start) => {
    const at = rest.search(start);
    const cell = at === -1 ? "" : rest.slice(at);
    rest = rest.slice(0, rest.length - cell.length);
    return cell;
  });
  return { section: "Columns", name: line.slice(2, colon).trimEnd(), cells: [rest, ...cells.toReversed()] };
}
