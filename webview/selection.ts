import type { Result, Selected } from '../src/api/result';
import type { Run } from '../src/extension/panel/messages';
import { type Pick, resolvePick, SELECTED } from '../src/report/picks';
import { isDiscrete } from '../src/report/choices';
import { leadOf } from '../src/report/lead';
import type { Spot } from '../src/report/plot/figure';
import { remember, saved, solve } from './host';
import { coalesced } from './input';
import { watcher } from './watcher';

/** A pick is saved with every change, so it carries a design of at most this many variables. */
const MOST_SAVED_VARIABLES = 2000;

/** What an earlier version saved in place of a pick. */
function formerPick(): Pick | undefined {
  if (saved.lambda) return { by: 'weights', lambda: saved.lambda };
  return saved.choice?.knee === undefined ? undefined : { by: 'knee', rank: saved.choice.knee };
}

/** The one design that all the tabs show. It starts as the recommendation. */
class Selection {
  pick = saved.pick === undefined ? formerPick() : (saved.pick ?? undefined);
  /** Undefined while it is the recommendation. */
  selected?: Selected;
  trouble?: string;
  isBusy = false;
  onChange: () => void = () => undefined;
  private shown?: { result: Result; run: Run };
  private readonly runChanged = watcher();
  private readonly kneesChanged = watcher();

  /** The selected design or the recommendation. */
  get design(): Omit<Selected, 'name'> | undefined {
    return this.selected ?? (this.shown && leadOf(this.shown.result));
  }

  /** A new run finds the pick again, in the model as it now is. */
  show(result: Result, run: Run): void {
    this.shown = { result, run };
    const hasNewKnees = this.kneesChanged(result.knees) && this.pick?.by === 'knee';
    if (!this.runChanged(run.id) && !hasNewKnees) return;
    this.selected = this.trouble = undefined;
    this.isBusy = this.pick !== undefined;
    if (this.pick) void this.resolve(this.pick);
  }

  /** `meanwhile` is shown until the pick has been solved. */
  choose(pick: Pick | undefined, meanwhile?: Selected): void {
    this.save(pick);
    if (meanwhile || !pick) [this.selected, this.trouble] = [meanwhile, undefined];
    this.isBusy = pick !== undefined;
    this.onChange();
    if (pick) void this.resolve(pick);
  }

  /** That very point, whether or not weights lead to it. */
  chooseSpot(spot: Spot): void {
    const { recommended, knee, candidates = [], knees = [], objectives = [] } = this.shown?.result ?? {};
    if (spot === this.selected || spot.f.length !== objectives.length) return;
    const candidate = candidates.find((each) => each === spot);
    const rank = knees.findIndex((each) => each === spot);
    if (spot === recommended || (spot === knee && (recommended?.basis ?? 'knee') === 'knee')) this.choose(undefined);
    else if (candidate) this.choose({ by: 'candidate', name: candidate.name });
    else if (rank >= 0) this.choose({ by: 'knee', rank });
    else {
      const [f, lambda] = [[...spot.f], [...spot.lambda]];
      this.choose(
        { by: 'sample', f, lambda, x: this.designOf(spot) },
        { name: SELECTED, f, lambda, x: spot.x ?? {}, choices: spot.choices },
      );
    }
  }

  /**
   * The design stays on its own piece of the front, for as long as that has a point for the weights. Choices are made
   * anew, since any one of them has a point for all weights.
   */
  chooseWeights(lambda: number[]): void {
    const result = this.shown?.result;
    const near = !result || result.convex || isDiscrete(result) ? undefined : this.design && this.designOf(this.design);
    this.choose({ by: 'weights', lambda, near });
  }

  /** The design has been written into the file, and the next run will have it under this name. */
  keptAs(name: string): void {
    const pick: Pick = { by: 'candidate', name };
    if (this.shown?.result.candidates?.some((candidate) => candidate.name === name)) return this.choose(pick);
    this.save(pick);
    this.onChange();
  }

  /** All its variables, if it has them and they are few enough to save. */
  designOf({ x = {} }: { x?: Spot['x'] }): number[] | undefined {
    const values = Object.values(x);
    return values.length === this.shown?.result.variables?.length && values.length <= MOST_SAVED_VARIABLES
      ? values
      : undefined;
  }

  private save(pick: Pick | undefined): void {
    this.pick = pick;
    remember({ pick: pick ?? null, lambda: undefined });
  }

  private readonly resolve = coalesced(async (pick: Pick): Promise<void> => {
    if (!this.shown) return;
    const { result, run } = this.shown;
    const resolved = await resolvePick(result, pick, (request) => solve(run, 'explore', request));
    // A slider's earlier step is still worth showing, but nothing else that has been overtaken.
    const isWanted = pick === this.pick || (pick.by === 'weights' && this.pick?.by === 'weights');
    if (!isWanted || run.id !== this.shown.run.id) return;
    this.isBusy = pick !== this.pick;
    const isClicked = pick.by === 'sample' && this.selected?.f === pick.f;
    if (resolved?.trouble && pick.by === 'sample') {
      // A point that was clicked in this run stands as it is. One from an earlier model is gone.
      if (!isClicked) this.save(undefined);
    } else if (resolved) {
      [this.selected, this.trouble] = [resolved.selected, resolved.trouble];
    }
    this.onChange();
  });
}

export const selection = new Selection();
