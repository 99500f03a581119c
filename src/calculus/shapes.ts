import type { Graph, Node } from './graph';
import { domainOf, type Intervals } from './intervals';
import { Op } from './operations';

export const CONVEX = 1;
export const CONCAVE = 2;
export const AFFINE = CONVEX | CONCAVE;

export function flipped(shape: number): number {
  return ((shape & CONVEX) << 1) | (shape >> 1);
}

/** An operation's shape on [low, high], and its direction there: 1 rising, -1 falling, 0 neither. */
function outerShape(op: Op, exponent: number, low: number, high: number): [number, number] {
  const side = low >= 0 ? 1 : high <= 0 ? -1 : 0;
  const convexIfPositive = side > 0 ? CONVEX : side < 0 ? CONCAVE : 0;
  switch (op) {
    case Op.Square:
    case Op.Cosh:
      return [CONVEX, side];
    case Op.Exp:
      return [CONVEX, 1];
    case Op.Sqrt:
    case Op.Log:
    case Op.Log1p:
      return [CONCAVE, 1];
    case Op.XLogX:
      return [CONVEX, low >= 1 / Math.E ? 1 : 0];
    case Op.Reciprocal:
      return [convexIfPositive, -1];
    case Op.Sinh:
    case Op.Asin:
      return [convexIfPositive, 1];
    case Op.Atan:
    case Op.Tanh:
    case Op.Erf:
    case Op.NormCdf:
    case Op.Sigmoid:
      return [flipped(convexIfPositive), 1];
    case Op.Power:
      if (side > 0) return [exponent > 0 && exponent < 1 ? CONCAVE : CONVEX, Math.sign(exponent)];
      if (exponent % 2 === 0) return [exponent > 0 || side < 0 ? CONVEX : 0, side * Math.sign(exponent)];
      return [convexIfPositive, Math.sign(exponent)];
    default:
      return [0, 0];
  }
}

/** The shape and the direction of a smooth operation on one operand, over all values that the operand can take. */
export function shapeInOperand(graph: Graph, intervals: Intervals, node: Node): [number, number] {
  if (graph.op[node] === Op.Curve) {
    const { slope, curvature } = intervals.ofCurve(node);
    const shape = (curvature[0] >= 0 ? CONVEX : 0) | (curvature[1] <= 0 ? CONCAVE : 0);
    return [shape, slope[0] >= 0 ? 1 : slope[1] <= 0 ? -1 : 0];
  }
  const inner = graph.operand(node);
  const [domainLow] = domainOf(graph.op[node], graph.datum[node]);
  return outerShape(
    graph.op[node],
    graph.datum[node],
    Math.max(domainLow, intervals.low[inner]),
    intervals.high[inner],
  );
}
