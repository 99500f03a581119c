import type { Reach } from '../host/files';
import { Readings } from '../host/readings';
import type { Options } from '../language/model';

export function unixLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** All that a run's numbers rest on. They are current for as long as all of it stays the same. */
export class Basis {
  /** With `\n` line ends. */
  readonly text: string;
  /** Filled in as the run reads them. */
  readonly tables = new Readings();

  /** `reach` follows the file when it moves. */
  constructor(
    text: string,
    readonly defaults: Options,
    private readonly reach: () => Reach,
  ) {
    this.text = unixLines(text);
  }

  reviewTables(): Promise<void> {
    return this.tables.review(this.reach());
  }

  /** What is no longer the same, as a clause. Tables count as they were last seen. */
  changeTo(text: string, defaults: Options): string | undefined {
    if (unixLines(text) !== this.text) return 'the problem has changed since this run';
    const table = this.tables.changed;
    if (table !== undefined) return `the table “${table}” has changed since this run`;
    if (JSON.stringify(defaults) !== JSON.stringify(this.defaults))
      return 'Snee’s settings have changed since this run';
    return undefined;
  }
}
