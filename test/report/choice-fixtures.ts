// Results written by hand, small enough to check every word by eye.
const place = { line: 1, column: 1, endLine: 1, endColumn: 2 };

export const objective = (name, unit, sense = 'minimize') => ({ name, unit, sense, scale: 1, line: 1 });

export const fullPoint = (sample, more = {}) => ({
  jacobian: sample.f.map(() => sample.f.map(() => 0)),
  mcf: 1,
  corner: true,
  active: [],
  residual: 0,
  slacks: [],
  ...sample,
  ...more,
});

/** `blocks` need only a name, a kind and any labels or size. */
export function resultOf(blocks, objectives, more) {
  let offset = 0;
  const laid = blocks.map(({ size = 1, ...block }) => {
    offset += size;
    return { ...block, size, offset: offset - size, shape: size > 1 ? [size] : [], place };
  });
  const variables = laid.flatMap(({ name, size, labels }) =>
    size === 1 ? name : Array.from({ length: size }, (_, k) => `${name}[${labels?.[0][k] ?? k + 1}]`),
  );
  return {
    format: 1,
    status: 'ok',
    diagnostics: [],
    notes: [],
    seconds: 0,
    objectives,
    blocks: laid,
    variables,
    ...more,
  };
}

export const lone = (x, f, piece, more = {}) => ({ lambda: [0.5, 0.5], f, x, piece, supported: true, mcf: 1, ...more });

/** Depots to open, and a fleet. The third design is one that no weights reach. */
export function depots(name = 'open', labels = [['Leeds', 'York', 'Hull']]) {
  const front = [
    lone([0, 1, 0, 2], [100, 90], 0),
    lone([1, 0, 0, 2], [120, 40], 1),
    lone([1, 0, 1, 3], [200, 35], 2, { supported: false }),
    lone([1, 1, 1, 3], [260, 10], 3),
  ];
  const knee = fullPoint(front[1], {
    trades: [
      [-1, 2.5],
      [16, -1],
    ],
    steps: [
      [-20, 50],
      [80, -5],
    ],
    neighbours: [front[0], front[2]],
  });
  return resultOf(
    [
      { name, kind: 'binary', size: 3, ...(labels && { labels }) },
      { name: 'vans', kind: 'integer' },
    ],
    [objective('cost', '€'), objective('travel', 'km')],
    {
      certainty: 'proven',
      payoff: { table: [front[0].f, front[3].f], best: [100, 10], worst: [260, 90] },
      knee,
      even: knee,
      recommended: { ...knee, basis: 'knee' },
      bulge: 0.25,
      front,
    },
  );
}

/** One row of a table for each `cells`, with `a` and `b` as its objectives. The second is recommended. */
export function tableResult(rows, table = 'trials.csv') {
  const front = rows.map((cells, k) => {
    const trial = { row: k + 1, line: k + 2, label: cells.name ?? `row ${k + 1}`, cells };
    return lone([k + 1], [cells.a, cells.b], k, { choices: { trial } });
  });
  const [first, last] = [front[0].f, front.at(-1).f];
  const knee = fullPoint(front[1]);
  return resultOf([{ name: 'trial', kind: 'choice', table }], [objective('a'), objective('b')], {
    certainty: 'proven',
    payoff: { table: [first, last], best: [first[0], last[1]], worst: [last[0], first[1]] },
    knee,
    recommended: { ...knee, basis: 'knee' },
    front,
  });
}
