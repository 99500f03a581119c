import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import type { Request } from '../../../src/api/request';
import type { Result } from '../../../src/api/result';

type Options = Partial<Request>;
type Numbers = number | null | undefined | Numbers[];

const readFile = (path: string) => readFileSync(new URL(`../../../examples/${path}`, import.meta.url));

export const example = (name: string) => readFile(`${name}.moo`).toString();

/** Every run has a new engine, so that none can lean on another. */
export const run = (text: string, request: Request) => new Engine().run({ text, readFile }, request);

export function solved(text: string, request: Request) {
  const result = run(text, request);
  expect(result.status, result.message ?? result.diagnostics[0]?.message).toBe('ok');
  return result;
}

export function pointAt(text: string, lambda: number[], options: Options = {}) {
  const result = solved(text, { command: 'at', lambdas: [lambda], ...options });
  return { ...result.point!, notes: noteCodes(result) };
}

export function kneeOf(text: string, options: Options = {}) {
  const result = solved(text, { command: 'knee', ...options });
  return { ...result.knee!, notes: noteCodes(result) };
}

export const frontOf = (text: string, options: Options = {}) => solved(text, { command: 'front', ...options }).front!;

export const noteCodes = (result: Result) => result.notes.map((note) => note.code);

function expectWithin(got: Numbers, expected: Numbers, allowed: (value: number, all: number[]) => number) {
  const [actual, wanted] = [got, expected].map((numbers) => [numbers].flat(3) as number[]);
  const holds =
    actual.length === wanted.length &&
    actual.every(Number.isFinite) &&
    wanted.every((value, i) => Math.abs(actual[i] - value) <= allowed(value, wanted));
  expect(holds, `${JSON.stringify(got)} should be ${JSON.stringify(expected)}`).toBe(true);
}

/** Relative to the largest expected entry, or absolute if all are below 1. */
export function expectNear(got: Numbers, expected: Numbers, tolerance = 1e-6) {
  expectWithin(got, expected, (_, all) => tolerance * Math.max(1, ...all.map(Math.abs)));
}

/** Relative to each expected entry, however small. */
export function expectDigits(got: Numbers, expected: Numbers, tolerance = 1e-6) {
  expectWithin(got, expected, (value) => tolerance * Math.abs(value));
}
