// Infers where blocks stand, and in which kinds of file.
import type { FoundBlock } from "../../source/find-blocks.js";
import type { SourceFile } from "../../source/source-file.js";
import type { Evidence } from "../style.js";
import { mostCommon, VOTES } from "./content.js";

export interface SampledFile {
  /** "model", "STI subclass", or the name of a kind of related file. */
  readonly kind: string;
  readonly file: SourceFile;
  readonly found: FoundBlock | undefined;
}

const OPTIONS_BY_KIND: Readonly<
  Record<string, { readonly position?: keyof Evidence; readonly exclusion: keyof Evidence }>
> = {
  test: { position: "position_in_test", exclusion: "exclude_tests" },
  fixture: { position: "position_in_fixture", exclusion: "exclude_fixtures" },
  factory: { position: "position_in_factory", exclusion: "exclude_factories" },
  serializer: { position: "position_in_serializer", exclusion: "exclude_serializers" },
  "STI subclass": { exclusion: "exclude_sti_subclasses" },
};

function positionOf(samples: readonly SampledFile[]): "before" | "after" | undefined {
  const standsBelow = (file: SourceFile, { start, end }: FoundBlock) =>
    file.nextCode(end) === file.end && file.nextCode(file.start) < start;
  return mostCommon(
    samples.flatMap(({ file, found }) => (found ? (standsBelow(file, found) ? "after" : "before") : [])),
  );
}

function wrappersAround({ file, found }: SampledFile): string | undefined {
  if (!found) return undefined;
  const [above, below] = [file.lineAbove(found.start), file.lineFrom(found.end)].map(
    (line) => /^\s*# ([ -~]+)\s*$/.exec(line)?.[1],
  );
  return above && below ? `${above}\n${below}` : "";
}

// People also switch a cop off around a block or two by hand, and those lines are theirs. So every block must agree.
export function inferWrappers(models: readonly SampledFile[], related: () => readonly SampledFile[]): Evidence {
  const pairsIn = (samples: readonly SampledFile[]) => samples.flatMap((sample) => wrappersAround(sample) ?? []);
  if (pairsIn(models).includes("")) return {};
  const pairs = pairsIn([...models, ...related()]);
  const [open, close] = pairs[0]?.split("\n") ?? [];
  const isHabit = pairs.length >= VOTES.toHide && pairs.every((other) => other === pairs[0]);
  return open && close && isHabit ? { wrapper_open: open, wrapper_close: close } : {};
}

export function inferPositions(samples: readonly SampledFile[]): Evidence {
  const ofKind = (kind: string) => samples.filter((sample) => sample.kind === kind);
  const models = ofKind("model");
  const positions = Object.entries(OPTIONS_BY_KIND).flatMap(([kind, { position }]) =>
    position ? [[position, positionOf(ofKind(kind))]] : [],
  );
  return {
    position: positionOf(models),
    nested_position: models.some(({ found }) => found?.indent),
    ...Object.fromEntries(positions),
  };
}

export function inferExclusions(samples: readonly SampledFile[]): Evidence {
  const exclusions = Object.entries(OPTIONS_BY_KIND).flatMap(([kind, { exclusion }]) => {
    const files = samples.filter((sample) => sample.kind === kind);
    return files.length >= VOTES.toHide && !files.some(({ found }) => found) ? [[exclusion, true]] : [];
  });
  return Object.fromEntries(exclusions);
}
