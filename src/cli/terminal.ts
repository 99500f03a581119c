import type { Progress } from '../api/request';

/** Keeps a file's control characters from acting on the terminal. One stands for one, so carets stay in place. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

/** A closed pipe, as Unix, a socket and Windows report it. */
const READER_LEFT = ['EPIPE', 'ECONNRESET', 'EOF'];

/** A reader that leaves early, as `head` does, is no fault. Any other failure to write is. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (READER_LEFT.includes(error.code ?? '')) return;
    process.stderr.write(`snee: error: cannot write the output: ${error.message}\n`);
    process.exitCode = 2;
  });
}

/** Writes to standard output no faster than it is read, and stops at a failure, which `watchOutput` judges. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  const { stdout } = process;
  for (const piece of pieces) {
    const text = stdout.isTTY ? printable(piece.replaceAll('\r\n', '\n')) : piece;
    if (await new Promise((written) => stdout.write(text, written))) return;
  }
}

/** While `work` lasts, Ctrl-C aborts its signal. A second one ends the process. */
export async function interruptibly<T>(work: (interrupt: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work(stop.signal);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that rewrites itself, on a terminal only. */
export class ProgressLine {
  private shown = false;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'> = process.stderr) {}

  show({ phase, fraction }: Progress): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb') return;
    const text = `${phase}…${fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`}`;
    this.stream.write(CLEAR_LINE + text.slice(0, (this.stream.columns || 80) - 1));
    this.shown = true;
  }

  clear(): void {
    if (this.shown) this.stream.write(CLEAR_LINE);
    this.shown = false;
  }
}
