import type { CurveBounds } from './curve';
import type { Graph, Node } from './graph';
import { applyUnary, Op } from './operations';

/** Bounds on every reached node's value over a box, by interval arithmetic. They hold wherever the node is defined. */
export class Intervals {
  readonly low: Float64Array;
  readonly high: Float64Array;

  /** `adjust` may change a node's bounds before they are used for others. */
  constructor(
    private readonly graph: Graph,
    reached: Uint8Array,
    lower: ArrayLike<number>,
    upper: ArrayLike<number>,
    adjust?: (node: Node, intervals: Intervals) => void,
  ) {
    this.low = new Float64Array(reached.length);
    this.high = new Float64Array(reached.length);
    for (let node = 0; node < reached.length; node++) {
      if (!reached[node]) continue;
      const op: Op = graph.op[node];
      if (op === Op.Constant) this.set(node, graph.datum[node], graph.datum[node]);
      else if (op === Op.Variable) this.set(node, lower[graph.datum[node]], upper[graph.datum[node]]);
      else if (op === Op.Linear) this.boundLinear(node);
      else if (op === Op.Multiply) this.boundProduct(node);
      else if (op === Op.Atan2) this.set(node, -Math.PI, Math.PI);
      else if (op === Op.Max) this.boundMax(node);
      else if (op === Op.Curve) this.set(node, ...this.ofCurve(node).value);
      else if (op === Op.Lookup) this.boundLookup(node);
      else this.boundUnary(node, op);
      adjust?.(node, this);
    }
  }

  ofCurve(node: Node): CurveBounds {
    const operand = this.graph.operand(node);
    return this.graph.curveOf(node).boundsOn(this.low[operand], this.high[operand]);
  }

  /** Rows without a number are never chosen. */
  private boundLookup(node: Node): void {
    const row = this.graph.operand(node);
    let [low, high] = [Infinity, -Infinity];
    for (const entry of this.graph.columnOf(node).subarray(Math.max(0, this.low[row] - 1), this.high[row])) {
      if (entry < low) low = entry;
      if (entry > high) high = entry;
    }
    this.set(node, low, high);
  }

  private boundMax(node: Node): void {
    const operands = this.graph.operandsOf(node);
    const largest = (ends: Float64Array): number =>
      operands.reduce((most, operand) => Math.max(most, ends[operand]), -Infinity);
    this.set(node, largest(this.low), largest(this.high));
  }

  private set(node: Node, low: number, high: number): void {
    this.low[node] = Number.isNaN(low) ? -Infinity : low;
    this.high[node] = Number.isNaN(high) ? Infinity : high;
  }

  private boundLinear(node: Node): void {
    const { first, operands, coefficients, datum } = this.graph;
    let low = datum[node];
    let high = low;
    for (let k = first[node]; k < first[node + 1]; k++) {
      const c = coefficients[k];
      low += c * (c > 0 ? this.low : this.high)[operands[k]];
      high += c * (c > 0 ? this.high : this.low)[operands[k]];
    }
    this.set(node, low, high);
  }

  private boundProduct(node: Node): void {
    const a = this.graph.operand(node);
    const b = this.graph.operands[this.graph.first[node] + 1];
    const { low, high } = this;
    const lowLow = low[a] * low[b] || 0;
    const lowHigh = low[a] * high[b] || 0;
    const highLow = high[a] * low[b] || 0;
    const highHigh = high[a] * high[b] || 0;
    this.set(node, Math.min(lowLow, lowHigh, highLow, highHigh), Math.max(lowLow, lowHigh, highLow, highHigh));
  }

  private boundUnary(node: Node, op: Op): void {
    const exponent = op === Op.Reciprocal ? -1 : op === Op.Square ? 2 : this.graph.datum[node];
    const operand = this.graph.operand(node);
    const domain = domainOf(op, exponent);
    const low = Math.max(this.low[operand], domain[0]);
    const high = Math.min(this.high[operand], domain[1]);
    const a = applyUnary(op, low === 0 ? 0 : low, exponent);
    const b = applyUnary(op, high === 0 ? -0 : high, exponent);
    const spansZero = low < 0 && high > 0;
    if (op === Op.Sin || op === Op.Cos) this.set(node, -1, 1);
    else if (op === Op.Tan) this.set(node, -Infinity, Infinity);
    else if (op === Op.XLogX) this.set(node, low >= 1 / Math.E ? a : -1 / Math.E, Math.max(a, b));
    else if (spansZero && exponent < 0) this.set(node, exponent % 2 === 0 ? 0 : -Infinity, Infinity);
    else if (spansZero) this.set(node, Math.min(a, b, applyUnary(op, 0, exponent)), Math.max(a, b));
    else this.set(node, Math.min(a, b), Math.max(a, b));
  }
}

/** The closure of the operands for which an operation is defined. */
export function domainOf(op: Op, exponent: number): [number, number] {
  if (op === Op.Asin || op === Op.Acos) return [-1, 1];
  if (op === Op.Log1p) return [-1, Infinity];
  const needsPositive =
    op === Op.Sqrt || op === Op.Log || op === Op.XLogX || (op === Op.Power && !Number.isInteger(exponent));
  return [needsPositive ? 0 : -Infinity, Infinity];
}
