/** Whether a word needs no quoting, in the shell or in YAML. */
export function isPlainWord(word: string): boolean {
  return /^[\w.][\w./-]*$/.test(word);
}

export function shellQuoted(word: string): string {
  return isPlainWord(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
