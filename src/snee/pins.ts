import type { Point } from '../api/result';
import type { Pin } from '../language/model';
import { Failure } from '../pareto/failure';
import type { ParetoPoint } from '../pareto/point';
import { SAME_VALUE } from '../pareto/tolerances';
import { normalised } from '../search/simplex';
import { bestChoice } from './discrete/best';
import { locate } from './discrete/weights';
import { pointOf } from './points';
import type { Run } from './run';
import type { Evaluation, ScaledProblem } from './scaled-problem';
import { standingOf } from './support';
import { SAME_POINT } from './tolerances';
import { loosened, solveWithin } from './within';

/** Weights are tried with these many digits, the fewest first. */
const WEIGHT_DIGITS = [3, 6, 9];
/** Limits are tried from this many digits of the range, to this many. */
const FEWEST_DIGITS = 2;
const MOST_DIGITS = 10;
/** An objective can be left without a limit if it has this share of the weight: the others then settle it well. */
const FREE_SHARE = 0.1;

/** The point that an `at` line names, or a `Failure`. */
export function solvePin(scaled: ScaledProblem, pin: Pin): Evaluation {
  if (pin.lambda) return scaled.problem.choices ? bestChoice(scaled, pin.lambda) : scaled.solve(pin.lambda);
  const point = solveWithin(scaled, pin.limits);
  return scaled.evaluate(scaled.lambdaOf(point.weights), point);
}

/** A full point that may not have been found by weights. */
export function supportedPoint(scaled: ScaledProblem, evaluation: Evaluation): Point {
  const located = scaled.problem.choices && locate(scaled, evaluation.point);
  if (located) return { ...pointOf(scaled, located.evaluation), supported: located.supported };
  return { ...pointOf(scaled, evaluation), supported: standingOf(scaled, evaluation.point) !== 'beaten' };
}

/** Adds the file's named `at` lines. One that has no point is left out, with a note. */
export function addCandidates(run: Run): void {
  const { scaled, result } = run;
  const faults: string[] = [];
  const candidates = scaled.problem.model.points.flatMap(({ name, place, ...pin }) => {
    if (name === undefined) return [];
    try {
      const evaluation = solvePin(scaled, pin);
      return {
        name,
        line: place.line,
        ...(pin.lambda ? pointOf(scaled, evaluation) : supportedPoint(scaled, evaluation)),
      };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      faults.push(`“${name}”, on line ${place.line}, is left out. ${error.message}`);
      return [];
    }
  });
  result.candidates = candidates;
  if (faults.length > 0) run.note({ code: 'lost-candidate', message: faults.join(' ') });
}

/** Limits on all objectives but one, as round as they can be without moving the point. */
function limitsOf(scaled: ScaledProblem, point: ParetoPoint): Pin {
  const { units } = scaled.payoff;
  const shares = normalised(point.weights.map((weight, i) => weight * units[i]));
  const free = shares.findLastIndex((share) => share >= Math.min(FREE_SHARE, Math.max(...shares)));
  const ceilings = units.map((unit, i) => {
    const rounded = (digits: number): number => loosened(point, i, Math.floor(Math.log10(unit)) - digits);
    let digits = FEWEST_DIGITS;
    while (digits < MOST_DIGITS && rounded(digits) - point.values[i] > SAME_VALUE * unit * shares[free]) digits++;
    return rounded(digits);
  });
  const values = scaled.outcomes(ceilings);
  return { limits: values.flatMap((value, objective) => (objective === free ? [] : { objective, value })) };
}

/**
 * An `at` line that has been seen to give this point back. With two objectives one limit says most. With more, weights
 * are shorter, where they lead to the point.
 */
export function pinFor(scaled: ScaledProblem, { lambda, point }: Evaluation): Pin | undefined {
  const { units } = scaled.payoff;
  const byWeights = WEIGHT_DIGITS.map((digits) => ({
    lambda: lambda.map((weight) => Number(weight.toPrecision(digits))),
  }));
  const pins = scaled.q === 2 ? [limitsOf(scaled, point), ...byWeights] : [...byWeights, limitsOf(scaled, point)];
  return pins.find((pin) => {
    try {
      const { values } = solvePin(scaled, pin.lambda ? { lambda: normalised(pin.lambda) } : pin).point;
      return units.every((unit, i) => Math.abs(values[i] - point.values[i]) <= SAME_POINT * unit);
    } catch (error) {
      if (error instanceof Failure) return false;
      throw error;
    }
  });
}
