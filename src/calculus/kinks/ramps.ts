import type { Graph, Node } from '../graph';
import { Op } from '../operations';
import { rewritten } from './maxima';

/** Two lines are taken for one if their coefficients agree to this many digits. */
const DIGITS = 14;
/** Lines are written out in the variables until this many terms have been. Later kinks are left as they are. */
const WORK = 2e6;

/** max(a, b) as b + factor · max(u, 0), or with a negative factor as a − factor · max(u, 0). */
interface Ramp {
  /** The same for all kinks that bend at one place. */
  key: string;
  /** a − b is factor · u. */
  factor: number;
  u: () => Node;
}

class Ramps {
  private work = 0;

  constructor(private readonly graph: Graph) {}

  /** Undefined unless the kink has two pieces, and they differ by a line. */
  of(kink: Node): Ramp | undefined {
    const { graph } = this;
    const pieces = graph.operandsOf(kink);
    if (pieces.length !== 2) return undefined;
    const slopes = new Map<Node, number>();
    const pending = [
      [pieces[0], 1],
      [pieces[1], -1],
    ];
    let offset = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, factor] = next;
      if (++this.work > WORK) return undefined;
      if (graph.op[node] === Op.Variable) slopes.set(node, (slopes.get(node) ?? 0) + factor);
      else if (graph.op[node] !== Op.Linear && graph.op[node] !== Op.Constant) return undefined;
      else offset += factor * graph.datum[node];
      for (let k = graph.first[node]; k < graph.first[node + 1]; k++)
        pending.push([graph.operands[k], factor * graph.coefficients[k]]);
    }
    const terms = [...slopes].filter(([, slope]) => slope !== 0).sort(([a], [b]) => a - b);
    if (terms.length === 0) return undefined;
    const factor = terms[0][1];
    const rounded = (value: number): number => Number((value / factor).toPrecision(DIGITS)) + 0;
    const key = `${rounded(offset)} ${terms.map(([node, slope]) => `${node} ${rounded(slope)}`).join(' ')}`;
    return { key, factor, u: () => graph.linear(pieces, [1 / factor, -1 / factor]) };
  }
}

/**
 * Makes one kink of all that bend at the same place, where any of them `isAwkward`. Buying at 0.3 · max(g, 0) and
 * selling at 0.1 · max(−g, 0) is then 0.1 · g + 0.2 · max(g, 0), which is plainly convex.
 */
export function mergeRamps(
  graph: Graph,
  rows: readonly Node[],
  kinks: readonly Node[],
  isAwkward: (kink: Node) => boolean,
): readonly Node[] {
  const finder = new Ramps(graph);
  const families = new Map<string, [Node, Ramp][]>();
  for (const kink of kinks) {
    const ramp = finder.of(kink);
    if (!ramp) continue;
    const family = families.get(ramp.key) ?? [];
    families.set(ramp.key, family);
    family.push([kink, ramp]);
  }
  const merged = new Map<Node, Node>();
  for (const family of families.values()) {
    if (family.length === 1 || !family.some(([kink]) => isAwkward(kink))) continue;
    const shared = graph.max([family[0][1].u(), graph.constant(0)]);
    for (const [kink, { factor }] of family)
      merged.set(kink, graph.linear([graph.operandsOf(kink)[factor > 0 ? 1 : 0], shared], [1, Math.abs(factor)]));
  }
  return merged.size === 0 ? rows : rewritten(graph, rows, (node) => merged.get(node));
}
