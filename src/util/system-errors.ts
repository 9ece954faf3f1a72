const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "operation not permitted",
  EROFS: "the file system is read-only",
  ENOSPC: "no space left on the disk",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  ENOENT: "no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "its path is not through folders",
};

export function describeSystemError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? `${CAUSES[code] ?? "system error"} (${code})` : message;
}

/** The machine cannot do the run. Unlike bad input, this is no one file's failure, and it ends the run. */
export class EnvironmentError extends Error {
  override readonly name = "EnvironmentError";
}
