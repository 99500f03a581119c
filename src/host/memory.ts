import { totalmem } from 'node:os';
import { MEGABYTE } from '../language/limits';

/** Electron compresses pointers, and so keeps the heaps of all threads in one block of this size. */
const ELECTRON_HEAPS = 4096 * MEGABYTE;
const LARGEST_HEAP = 4096 * MEGABYTE;

export interface Machine {
  totalBytes: number;
  /** A container's limit. Without one, Node gives 0, undefined or a huge number, depending on its version. */
  allowedBytes?: number;
  isElectron: boolean;
}

function thisMachine(): Machine {
  return {
    totalBytes: totalmem(),
    allowedBytes: process.constrainedMemory(),
    isElectron: 'electron' in process.versions,
  };
}

/** Half of what the process can have. Beyond all of it, the process is ended with no word to the user. */
function solvingBytes({ totalBytes, allowedBytes, isElectron }: Machine): number {
  return Math.min(totalBytes, allowedBytes || Infinity, isElectron ? ELECTRON_HEAPS : Infinity) / 2;
}

/** The limit on a worker's heap. A worker that reaches it ends alone, and its run says that the memory ran out. */
export function heapMegabytes(machine = thisMachine()): number {
  return Math.floor(Math.min(LARGEST_HEAP, solvingBytes(machine)) / MEGABYTE);
}

/** How many threads there is room for, if each holds `bytes`. */
export function threadsThatFit(bytes: number, machine = thisMachine()): number {
  return Math.max(1, Math.floor(solvingBytes(machine) / bytes));
}
