/** Where in the repository something went wrong. */
export interface Place {
  readonly path: string;
  readonly line?: number | undefined;
}

/** A failure that the user can act on: bad usage, bad input or git. The command exits 2 for it. */
export class SchemanoteError extends Error {
  override readonly name = "SchemanoteError";
  /** The cause, without the place. */
  readonly reason: string;
  readonly path: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, place?: Place) {
    super(place ? `${place.path}${place.line ? `:${place.line}` : ""}: ${reason}` : reason);
    this.reason = reason;
    this.path = place?.path;
    this.line = place?.line;
  }
}

/** Runs work whose failure on bad input is an answer. A bug still throws. */
export function attempt<T>(work: () => T): T | SchemanoteError {
  try {
    return work();
  } catch (error) {
    if (error instanceof SchemanoteError) return error;
    throw error;
  }
}

/** `unlessBroken` for work that has to wait. */
export function tolerating<T>(work: () => Promise<T>): Promise<T | undefined> {
  return work().catch((error: unknown) => (error instanceof SchemanoteError ? undefined : Promise.reject(error)));
}

export function unlessBroken<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof SchemanoteError ? undefined : result;
}
