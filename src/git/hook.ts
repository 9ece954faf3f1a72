/** git sets the first for a pre-commit hook. The pre-commit framework sets the second. */
export function isInsideHook(): boolean {
  return Boolean(process.env.GIT_INDEX_FILE || process.env.PRE_COMMIT);
}

/** git names the index for the hooks of a commit. Without that, `scopeOfRun` has to find out who is asking. */
export function isInsideCommit(): boolean {
  return Boolean(process.env.GIT_INDEX_FILE);
}
