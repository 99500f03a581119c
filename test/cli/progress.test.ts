import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/terminal';

afterEach(() => vi.unstubAllEnvs());

function written(terminal, stream) {
  vi.stubEnv('TERM', terminal);
  const parts = [];
  const line = new ProgressLine({ ...stream, write: (text) => parts.push(text) > 0 });
  line.show({ phase: 'Searching', fraction: 0.257 });
  line.clear();
  return parts;
}

test('progress rewrites one line of a terminal, and leaves nothing behind', () => {
  expect(written('xterm', { isTTY: true, columns: 80 })).toEqual(['\r\x1b[KSearching… 25%', '\r\x1b[K']);
  expect(written('xterm', { isTTY: true, columns: 5 })[0]).toBe('\r\x1b[KSear');
});

test('progress stays out of pipes and dumb terminals', () => {
  expect(written('xterm', { isTTY: false })).toEqual([]);
  expect(written('dumb', { isTTY: true, columns: 80 })).toEqual([]);
});
