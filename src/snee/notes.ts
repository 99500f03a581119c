import { listed, rounded } from '../pareto/wording';
import type { Note } from '../api/result';
import type { ScaledProblem, Evaluation } from './scaled-problem';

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
        `so ${wide.name} outweighs it just through the choice of units. ` +
        'Scale by range for an answer that does not depend on units.',
      remedy: { label: 'Scale by range', option: 'scale', value: 'range' },
    },
  ];
}

function degenerateNote(names: string[]): Note {
  return {
    code: 'degenerate',
    message:
      `This point just touches ${listed(names, 3)}, without being held back. ` +
      'The sensitivities ignore that, so they may be right in one direction only.',
  };
}

/** What is unusual about one point. */
export function pointNotes({ problem }: ScaledProblem, evaluation: Evaluation): Note[] {
  const notes: Note[] = [];
  const { isOnFacet, touching } = problem.explain(evaluation.point);
  if (evaluation.geometry === 'corner') {
    const message =
      'This point is a corner: it is held so firmly that a small change in the weights changes nothing. ' +
      'Its MCF is that of an evenly rounded corner.';
    notes.push({ code: 'corner', message });
  } else if (evaluation.geometry === 'flat' && !isOnFacet) {
    const message = evaluation.lambda.includes(0)
      ? 'At this edge of the front the slightest weight on an objective that has none moves the point abruptly, ' +
        'so there is no Jacobian.'
      : 'There is no Jacobian here: the problem has no curvature to go by, or a constraint that binds has no slope.';
    notes.push({ code: 'no-jacobian', message });
  } else if (evaluation.geometry === 'flat') {
    const message =
      'The front is flat here: many points are equally good for these weights, and they trade the objectives ' +
      'at a fixed rate. This one is central among them. Choose along that stretch by preference.';
    notes.push({ code: 'no-bulge', message });
  }
  if (touching.length > 0) notes.push(degenerateNote(touching));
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
  message:
    'No part of the front bulges out beyond the straight span between its ends, so the knee is an end of it. ' +
    'Choose a compromise from the whole front, or by setting limits on the objectives.',
};

export const INFINITE_MCF: Note = {
  code: 'infinite-mcf',
  message:
    'At all the weights tried, some objective does not answer to the weights at all, so none is better balanced than ' +
    'another. This point is optimal for its weights, but it is no knee. ' +
    'Look for an objective that is constant or pinned.',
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
