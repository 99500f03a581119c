import type { Result } from '../api/result';
import { isDiscrete, isTable } from './choices';
import { formatNumber } from './format';

/** A bound is rounded up, to two digits, so that it stays a bound. */
function formatGap(gap: number): string {
  const step = 10 ** (Math.floor(Math.log10(100 * gap)) - 1);
  return `${formatNumber(step * Math.ceil(Number(((100 * gap) / step).toPrecision(12))), 2)}%`;
}

/** Whether no design can be better than what the result says, as against none that was found. */
export function isProven({ certainty, convex }: Result): boolean {
  return certainty ? certainty === 'proven' : Boolean(convex);
}

/** How sure the answer of a model with choices is. */
export function describeCertainty(result: Result): string | undefined {
  const { certainty, gap, status, knee, point, front } = result;
  const hasDesign = Boolean(knee ?? point);
  if (!isDiscrete(result) || !(hasDesign || front?.length)) return undefined;
  if (status !== 'ok' || certainty === 'stopped') {
    if (!hasDesign) return 'Not proven: the search was stopped, so designs may be missing from this front.';
    const stopped = 'Not proven: the search was stopped';
    if (gap === undefined) return `${stopped}, and it is not known how much better another design may be.`;
    return gap > 0
      ? `${stopped}. Another design’s weighted sum may be better, by at most ${formatGap(gap)}.`
      : `${stopped}, though no design has a better weighted sum.`;
  }
  if (certainty === 'local')
    return hasDesign
      ? 'Not proven: this is the best that local searches found, and a better design may exist.'
      : 'Not proven: these are the best that local searches found, and better designs may exist.';
  if (certainty !== 'proven') return undefined;
  return isTable(result)
    ? 'Proven: every usable row was compared.'
    : 'Proven: every other choice was tried or ruled out.';
}
