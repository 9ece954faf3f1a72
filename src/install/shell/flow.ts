// Whether a shell script gets as far as a line. It is read, never run: running it would run the user's other hooks.
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { readText } from "../files.js";

export interface Script {
  readonly file: string;
  /** Where hooks run. */
  readonly root: string;
}

export interface EarlyEnd {
  /** Counted from 0. */
  readonly at: number;
  /** Otherwise it depends on a condition, or on a file that could not be read. */
  readonly isLikely: boolean;
}

// husky 5 to 8 run the script again from _/husky.sh, and so do get past that line.
const SETS_UP = /(?:nvm|asdf|chruby|auto|_\/husky)\.sh\b|\/scripts\/rvm\b|\.(?:\w+rc|\w*profile|zshenv)\b|\/activate\b/;
const SOURCES = /(?:^|&&|;|\bthen)\s*\\?(?:\.|source)\s+(.+?)\s*(?:$|;|&&|\|\|)/;
// An exit with a failure stops the commit, and an exec with only redirections goes on.
const ENDS = /(?:^|[\s;&|{])(?:exit(?!\s+[1-9])(?:$|[\s;])|exec\s+(?!\d*[<>]))/;
const OPENS = /(?:^|[;&|]\s*)(?:if|case|for|while|until)\s|(?:^|\s)\{(?=\s|$)|\(\)\{|^\($/g;
const CLOSES = /(?:^|;\s*)(?:fi|esac|done|\})(?![\w-])|^\)/g;
// Lines that set up the environment, such as nvm's, which ours may need.
const PREAMBLE = /^(?:#|\s*$|(?:\.|source|export|set|eval|unset|nvm) |\w*PATH=|\[ .*\] && \\?(?:\.|source) )/;
const MOST_NESTED_FILES = 3;

export const codeOf = (line: string): string => line.replace(/(?:^|\s)#.*/, "").trim();
const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** The file that a word names, where that needs no shell to tell. */
export function fileNamed(word: string, { file, root }: Script): string | undefined {
  const path = word
    .replace(/["']/g, "")
    .replace(/^(?:\$\(dirname (?:-- )?\$\{?(?:0|BASH_SOURCE(?:\[0\])?)\}?\)|`dirname \$0`|\$\{0%\/\*\})/, () =>
      dirname(file),
    )
    .replace(/^\$\(git rev-parse --show-toplevel\)/, () => root)
    .replace(/^(?:~|\$HOME|\$\{HOME\})(?=\/)/, () => homedir());
  return /[$`]/.test(path) ? undefined : resolve(root, path);
}

function endBySourcing(code: string, script: Script, nesting: number): Omit<EarlyEnd, "at"> | undefined {
  const word = SOURCES.exec(code)?.[1];
  if (word === undefined || SETS_UP.test(word)) return undefined;
  const file = nesting < MOST_NESTED_FILES ? fileNamed(word, script) : undefined;
  const text = file && readText(file);
  if (text === undefined) return { isLikely: false };
  return findEarlyEnd(text.split("\n"), script, nesting + 1) && { isLikely: true };
}

/** The first of these lines that is likely to end the script, or else the first that may. */
export function findEarlyEnd(lines: readonly string[], script: Script, nesting = 0): EarlyEnd | undefined {
  const ends: EarlyEnd[] = [];
  let depth = 0;
  for (const [at, code] of lines.map(codeOf).entries()) {
    const isPlain = depth === 0 && !/&&|\|\||\b(?:if|case)\b|\{/.test(code.replace(/\b(?:exit|exec)\b.*/, ""));
    const isContinued = /(?:&&|\|\||\\)$/.test(codeOf(lines[at - 1] ?? ""));
    const end = ENDS.test(code) ? { isLikely: isPlain && !isContinued } : endBySourcing(code, script, nesting);
    if (end) ends.push({ at, ...end });
    depth = Math.max(0, depth + count(code, OPENS) - count(code, CLOSES));
  }
  return ends.find(({ isLikely }) => isLikely) ?? ends[0];
}

function isWholeLine(code: string): boolean {
  const isOpen = [/"/g, /'/g, /`/g, /[()]/g].some((mark) => count(code, mark) % 2 === 1);
  return !isOpen && !/(?:\\|&&|\|)$|<</.test(code) && count(code, OPENS) === count(code, CLOSES);
}

/** Below the lines that set up the environment, and above any that could end the script or decide its exit code. */
export function placeForEntry(lines: readonly string[], script: Script): number {
  let at = lines.findIndex(
    (line) => !PREAMBLE.test(line) || !isWholeLine(codeOf(line)) || findEarlyEnd([line], script) !== undefined,
  );
  if (at === -1) return lines.length;
  // A comment stays with the command below it.
  while (at > 0 && /^#(?!!)/.test(lines[at - 1]!)) at--;
  return at;
}
