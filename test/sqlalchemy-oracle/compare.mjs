// Holds two annotated copies of a project against each other.

const BLOCK = /^[ \t]*# == Schema Information\n[^]*?# == End Schema Information$/gm;

/** Without what sqlalchemy-annotate itself changes from run to run: addresses, and the order of rows from a set. */
export function steady(text) {
  const sorted = (rows) => rows.split(/^/m).toSorted().join("");
  return text
    .replace(/(?<= at 0x)[\da-f]+/g, "")
    .replace(/(?<=^# Foreign Keys\n)(?:# {3}.*\n)+|(?:^# {4}\(.*\n)+/gm, sorted)
    .replace(/(?:^# {3}(\S+) \(.*\n)(?:# {3}\1 \(.*\n)+/gm, sorted);
}

export function blocksOf(text) {
  return steady(text).match(BLOCK) ?? [];
}

/** Of the real tool's blocks: how many we wrote too, how many we left out, and those of ours that it does not have. */
export function tally(theirs, ours) {
  const counts = { blocks: 0, exact: 0, wrong: [], misplaced: [] };
  for (const [path, text] of Object.entries(theirs)) {
    const [wanted, written] = [blocksOf(text), blocksOf(ours[path])];
    const left = [...wanted];
    for (const block of written) {
      const at = left.indexOf(block);
      if (at !== -1) left.splice(at, 1);
      else counts.wrong.push({ path, block, wanted: wanted.find((it) => it.split("\n")[2] === block.split("\n")[2]) });
    }
    counts.blocks += wanted.length;
    counts.exact += wanted.length - left.length;
    if (left.length === 0 && steady(text) !== steady(ours[path])) counts.misplaced.push(path);
  }
  return counts;
}
