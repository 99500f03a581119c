import type { Model } from '../../language/model';
import type { Clock } from '../clock';
import type { Verdict } from '../failure';
import type { Ends, Numbering } from '../names';
import type { Goal } from '../problem';
import { conflictVerdict, marksOn } from '../verdicts';
import { listed } from '../wording';
import { Block } from './block';
import { Designs } from './designs';
import { isWithin } from './goals';

/** Something that a design must meet: a constraint, or an objective's having a value within its limit. */
interface Demand {
  index: number;
  isMet(block: Block, k: number): boolean;
}

/** Each member of a conflict costs a look at every design, so past this many the rest are not thinned. */
const MOST_ROUNDS = 50;

function demandsOf({ model, n, q }: Numbering, limits: readonly number[]): Demand[] {
  const constraints = model.constraints.map((_, c): Demand => ({
    index: n + q + c,
    isMet: (block, k) => block.slack(c, k) >= 0,
  }));
  const objectives = model.objectives.map(({ node, sense }, i): Demand => {
    const sign = sense === 'maximize' ? -1 : 1;
    return {
      index: n + i,
      isMet: ({ values, errors }, k) =>
        Number.isFinite(values[node][k]) && isWithin(sign * values[node][k], errors[node][k], limits[i]),
    };
  });
  return [...constraints, ...objectives];
}

/** The most demands, from the first on, that any one design meets. */
function mostMet(model: Model, designs: Designs, demands: Demand[], clock: Clock): number {
  let most = 0;
  for (const block = new Block(model, designs); most < demands.length - 1 && block.advance(clock);) {
    for (let k = 0; k < block.size; k++) {
      let met = 0;
      while (met < demands.length && demands[met].isMet(block, k)) met++;
      most = Math.max(most, met);
    }
  }
  return most;
}

/**
 * Of demands that no design meets together, some of which none can be spared (Chinneck's additive method). The first
 * that cannot join those before it is needed, and those after it are not.
 */
function conflictAmong(model: Model, designs: Designs, demands: Demand[], clock: Clock): Demand[] {
  const needed: Demand[] = [];
  let rest = demands;
  while (rest.length > 0 && needed.length < MOST_ROUNDS) {
    const next = mostMet(model, designs, [...needed, ...rest], clock) - needed.length;
    if (next >= 0) needed.push(rest[next]);
    rest = rest.slice(0, Math.max(0, next));
  }
  return [...needed, ...rest].sort((a, b) => a.index - b.index);
}

/** Why no design meets a goal. */
export function diagnose(model: Model, { bounds, limits = [] }: Goal, clock: Clock): Verdict {
  const [n, q] = [model.variables.length, model.objectives.length];
  const numbering = { model, n, q };
  const ends: Ends = {
    lower: model.lower.map((end, j) => Math.max(end, bounds?.lower[j] ?? end)),
    upper: model.upper.map((end, j) => Math.min(end, bounds?.upper[j] ?? end)),
  };
  const designs = new Designs(model, bounds);
  const empty = designs.domains.findIndex(({ count }) => count === 0);
  const members =
    empty >= 0
      ? [-1, 1].map((side) => ({ index: empty, side }))
      : conflictAmong(model, designs, demandsOf(numbering, limits), clock).map(({ index }) => ({ index, side: 1 }));
  const valueless = members.filter(({ index }) => index >= n && index < n + q && !(limits[index - n] < Infinity));
  const verdict = conflictVerdict(numbering, ends, members, true);
  if (valueless.length === 0) return verdict;
  const names = valueless.map(({ index }) => model.objectives[index - n].name);
  const others = verdict.conflict?.filter((name) => !names.includes(name)) ?? [];
  const message =
    `No design ${others.length > 0 ? `that meets ${listed(others)} ` : ''}has a finite value of ${listed(names)}. ` +
    'Look for a division by zero, or a root or logarithm of a negative number.';
  return { ...verdict, message, marks: marksOn(numbering, members, message) };
}
