function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length]!;
}

/** The choice that a mistyped word was most likely meant to be. */
export function nearest(word: string, choices: readonly string[]): string {
  const typed = word.slice(0, 100).toLowerCase();
  // A word that was cut short is nearer than its length suggests.
  const cost = (choice: string) =>
    Math.min(editDistance(typed, choice), typed.length > 2 && choice.startsWith(typed) ? 1.5 : Infinity);
  return choices.reduce((best, choice) => (cost(choice) < cost(best) ? choice : best));
}
