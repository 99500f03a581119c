import { Unzip, UnzipInflate, unzipSync } from 'fflate/browser';
import { LIMITS, MEGABYTE } from '../limits';
import { TableFault } from './sheet';

/** Packed bytes are unpacked this many at a time, and each grows by at most about a thousand times. */
const CHUNK = 2 ** 13;

export function damaged(): TableFault {
  return new TableFault(' is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.');
}

/** The parts of a ZIP file, unpacked when they are asked for. Together they stay within the limit for a table. */
export class Archive {
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Undefined if there is no such part. Names match in any letter case. */
  text(name: string): string | undefined {
    const isWanted = (other: string): boolean => other.replaceAll('\\', '/').toLowerCase() === name.toLowerCase();
    try {
      const parts = unzipSync(this.bytes, {
        filter: (part) => {
          if (!isWanted(part.name)) return false;
          this.requireRoom((this.unpacked += part.originalSize));
          this.measure(isWanted, part.originalSize);
          return true;
        },
      });
      const [part] = Object.values(parts);
      return part && new TextDecoder().decode(part);
    } catch (thrown) {
      throw thrown instanceof TableFault ? thrown : damaged();
    }
  }

  private requireRoom(size: number): void {
    if (size <= LIMITS.tableBytes) return;
    const message =
      ` unpacks to more than ${LIMITS.tableBytes / MEGABYTE} MB, ` +
      `which is the limit. Save the columns that you need as CSV.`;
    throw new TableFault(message, 'limit');
  }

  /** A part may be far larger than it says, which only unpacking it bit by bit shows in time. */
  private measure(isWanted: (name: string) => boolean, declared: number): void {
    let size = 0;
    const stream = new Unzip((part) => {
      if (!isWanted(part.name)) return;
      part.ondata = (_, data) => void (size += data?.length ?? 0);
      part.start();
    });
    stream.register(UnzipInflate);
    for (let from = 0; from < this.bytes.length; from += CHUNK) {
      stream.push(this.bytes.subarray(from, from + CHUNK));
      if (size > declared) throw damaged();
    }
  }
}
