import { createHash } from "node:crypto";

/** Choices that follow from the seed alone, which may be any text. */
export class Dice {
  throws = 0;

  constructor(seed) {
    this.seed = seed;
  }

  below(limit) {
    return createHash("sha256").update(`${this.seed} ${this.throws++}`).digest().readUInt32BE() % limit;
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  shuffle(items) {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }

  /** A function that deals the items, every one before any comes again. */
  deck(items) {
    const left = [];
    return () => {
      if (left.length === 0) left.push(...this.shuffle(items));
      return left.pop();
    };
  }
}
