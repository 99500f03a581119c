// Small models with discrete variables and at most one continuous one, each also as plain code that enumerates it.
import { dot, list, Random, sum } from '../solver-trials/support/numbers';

export interface RandomModel {
  text: string;
  q: number;
  hasContinuous: boolean;
  /** Every set of choices that leaves room, with the interval that it leaves the continuous variable. */
  choices: { z: number[]; low: number; high: number }[];
  /** Minimised. The continuous variable comes last. */
  values: (z: number[], x: number) => number[];
}

export interface Kind {
  q: number;
  isLinear: boolean;
  hasContinuous: boolean;
  /** How many discrete variables. */
  n: number;
}

const DOMAINS = [
  { text: 'binary', values: [0, 1] },
  { text: 'integer in [0, 3]', values: [0, 1, 2, 3] },
  { text: 'integer in [-2, 2]', values: [-2, -1, 0, 1, 2] },
  { text: 'in {0.5, 1, 2.5}', values: [0.5, 1, 2.5] },
];

/** Every objective is convex in the continuous variable. */
export function randomModel(seed: number, { q, isLinear, hasContinuous, n }: Kind): RandomModel {
  const random = new Random(seed);
  const digits = random.whole(0, 2);
  const number = (reach: number) => Number(random.between(-reach, reach).toFixed(digits));
  const domains = list(n, () => DOMAINS[random.whole(0, DOMAINS.length - 1)]);
  const line = (row: number[]) => row.map((a, j) => `(${a})*z${j}`).join(' + ');
  const objectives = list(q, (i) => {
    const [row, centre, shift] = [list(n, () => number(6)), list(n, () => number(2)), list(n, () => number(0.6))];
    const slope = hasContinuous ? (i % 2 ? -1 : 1) * random.whole(1, 5) : 0;
    const sign = random.chance(0.3) ? -1 : 1;
    const squares = centre.map((c, j) => `(z${j} - (${c}))^2`).join(' + ');
    const own = !hasContinuous ? '0' : isLinear ? `(${slope})*x` : `(x - (${slope}) - (${line(shift)}))^2`;
    const formula = `${line(row)} + ${own}${isLinear ? '' : ` + ${squares} + (z0 - z1)^2`}`;
    return {
      text: sign > 0 ? `minimize f${i} = ${formula}` : `maximize f${i} = -(${formula})`,
      value: (z: number[], x: number) =>
        dot(row, z) +
        (!hasContinuous ? 0 : isLinear ? slope * x : (x - slope - dot(shift, z)) ** 2) +
        (isLinear ? 0 : sum(centre.map((c, j) => (z[j] - c) ** 2)) + (z[0] - z[1]) ** 2),
    };
  });
  const rules = list(random.whole(1, 3), () => ({
    row: list(n, () => random.whole(-3, 3)),
    slope: hasContinuous ? random.whole(-2, 2) : 0,
    most: random.whole(0, 5),
  }));
  const designs = domains.reduce<number[][]>(
    (all, { values }) => all.flatMap((z) => values.map((v) => [...z, v])),
    [[]],
  );
  const choices = designs.flatMap((z) => {
    let [low, high] = hasContinuous ? [-3, 3] : [0, 0];
    for (const { row, slope, most } of rules) {
      const room = most - dot(row, z);
      if (slope > 0) high = Math.min(high, room / slope);
      else if (slope < 0) low = Math.max(low, room / slope);
      else if (room < 0) return [];
    }
    return low <= high ? [{ z, low, high }] : [];
  });
  const text = [
    ...domains.map((domain, j) => `var z${j} ${domain.text}`),
    hasContinuous ? 'var x in [-3, 3]' : '',
    ...objectives.map((objective) => objective.text),
    ...rules.map(
      ({ row, slope, most }) => `subject to ${line(row)}${hasContinuous ? ` + (${slope})*x` : ''} <= ${most}`,
    ),
  ].join('\n');
  return { text, q, hasContinuous, choices, values: (z, x) => objectives.map(({ value }) => value(z, x)) };
}

/** The least of a convex function on an interval, by ternary search. */
function leastOn(f: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < 70 && low < high; step++) {
    const [a, b] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    [low, high] = f(a) <= f(b) ? [low, b] : [a, high];
  }
  return f(low);
}

/** The least of a convex function of the objectives, over all choices or only these. */
export function least({ choices, values }: RandomModel, score: (f: number[]) => number, only?: number[]): number {
  const among = choices.filter(({ z }) => !only || z.every((value, j) => value === only[j]));
  return Math.min(...among.map(({ z, low, high }) => leastOn((x) => score(values(z, x)), low, high)));
}

/** By how much some design is better than these values in every objective. */
export const leadOver = (model: RandomModel, f: number[]) =>
  -least(model, (g) => Math.max(...g.map((v, i) => v - f[i])));

/** The distinct non-dominated values, with the continuous variable at so many steps. */
export function sampledFront({ choices, values }: RandomModel, steps = 1): number[][] {
  const all = choices
    .flatMap(({ z, low, high }) => list(low < high ? steps + 1 : 1, (k) => values(z, low + ((high - low) * k) / steps)))
    .sort((a, b) => sum(a) - sum(b));
  const front: number[][] = [];
  for (const f of all) if (!front.some((g) => g.every((value, i) => value <= f[i] + 1e-9))) front.push(f);
  return front;
}
