// Weights for the points of a hull in three objectives or more. Each takes a small linear programme, to which rivals
// are added only as they are found to matter, so that all the points together take about n log n.
import { CellTree } from './cell-tree';
import type { Clock } from './clock';
import { Floors } from './hull-floors';

/** What the programme's own rounding may leave of a violation. Its rows have unit length. */
const SLACK = 1e-12;
/** A smaller pivot may be a zero. */
const LEAST_PIVOT = 1e-11;
/** A cone with no more room than this is flat: the point ties with others wherever it is best. */
const FLAT = 1e-8;
const LEAF_SIZE = 8;
const NEAR = 16;
/** For each objective: the rivals that are kept for the next point, and the pivots that no programme needs. */
const KEPT_RIVALS = 5;
const MOST_PIVOTS = 500;
const KEPT_FACETS = 16;
const TICK_EVERY = 16;

/** The dual simplex method for the greatest margin t, over shares w that sum to 1, under rows a·w ≥ pull·t. */
class Margin {
  /** The shares, and then the margin. */
  readonly at: Float64Array;
  /** For each row that binds, the move that loosens it alone. */
  private readonly edges: Float64Array;
  private readonly rates: Float64Array;

  constructor(private readonly q: number) {
    this.at = new Float64Array(q + 1);
    this.edges = new Float64Array(q * (q + 1));
    this.rates = new Float64Array(q);
  }

  /** With only the rows that keep each share above the margin. */
  reset(): void {
    const { q, edges } = this;
    this.at.fill(1 / q);
    edges.fill(-1 / q);
    for (let k = 0; k < q; k++) edges[k * (q + 2)] += 1;
  }

  /** Moves onto a row that is violated. False if it cannot be met. */
  meet(row: Float64Array, pull: number): boolean {
    const { q, at, edges, rates } = this;
    const width = q + 1;
    let leaving = -1;
    let cheapest = Infinity;
    let shortfall = pull * at[q] - SLACK / 2;
    for (let k = 0; k < q; k++) {
      shortfall -= row[k] * at[k];
      let rate = -pull * edges[k * width + q];
      for (let i = 0; i < q; i++) rate += row[i] * edges[k * width + i];
      rates[k] = rate;
      // The slack makes the larger pivot win among edges that cost nothing.
      const cost = (SLACK - edges[k * width + q]) / rate;
      if (!(rate > LEAST_PIVOT && cost < cheapest)) continue;
      cheapest = cost;
      leaving = k;
    }
    if (leaving < 0) return false;
    for (let i = 0; i < width; i++) {
      const step = (edges[leaving * width + i] /= rates[leaving]);
      at[i] += shortfall * step;
      for (let k = 0; k < q; k++) if (k !== leaving) edges[k * width + i] -= rates[k] * step;
    }
    return true;
  }
}

export class Cones {
  private readonly tree: CellTree;
  private readonly floors: Floors;
  private readonly margin: Margin;
  /** The place of the point in hand, its cell, and its values with the benefit of rounding. */
  private place = 0;
  private leaf: number;
  private readonly point: Float64Array;
  private readonly row: Float64Array;
  /** Those that mattered last, which mostly settle a neighbour too. */
  private readonly rivals: number[] = [];
  /** Flat faces that were checked against every point: very many may lie on one. */
  private readonly facets: { shares: number[]; level: number }[] = [];
  private answered = 0;
  /** The worst violation that the search in hand has found. */
  private worst = { place: -1, by: 0 };

  /** `points` lie in the unit box, and are reordered. A tree pays only as far as there are `questions` to answer. */
  constructor(
    points: Float64Array,
    private readonly q: number,
    questions: number,
    private readonly lowered: (value: number, axis: number) => number,
    private readonly clock: Clock,
  ) {
    this.tree = new CellTree(points, q, Math.max(LEAF_SIZE, points.length / q / Math.max(1, questions) ** 2), clock);
    this.leaf = this.tree.firstLeaf;
    this.floors = new Floors(this.tree, clock);
    this.margin = new Margin(q);
    this.point = new Float64Array(q);
    this.row = new Float64Array(q);
  }

  /** By the points' numbers as they were given. */
  sharesOf(wanted: readonly number[]): (number[] | undefined)[] {
    const { order } = this.tree;
    const slots = new Int32Array(order.length).fill(-1);
    wanted.forEach((k, slot) => (slots[k] = slot));
    const found = new Array<number[] | undefined>(wanted.length).fill(undefined);
    // In the tree's order each point is near the last.
    order.forEach((k, place) => {
      if (slots[k] >= 0) found[slots[k]] = this.sharesAt(place);
    });
    return wanted.map((k) => found[slots[k]]);
  }

