// Which block of a file is which class's. One between two classes could be either's, so its table's name counts first.
import type { Options } from "../config.js";
import type { ClassSite } from "../python/class-sites.js";
import type { PythonFile } from "../python/python-file.js";
import type { Expectation } from "./expectation.js";
import { gapBefore, holds, type FoundBlock, type Stretch } from "./find.js";

export interface Seat {
  readonly site: ClassSite;
  readonly expectation: Expectation;
  readonly isAbove: boolean;
  /** Where its block belongs. */
  readonly gap: Stretch;
  block: FoundBlock | undefined;
}

export function seatsIn(
  file: PythonFile,
  blocks: readonly FoundBlock[],
  classes: ReadonlyMap<string, Expectation>,
  position: Options["position"],
): Seat[] {
  const seats = file.classSites().flatMap((site): Seat[] => {
    const expectation = classes.get(site.name);
    const isAbove = position === "top" || site.isNested;
    if (!expectation) return [];
    return [
      {
        site,
        expectation,
        isAbove,
        gap: gapBefore(file, isAbove ? site.firstLine : site.nextLine),
        block: undefined,
      },
    ];
  });
  const free = new Set(blocks);
  const isNamed = ({ expectation }: Seat, { table }: FoundBlock) => expectation.table === table;
  const rounds: ((seat: Seat, block: FoundBlock) => boolean)[] = [
    (seat, block) => isNamed(seat, block) && holds(seat.gap, block),
    isNamed,
    (seat, block) => holds(seat.gap, block),
    // A class whose table is not known may have its block on its other side.
    ({ expectation, site, isAbove }, block) =>
      expectation.table === undefined && holds(gapBefore(file, isAbove ? site.nextLine : site.firstLine), block),
  ];
  for (const fits of rounds) {
    for (const seat of seats.filter(({ block }) => !block)) {
      seat.block = [...free].find((block) => fits(seat, block));
      if (seat.block) free.delete(seat.block);
    }
  }
  return file.isBroken ? whereTheyStand(seats, free, classes) : seats;
}

/** A syntax error can hide a class or blur its end, so a block is then known by its table alone, and never moves. */
function whereTheyStand(
  seats: readonly Seat[],
  free: Set<FoundBlock>,
  classes: ReadonlyMap<string, Expectation>,
): Seat[] {
  const hidden = [...free].flatMap((block): Seat[] => {
    const expectation = [...classes.values()].find(({ table }) => table === block.table);
    const site = { name: "", firstLine: block.from, nextLine: block.to, bodyLine: undefined, isNested: false };
    return expectation ? [{ site, expectation, isAbove: false, gap: block, block }] : [];
  });
  return [...seats.map((seat) => ({ ...seat, gap: seat.block ?? seat.gap })), ...hidden];
}
