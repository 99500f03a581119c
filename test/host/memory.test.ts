import { expect, test } from 'vitest';
import { heapMegabytes, threadsThatFit } from '../../src/host/memory';

const GIGABYTE = 2 ** 30;
const LARGE = { totalBytes: 64 * GIGABYTE, isElectron: false };

test.each([
  ['no limit, as 0', { allowedBytes: 0 }, 4096, 32],
  ['no limit, as a huge number', { allowedBytes: 2 ** 64 }, 4096, 32],
  ['4 GB in all', { totalBytes: 4 * GIGABYTE }, 2048, 2],
  ['a container of 1 GB', { allowedBytes: GIGABYTE }, 512, 1],
  ['Electron', { isElectron: true }, 2048, 2],
])('a machine with %s', (_, change, heap, threads) => {
  const machine = { ...LARGE, ...change };
  expect([heapMegabytes(machine), threadsThatFit(GIGABYTE, machine)]).toEqual([heap, threads]);
});
