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
