// The shell lines that every hook manager runs. They hold no single quote, so that one can quote them whole.

/** Where `install` records a copy of schemanote that is neither in the project nor on the PATH. */
export const PATH_SETTING = "schemanote.path";

export interface Hook {
  readonly fixes: boolean;
  /** The project's own node_modules/.bin, from the repository root. */
  readonly binFolder: string;
}

export function scriptLines({ binFolder }: Hook, args: string): string[] {
  const fail = (message: string) => `  { echo "schemanote: ${message}" >&2; exit 2; }`;
  return [
    "command -v node >/dev/null ||",
    fail("Node was not found. Install Node 20 or newer, and put it on the PATH that git hooks get."),
    `schemanote=$(PATH="${binFolder}:$PATH"; command -v schemanote || git config ${PATH_SETTING}) ||`,
    fail("it is not installed here. Install it, or skip hooks once with git commit --no-verify."),
    `"$schemanote" ${args} || exit $?`,
  ];
}

export function preCommitLines(hook: Hook): string[] {
  return scriptLines(hook, hook.fixes ? "--fix" : "check");
}
