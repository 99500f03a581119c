export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  sourceBytes: 5 * MEGABYTE,
  tableBytes: 250 * MEGABYTE,
  nesting: 200,
  objectives: 20,
  variables: 200_000,
  labels: 1_000_000,
  terms: 10_000_000,
  gridPoints: 1_000_000,
} as const;
