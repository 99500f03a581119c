import { listed, nameOf, rounded } from './names';
import type { Problem } from './problem';
import type { Note } from '../api/result';
import type { Study, Visit } from './study';

const UNBALANCED = 10;

export function localNote({ startCount }: Problem, hasRunAway: boolean): Note {
  const starts = startCount === 1 ? 'comes from a single start' : `is the best of ${startCount} starts`;
  const rest = hasRunAway
    ? 'Another start kept improving without limit, so this is the best only nearby: add bounds.'
    : 'A better point may exist elsewhere.';
  return {
    code: 'local',
    message: `The problem is not provably convex, so this answer ${starts}. ${rest}`,
    remedy:
      startCount < 100
        ? { label: `Try ${5 * startCount} starts`, option: 'starts', value: String(5 * startCount) }
        : undefined,
  };
}

export function scaleNotes({ scale, atlas, problem }: Study): Note[] {
  if (scale !== 'none' || !atlas.payoff.isComplete) return [];
  const varying = problem.model.objectives
    .map(({ name, unit }, i) => ({ name, unit, spread: atlas.payoff.spreads[i] }))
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

function degenerateNote(problem: Problem, { solution: { side, y } }: Visit): Note {
  const { lower, upper } = problem.programme;
  const names: string[] = [];
  side.forEach((touched, k) => {
    if (touched !== 0 && y[k] === 0 && lower[k] !== upper[k]) names.push(nameOf(problem, k, touched));
  });
  return {
    code: 'degenerate',
    message:
      `This point just touches ${listed([...new Set(names)], 3)}, without being held back. ` +
      'The sensitivities ignore that, so they may be right in one direction only.',
  };
}

/** What is unusual about one point. */
export function pointNotes(problem: Problem, visit: Visit): Note[] {
  const notes: Note[] = [];
  if (visit.geometry === 'corner') {
    const message =
      'This point is a corner: it is held so firmly that a small change in the weights changes nothing. ' +
      'Its MCF is that of an evenly rounded corner.';
    notes.push({ code: 'corner', message });
  } else if (visit.geometry === 'flat' && !visit.solution.isOnFacet) {
    const message = visit.lambda.includes(0)
      ? 'At this edge of the front the slightest weight on an objective that has none moves the point abruptly, ' +
        'so there is no Jacobian.'
      : 'There is no Jacobian here: the problem has no curvature to go by, or a constraint that binds has no slope.';
    notes.push({ code: 'no-jacobian', message });
  } else if (visit.geometry === 'flat') {
    const message =
      'The front is flat here: many points are equally good for these weights, and they trade the objectives ' +
      'at a fixed rate. This one is central among them. Choose along that stretch by preference.';
    notes.push({ code: 'no-bulge', message });
  }
  if (visit.solution.isDegenerate) notes.push(degenerateNote(problem, visit));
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
