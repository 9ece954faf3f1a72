// Which models claim a file.
import type { Fit } from "../app/layout.js";
import { gathering, need } from "../git/reading.js";
import { append, once, unique } from "../util/collections.js";
import { debug } from "../util/debug.js";
import { baseName } from "../util/paths.js";
import type { Claims } from "./claims.js";

export interface Claimant {
  /** The model's file. */
  readonly model: string;
  /** What the claimed file is to it: "model", or the name of a kind of related file. */
  readonly kind: string;
}

export interface Found {
  /** In the order that the gem writes them. */
  readonly claimants: readonly Claimant[];
  /** False if only reading every model could rule out another. */
  readonly isComplete: boolean;
}

/** A model's own file is only ever its own. */
function preferringOwn(claimants: readonly Claimant[]): readonly Claimant[] {
  return claimants.length > 1 && claimants.some(({ kind }) => kind === "model")
    ? claimants.filter(({ kind }) => kind === "model")
    : claimants;
}

export class Claimants {
  constructor(private readonly claims: Claims) {}

  /** By the file claimed, from every model. */
  readonly all = once((): ReadonlyMap<string, readonly Claimant[]> => {
    const { layout, snapshot } = this.claims.app;
    need(snapshot, layout.modelFiles);
    const byFile = this.among(layout.modelFiles);
    debug(() => `read every model: ${layout.modelFiles.length} files, which claim ${byFile.size}`);
    return byFile;
  });

  /** From the models that the file is named for, which spares most commits a look at the others. */
  named(path: string): Found {
    const { layout, snapshot } = this.claims.app;
    const spellings = [path, ...snapshot.leadingTo(path)];
    const own = this.among(spellings.filter((spelling) => layout.isModelFile(spelling))).get(path);
    if (own) return { claimants: own, isComplete: true };
    const fits = spellings.flatMap((spelling) => layout.fitsOf(spelling));
    const namesakes = unique(fits.flatMap((fit) => this.namesakesOf(fit)));
    const inOrder = namesakes.length < 2 ? namesakes : layout.modelFiles.filter((model) => namesakes.includes(model));
    // A class is only a model in a file of its own name, but its plural and its table can be anything.
    return { claimants: this.among(inOrder).get(path) ?? [], isComplete: fits.every(({ by }) => by === "name") };
  }

  private namesakesOf({ by, name }: Fit): string[] {
    const { code, inflector, layout } = this.claims.app;
    const word = baseName(name);
    const words = by === "name" ? [word] : by === "plural" ? [word, inflector.singularize(word)] : [];
    // The code index has an engine.rb under the name of its folder.
    return words
      .flatMap((it) => (it === "engine" ? layout.modelFiles : code.namesakesOf(it)))
      .filter((path) => layout.isModelFile(path));
  }

  private among(models: readonly string[]): Map<string, readonly Claimant[]> {
    const byFile = new Map<string, Claimant[]>();
    gathering(models, (model) => this.claims.filesOf(model)).forEach((files, at) => {
      for (const { path, kind } of files) append(byFile, path, { model: models[at]!, kind });
    });
    return new Map(Array.from(byFile, ([path, claimants]) => [path, preferringOwn(claimants)]));
  }
}
