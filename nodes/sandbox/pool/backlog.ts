/** Consecutive items, from `start` up to but not including `end`. */
export interface Span {
  start: number;
  end: number;
  /** It is one item that must run in a new engine. */
  fresh: boolean;
}

/** The items of a call that no worker holds. */
export class Backlog {
  /** The last is served first. `origin` is where a span began. */
  private readonly spans: (Span & { origin: number })[] = [];

  constructor(private readonly workers: number) {}

  get isEmpty(): boolean {
    return this.spans.length === 0;
  }

  add(start: number, end: number, fresh = false): void {
    if (start < end) this.spans.push({ start, end, fresh, origin: start });
  }

  /**
   * The items to run next. Batches are single items at first, so that slow ones spread over the
   * workers, grow for as long as none comes back unfinished, and shrink again towards the end.
   */
  peek(): Span {
    const { start, end, fresh, origin } = this.spans.at(-1)!;
    const size = 1 + Math.floor(Math.min(start - origin, end - start - 1) / this.workers);
    return { start, end: start + size, fresh };
  }

  /** Removes the first `count` of the items that `peek` gave. */
  take(count: number): void {
    const span = this.spans.at(-1)!;
    span.start += count;
    if (span.start === span.end) this.spans.pop();
  }
}
