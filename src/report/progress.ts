const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;

/** A counter on one line of a terminal, shown once a run has taken long enough to wonder about. */
export class ProgressLine {
  private due = PROGRESS_DELAY_MS;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  readonly update = (done: number, total: number): void => {
    const now = performance.now();
    if (now < this.due) return;
    this.due = now + PROGRESS_INTERVAL_MS;
    this.stream.write(`\r\x1b[Kschemanote: read ${done} of ${total} files`);
  };

  clear(): void {
    if (this.due > PROGRESS_DELAY_MS) this.stream.write("\r\x1b[K");
  }
}
