// Holds one file against what its classes' blocks should say.
import type { Difference } from "../../api.js";
import { sameItems } from "../../util/collections.js";
import type { Options } from "../config.js";
import type { PythonFile } from "../python/python-file.js";
import { Editor } from "./editor.js";
import type { Expectation } from "./expectation.js";
import { findBlocks, holds, type FoundBlock } from "./find.js";
import { seatsIn, type Seat } from "./owners.js";
import { differencesBetween, render } from "./render.js";

/** What is found of one class, or of one block that has none. */
export interface Outcome {
  readonly status: "ok" | "stale" | "missing" | "orphaned" | "skipped";
  readonly table: string | undefined;
  readonly line: number;
  readonly reason?: string | undefined;
  readonly differences?: readonly Difference[];
  readonly kept?: readonly string[];
}

export interface Terms {
  readonly classes: ReadonlyMap<string, Expectation>;
  readonly position: Options["position"];
  /** Why a block that is no class's must stay; undefined if it is to go. */
  whySpared(block: FoundBlock): string | undefined;
  /** Lends its cells where a class's own block does not settle them. */
  readonly earlier?: readonly FoundBlock[];
}

export interface Review {
  readonly outcomes: readonly Outcome[];
  /** The file with every block that can be put right put right. */
  readonly after: Buffer;
}

export function review(file: PythonFile, terms: Terms): Review {
  const blocks = findBlocks(file);
  const seats = seatsIn(file, blocks, terms.classes, terms.position);
  const editor = new Editor(file);
  const skipped = seats.find(({ expectation }) => expectation.kind === "skipped" && expectation.table === undefined);
  const strays = blocks.filter(
    (block) => !seats.some((seat) => seat.block === block && seat.expectation.kind !== "excluded"),
  );
  const orphans = strays.map((block): Outcome => {
    const { table, from } = block;
    const excluded = seats.find((seat) => seat.block === block)?.expectation;
    const spared =
      terms.whySpared(block) ?? (skipped && !excluded ? `no class is known to own the block for ${table}` : undefined);
    if (spared === undefined) editor.remove(block);
    const cause = excluded && excluded.kind !== "block" ? excluded.reason : `no class here has the block for ${table}`;
    return { status: spared === undefined ? "orphaned" : "skipped", table, line: from + 1, reason: spared ?? cause };
  });

  const checks = seats.flatMap((seat) => check(seat, file, terms) ?? []);
  // Every block that moves is taken out first, since where one goes in depends on the lines around it.
  for (const { seat, lines } of checks)
    if (lines && seat.block && !holds(seat.gap, seat.block)) editor.remove(seat.block);
  const outcomes = checks.map(({ seat: { site, gap, block, isAbove }, lines, outcome }): Outcome => {
    if (!lines) return outcome;
    if (block && holds(gap, block)) return (editor.replace(block, lines), outcome);
    const at = isAbove ? editor.insertAbove(site, lines) : editor.insertBelow(site, gap, lines);
    return block ? outcome : { ...outcome, line: Math.min(at + 1, file.rawLines().length) };
  });
  const all = [...outcomes, ...orphans].toSorted((a, b) => a.line - b.line);
  const isUntouched = all.every(({ status }) => status === "ok" || status === "skipped");
  return { outcomes: all, after: isUntouched ? file.bytes : editor.bytes };
}

export function linesFor(table: string, blocks: readonly FoundBlock[]): string[] {
  return blocks.flatMap((block) => (block.table === table ? block.lines : []));
}

/** With the lines to write, if any. */
function check(
  seat: Seat,
  file: PythonFile,
  { earlier = [] }: Terms,
): { seat: Seat; outcome: Outcome; lines?: readonly string[] } | undefined {
  const { expectation, block, site, gap } = seat;
  const about = { table: expectation.table, line: (block?.from ?? site.firstLine) + 1 };
  if (expectation.kind === "excluded" || (expectation.kind === "unsure" && !block)) return undefined;
  if (expectation.kind !== "block")
    return { seat, outcome: { ...about, status: "skipped", reason: expectation.reason } };

  const lent = linesFor(expectation.table, earlier);
  const { lines, kept, unwritable } = render(expectation, lent.length > 0 ? lent : block?.lines);
  const agrees =
    block !== undefined &&
    sameItems(
      block.lines,
      lines.map((line) => line.trimEnd()),
    );
  if (agrees && !unwritable && holds(gap, block)) return { seat, outcome: { ...about, status: "ok", kept } };
  const isEncodable = lines.every((line) => file.rawOf(line) !== undefined);
  const obstacle =
    unwritable ?? (isEncodable ? undefined : `the file's encoding cannot hold the block for ${expectation.table}`);
  if (obstacle)
    return {
      seat,
      outcome: {
        ...about,
        status: "skipped",
        reason: block ? `the block for ${expectation.table} is stale, but ${obstacle}` : obstacle,
      },
    };
  if (!block) return { seat, lines, outcome: { ...about, status: "missing" } };
  return {
    seat,
    lines,
    outcome: { ...about, status: "stale", kept, differences: differencesBetween(block.lines, lines) },
  };
}
