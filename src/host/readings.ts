// What a job found in a table, and whether the table still holds that.
import { createHash } from 'node:crypto';
import { createReadStream, statSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { ReadFile } from '../language';
import { LIMITS } from '../language/limits';
import { locate, readBounded, type Reach } from './files';
import type { Reading } from './protocol';

/** FAT keeps times to two seconds, so a file that changed this lately can change again and keep its times. */
const UNSETTLED_MILLISECONDS = 2500;
const UNREADABLE = 'unreadable';

/** Whether a file's time is old enough that any further change will show in it. */
export function isSettled(milliseconds: number): boolean {
  return Math.abs(Date.now() - milliseconds) > UNSETTLED_MILLISECONDS;
}

function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: Stats): string | undefined {
  return isSettled(mtimeMs) && isSettled(ctimeMs) ? [dev, ino, size, mtimeMs, ctimeMs].join() : undefined;
}

function stampNow(path: string): string | undefined {
  try {
    return stampOf(statSync(path));
  } catch {
    return undefined;
  }
}

/** Reads tables for a job, and tells what it found in each. */
export function tableReader(reach: Reach, report?: (reading: Reading) => void): ReadFile {
  return (written) => {
    const path = locate(reach, written);
    // The stamp is taken first: a change while the file is read then shows as a change.
    const stamp = typeof path === 'string' ? stampNow(path) : undefined;
    const content = typeof path === 'string' ? readBounded(path, LIMITS.tableBytes) : path;
    const digest = 'error' in content ? UNREADABLE : createHash('sha256').update(content).digest('hex');
    report?.({ written, stamp, digest });
    return content;
  };
}

/** The table as it is now. It is read only if its stamp is not that of `last`. Never rejects. */
async function reread(reach: Reach, last: Reading): Promise<Reading> {
  const { written } = last;
  const path = locate(reach, written);
  if (typeof path !== 'string') return { written, digest: UNREADABLE };
  try {
    const stats = await stat(path);
    const stamp = stampOf(stats);
    if (stamp !== undefined && stamp === last.stamp) return last;
    if (!stats.isFile() || stats.size > LIMITS.tableBytes) return { written, digest: UNREADABLE };
    const hash = createHash('sha256');
    await pipeline(createReadStream(path), hash);
    return { written, stamp, digest: hash.digest('hex') };
  } catch {
    return { written, digest: UNREADABLE };
  }
}

/**
 * The tables behind some answer, each as it was first read. They are compared by content, so a table that is saved
 * unchanged, moved with its problem or put back as it was does not count as changed.
 */
export class Readings {
  private readonly tables = new Map<string, { digest: string; latest: Reading }>();

  /** The tables' paths, as written. */
  get paths(): string[] {
    return [...this.tables.keys()];
  }

  /** A table that was different when it was last looked at. */
  get changed(): string | undefined {
    return [...this.tables.values()].find(({ digest, latest }) => latest.digest !== digest)?.latest.written;
  }

  has(written: string): boolean {
    return this.tables.has(written);
  }

  /** Whether the reading agrees with the first one of its table. */
  add(reading: Reading): boolean {
    const { digest } = this.tables.get(reading.written) ?? reading;
    this.tables.set(reading.written, { digest, latest: reading });
    return digest === reading.digest;
  }

  /** Looks at every table again. */
  async review(reach: Reach): Promise<void> {
    // One at a time, since a lost network drive holds up each thread that asks for it.
    for (const table of [...this.tables.values()]) table.latest = await reread(reach, table.latest);
  }
}
