import type { Request } from '../../src/api/request';
import type { Result } from '../../src/api/result';
import type { Run } from '../../src/extension/panel/messages';
import { isDiscrete } from '../../src/report/choices';
import { choiceFrontRequest } from '../../src/report/requests';
import { solve } from '../host';

/** The seconds for tracing a front, which only adds to the picture. */
const FRONT_SECONDS = 20;

export interface Comparison {
  trial: Result;
  /** The text that the copy was made from, solved as the copy is. Absent where the run's own result is just that. */
  baseline?: Result;
  /** Whether that text is not the run's. */
  isApart: boolean;
}

/** Solves a scratch copy and what it is compared with, so that the two differ by the user's edits alone. */
export class Trials {
  private turn = 0;
  private kept?: { key: string; result: Result };

  dropAnswers(): void {
    this.turn++;
  }

  forget(): void {
    this.kept = undefined;
  }

  /** Reports the recommended points first, and again with each front. */
  async compare(
    { result: shown, run }: { result: Result; run: Run },
    { base, text }: { base: string; text: string },
    report: (comparison: Comparison) => void,
  ): Promise<void> {
    const turn = ++this.turn;
    const ask = async (source: string, request: Request): Promise<Result | undefined> => {
      const result = await solve(run, 'what-if', request, source);
      return turn === this.turn ? result : undefined;
    };
    const withFront = async (source: string, found: Result): Promise<Result | undefined> => {
      if (found.status !== 'ok' || !found.knee || found.grid || found.front) return found;
      const traced: Request = isDiscrete(found) ? { ...choiceFrontRequest(found), plots: false } : { command: 'front' };
      const part = await ask(
        source,
        found.convex && !isDiscrete(found)
          ? { command: 'subfront', lambdas: [found.knee.lambda], plots: true, seeds: found.seeds }
          : { ...traced, timeLimit: FRONT_SECONDS, seeds: found.seeds },
      );
      return part && (part.status === 'ok' ? { ...found, grid: part.grid, front: part.front } : found);
    };
    const isApart = base !== run.text;
    const key = `${run.id} ${base}`;
    const keep = (result: Result): void => {
      if (result.status !== 'time-limit') this.kept = { key, result };
    };

    const found = await ask(text, { command: 'knee' });
    if (!found) return;
    let baseline = this.kept?.key === key ? this.kept.result : undefined;
    // The copy starts from the better points that the run ended with, and the run itself may not have.
    const needsBaseline = isApart || (shown.status === 'ok' && Boolean(shown.seeds?.length));
    if (needsBaseline && !baseline && found.status === 'ok') {
      baseline = await ask(base, { command: 'knee' });
      if (!baseline) return;
      keep(baseline);
    }
    report({ trial: found, baseline, isApart });
    const trial = await withFront(text, found);
    if (!trial) return;
    report({ trial, baseline, isApart });
    const traced = isApart && baseline && (await withFront(base, baseline));
    if (!traced) return;
    keep(traced);
    report({ trial, baseline: traced, isApart });
  }
}