  private sharesAt(place: number): number[] | undefined {
    const { q, point, margin, facets } = this;
    if (this.answered++ % TICK_EVERY === 0) this.clock.tick();
    this.place = place;
    while (place >= this.tree.to[this.leaf]) this.leaf++;
    for (let i = 0; i < q; i++) point[i] = this.lowered(this.tree.points[place * q + i], i);
    if (this.widen(1, () => margin.at[q] < FLAT) === 'solved') return this.shares();
    if (margin.at[q] < -SLACK) return undefined;
    // No weights put it ahead, so those are sought that tie and are furthest from zero.
    let facet: number[] | undefined;
    const isOnFacet = (): boolean =>
      (facet = facets.find(
        ({ shares, level }) => this.sumAt(shares) <= level && Math.min(...shares) >= margin.at[q] / 2 - FLAT,
      )?.shares) !== undefined;
    if (this.widen(0, isOnFacet) !== 'solved') return facet;
    const shares = this.shares();
    if (facets.unshift({ shares, level: this.sumAt(shares) + SLACK }) > KEPT_FACETS) facets.pop();
    return shares;
  }

  private shares(): number[] {
    const shares: number[] = [];
    for (let i = 0; i < this.q; i++) shares.push(Math.max(0, this.margin.at[i]));
    return shares;
  }

  private sumAt(shares: ArrayLike<number>): number {
    let sum = 0;
    for (let i = 0; i < this.q; i++) sum += shares[i] * this.point[i];
    return sum;
  }

  /** Solves the programme in which rivals have this `pull`. `isSettled` is asked before each search of the tree. */
  private widen(pull: number, isSettled: () => boolean): 'solved' | 'left' {
    const { q, margin, row, rivals, worst } = this;
    const { at } = margin;
    margin.reset();
    for (let pivots = 0; pivots < MOST_PIVOTS * q && at[q] >= -SLACK; pivots++) {
      let lightest = 0;
      for (let i = 1; i < q; i++) if (at[i] < at[lightest]) lightest = i;
      if (at[lightest] < at[q] - SLACK) {
        row.fill(0)[lightest] = 1;
        if (margin.meet(row, 1)) continue;
        break;
      }
      const lead = pull * at[q] - SLACK;
      worst.place = -1;
      worst.by = 0;
      for (let k = 0; k < rivals.length; k++) this.compare(rivals[k], lead);
      if (worst.place < 0) {
        if (isSettled()) break;
        this.searchOutwards(lead);
        if (worst.place < 0) return 'solved';
      }
      this.takeRival(worst.place);
      if (!margin.meet(row, pull)) break;
    }
    return 'left';
  }

  /** Puts a rival first among those kept, and the direction to it in `row`. */
  private takeRival(place: number): void {
    const { q, row, rivals, point } = this;
    const known = rivals.indexOf(place);
    for (let k = known >= 0 ? known : Math.min(rivals.length, KEPT_RIVALS * q); k > 0; k--) rivals[k] = rivals[k - 1];
    rivals[0] = place;
    let square = 0;
    for (let i = 0; i < q; i++) square += (row[i] = this.tree.points[place * q + i] - point[i]) ** 2;
    for (let i = 0; i < q; i++) row[i] /= Math.sqrt(square);
  }

  /** Each rival must trail by `lead` times its distance. */
  private compare(place: number, lead: number): void {
    const { q, point, worst } = this;
    const { points } = this.tree;
    const { at } = this.margin;
    let trail = 0;
    let square = 0;
    for (let i = 0; i < q; i++) {
      const step = points[place * q + i] - point[i];
      trail += at[i] * step;
      square += step * step;
    }
    const by = lead * Math.sqrt(square) - trail;
    if (by <= worst.by || place === this.place) return;
    worst.by = by;
    worst.place = place;
  }

  /** From the point's own cell, until a rival is found. Beyond the nearest, half of the margin is room enough. */
  private searchOutwards(lead: number): void {
    const { tree, worst } = this;
    const level = this.sumAt(this.margin.at);
    const eased = Math.min(lead, lead / 2);
    let cell = this.leaf;
    this.search(cell, lead, level);
    for (; cell > 1; cell >>= 1) {
      const isNear = tree.to[cell] - tree.from[cell] <= NEAR;
      if (!isNear && worst.place >= 0) return;
      const wanted = isNear ? lead : eased;
      if (this.mostViolation(cell ^ 1, wanted, level) > worst.by) this.search(cell ^ 1, wanted, level);
    }
  }

  private search(cell: number, lead: number, level: number): void {
    const { tree, worst } = this;
    if (cell >= tree.firstLeaf) {
      for (let place = tree.from[cell]; place < tree.to[cell]; place++) this.compare(place, lead);
      return;
    }
    const left = this.mostViolation(2 * cell, lead, level);
    const right = this.mostViolation(2 * cell + 1, lead, level);
    if (Math.max(left, right) > worst.by) this.search(2 * cell + Number(right > left), lead, level);
    if (Math.min(left, right) > worst.by) this.search(2 * cell + Number(right <= left), lead, level);
  }

  private mostViolation(cell: number, lead: number, level: number): number {
    const { q, point } = this;
    const { low, high } = this.tree;
    let square = 0;
    for (let i = 0; i < q; i++) square += Math.max(point[i] - low[cell * q + i], high[cell * q + i] - point[i]) ** 2;
    return Math.max(0, lead) * Math.sqrt(square) + level - this.floors.leastSum(cell, this.margin.at);
  }
}
