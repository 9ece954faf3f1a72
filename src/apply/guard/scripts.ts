// A shell does only what its script says, and the script can be read.
import { basename, dirname, resolve } from "node:path";
import type { Process } from "../../git/processes.js";
import { statsThroughLinks, textOf, withoutComments } from "./files.js";

/** As words of their own, not as parts of a path. */
const HIDES = /(?<![\w/.-])(?:stash|checkout|restore|reset|apply|read-tree|patch)(?![\w/.])/;
const SHELL_SCRIPT = /^#!.*\b(?:a|ba|da|k|z)?sh\b/;
const LARGEST_SCRIPT = 2 ** 20;

/** Empty for a pipe or a device, which could block. */
function scriptAt(file: string): string {
  const stats = statsThroughLinks(file);
  return stats?.isFile() && stats.size > 0 && stats.size < LARGEST_SCRIPT ? textOf(file) : "";
}

/** Whether the shell's script, or a shell script that it names, has a command that can hide work or put it back. */
export function mayHide(shell: Process, root: string): boolean {
  const seen = new Set<string>();
  const hides = (text: string, folder: string): boolean => {
    const code = withoutComments(text);
    // "$(dirname "$0")/hide.sh" is looked for beside the script.
    const named = (code.match(/[\w./-]+/g) ?? []).flatMap((word) => [
      resolve(root, word),
      resolve(folder, `./${word}`),
    ]);
    return HIDES.test(code) || named.some((file) => isHidingScript(file, false));
  };
  const isHidingScript = (file: string, isRun: boolean): boolean => {
    if (seen.has(file)) return false;
    seen.add(file);
    const text = scriptAt(file);
    return (isRun || basename(file).endsWith(".sh") || SHELL_SCRIPT.test(text)) && hides(text, dirname(file));
  };
  const [, ...args] = shell.words;
  const script = args.find((word) => !word.startsWith("-"));
  const isInline = args.some((word) => /^-\w*c$/.test(word));
  if (isInline) return hides(args.join(" "), root);
  // A script that cannot be found or read may say anything.
  const file = script && [shell.folder ?? root, root].map((folder) => resolve(folder, script)).find(scriptAt);
  return !file || isHidingScript(file, true);
}
