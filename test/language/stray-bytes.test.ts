import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodingOf, strayBytes } from '../../src/language/decode';

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test('one stray byte beside one accent spoils neither, and is named', () => {
  const bytes = bytesOf('var coût\r\n# caf', [0xe9], '\n');
  expect(decodeText(bytes)).toBe('var coût\r\n# caf\ufffd\n');
  expect(strayBytes(bytes)).toMatchObject([
    { line: 2, column: 6, endColumn: 7, message: expect.stringMatching(/0xE9.*'é'/) },
  ]);
});

test.each(['„Maß“', 'm² × coût', 'É”, é'])('%s in Windows-1252 has no stray bytes', (text) => {
  const bytes = Buffer.from(text.replace('„', '\x84').replace('“', '\x93').replace('”', '\x94'), 'latin1');
  expect([encodingOf(bytes), decodeText(bytes), strayBytes(bytes)]).toEqual(['windows-1252', text, []]);
});

test('a replacement character that was saved as UTF-8 is no stray byte', () => {
  const bytes = bytesOf('é \ufffd \ufffd');
  expect([decodeText(bytes), strayBytes(bytes)]).toEqual(['é \ufffd \ufffd', []]);
});

test('every stray byte is found at its own line and column', () => {
  const sound = fc.array(fc.constantFrom('a', 'é', 'λ', '€', '😀', '\ufffd'), { maxLength: 5 });
  const stray = fc.constantFrom([0xe9], [0x80], [0xff], [0xe2, 0x82], [0xf0, 0x9f, 0x98], [0xef, 0xbf]);
  fc.assert(
    fc.property(fc.array(fc.tuple(sound, stray), { maxLength: 20 }), (lines) => {
      const bytes = bytesOf('\ufeff', ...lines.flatMap(([text, broken]) => [text.join(''), broken, ' é\n']));
      expect(
        strayBytes(bytes).map(({ line, column, message }) => [line, column, Number(/0x../.exec(message))]),
      ).toEqual(lines.map(([text, [first]], k) => [k + 1, text.join('').length + 1, first]));
    }),
    { seed: 5, numRuns: 200 },
  );
});
