import type { ParetoPoint } from '../pareto/point';
import { SAME_VALUE } from '../pareto/tolerances';
import { listed, rounded } from '../pareto/wording';
import type { Note } from '../api/result';
import type { ScaledProblem, Evaluation } from './scaled-problem';
import type { Even } from './even';
import { hasNoBulge } from './shape';
import { standingAmong, standingOf } from './support';

/** Spreads that differ by more than this factor let one objective decide almost alone. */
const UNBALANCED = 10;

export function scaleNotes({ scale, payoff, problem }: ScaledProblem): Note[] {
  if (scale !== 'none' || !payoff.isComplete) return [];
  const varying = problem.model.objectives
    .map(({ name, unit }, i) => ({ name, unit, spread: payoff.spreads[i] }))
    .filter(({ spread }) => spread > 0)
    .sort((a, b) => b.spread - a.spread);
  const [wide, narrow] = [varying.at(0), varying.at(-1)];
  if (!wide || !narrow || wide.spread <= UNBALANCED * narrow.spread) return [];
  const amount = ({ spread, unit }: typeof wide): string => rounded(spread) + (unit ? ` ${unit}` : '');
  return [
    {
      code: 'unbalanced-scales',
      message:
        `${wide.name} ranges over ${amount(wide)} and ${narrow.name} over only ${amount(narrow)}, ` +
        `so a weight on ${wide.name} counts for far more, just through the choice of units. ` +
        'Scaled by range, the weights and the knee do not depend on units.',
      remedy: { label: 'Scale by range', option: 'scale', value: 'range' },
    },
  ];
}

/** A share of the way from worst to best. It is 0% only if it is none. */
function percent(reach: number): string {
  return reach < 0.005 && reach > SAME_VALUE ? 'under 1%' : `${Math.round(100 * Math.max(0, reach))}%`;
}

export function lopsidedNote({ problem }: ScaledProblem, { extent, even }: Even, knee: ParetoPoint): Note {
  const reaches = extent.reaches(knee);
  const least = Math.min(...reaches);
  const { name } = problem.model.objectives[extent.varying[reaches.indexOf(least)]];
  return {
    code: 'lopsided',
    message:
      `At the scales that you chose, the knee gets ${percent(least)} of the way from worst to best on ${name}. ` +
      `The even point gets ${percent(extent.leastReach(even))} on its weakest objective.`,
  };
}

export interface NoteSettings {
  /** What to call the point, as the start of a sentence. */
  subject?: string;
  /** Other points of the front. */
  known?: ParetoPoint[];
  /** Whether to say less, and not to search the front for what more could be said. */
  isQuick?: boolean;
}

function cornerNote(scaled: ScaledProblem, { point }: Evaluation, isTouching: boolean, settings: NoteSettings): Note {
  const { subject = 'This point', known = [], isQuick } = settings;
  const isAlone =
    !isTouching &&
    !(isQuick && !scaled.problem.isConvex) &&
    standingAmong(point, known, scaled.problem.typical) === 'alone' &&
    standingOf(scaled, point) === 'alone';
  const held = isAlone ? ', held so firmly that a small change in the weights changes nothing' : '';
  return { code: 'corner', message: `${subject} is a corner of the front${held}.` };
}

function facetNote(scaled: ScaledProblem, { point }: Evaluation, settings: NoteSettings): Note {
  const { subject = 'This point', known = [], isQuick } = settings;
  const isAllFlat = !isQuick && hasNoBulge(scaled, [point, ...known]);
  return {
    code: isAllFlat ? 'no-bulge' : 'flat-stretch',
    message:
      `${subject} lies on a flat stretch of the front: many points are equally good for its weights, ` +
      'and they trade the objectives at a fixed rate. Choose among them by preference.',
  };
}

/** What is unusual about one point. */
export function pointNotes(scaled: ScaledProblem, evaluation: Evaluation, settings: NoteSettings = {}): Note[] {
  const { subject = 'This point' } = settings;
  const notes: Note[] = [];
  const { isOnFacet, touching, receding } = scaled.problem.explain(evaluation.point);
  if (receding !== undefined) {
    const name = scaled.problem.model.variables[receding];
    const message =
      `${subject} lies far along an asymptote: it improves, by less and less, the further ${name} moves from zero. ` +
      `What is left to gain is too little to measure, so the value of ${name} is arbitrary. Give it a bound.`;
    notes.push({ code: 'asymptote', message });
  }
  if (evaluation.geometry === 'corner') {
    if (!scaled.problem.choices) notes.push(cornerNote(scaled, evaluation, touching.length > 0, settings));
  } else if (evaluation.geometry === 'flat' && !isOnFacet) {
    const message = evaluation.lambda.includes(0)
      ? `${subject} has no Jacobian: the slightest weight on an objective that has none moves it abruptly.`
      : `${subject} has no Jacobian: the problem has no curvature to go by there, or a binding constraint no slope.`;
    notes.push({ code: 'no-jacobian', message });
  } else if (evaluation.geometry === 'flat') {
    notes.push(facetNote(scaled, evaluation, settings));
  }
  if (touching.length > 0) {
    const message =
      `${subject} just touches ${listed(touching, 3)}, without being held back. ` +
      'Its Jacobian ignores that, so it may be right in one direction only.';
    notes.push({ code: 'degenerate', message });
  }
  return notes;
}

export function skippedNote(skipped: number, tried: number): Note {
  return {
    code: 'skipped-weights',
    message:
      `${skipped} of the ${tried} weightings tried have no solution, or none that was found, and are left out. ` +
      'Usually an objective can improve without limit there: bounds on the variables would stop it.',
  };
}

export const NO_TRADEOFF: Note = {
  code: 'no-tradeoff',
  message:
    'The objectives do not pull against each other: one point is best for all of them, so there is nothing to trade.',
};

export const NO_BULGE: Note = {
  code: 'no-bulge',
  message: 'No part of the front bulges out, so the knee lies on its edge.',
};

export const INFINITE_MCF: Note = {
  code: 'infinite-mcf',
  message:
    'At all the weights tried the MCF is infinite or does not exist, so it tells none of them from another. ' +
    'The point given as the knee is just the best for its weights.',
};

export const FLAT_NEIGHBORHOOD: Note = {
  code: 'flat-neighborhood',
  message:
    'Near the centre, some change of the weights changes no objective, so the ellipsoid has no end in that direction.',
  remedy: { label: 'Use a ball', option: 'shape', value: 'ball' },
};

export const BEST_SO_FAR: Note = {
  code: 'best-so-far',
  message: 'The run ended early. This is the best found so far, not the final answer.',
};
