import { isPositiveSemidefinite } from '../linalg/definiteness';
import { TooLarge } from '../linalg/too-large';
import type { Graph, Node } from './graph';
import { domainOf, Intervals } from './intervals';
import { liftWideSums } from './lifting';
import { Op } from './operations';
import { AFFINE, CONCAVE, CONVEX, flipped, shapeInOperand } from './shapes';
import { Tape } from './tape';

/** What simple rules can prove of an expression. `convex: false` does not mean that it is not convex. */
export interface Curvature {
  degree: 'constant' | 'linear' | 'quadratic' | 'nonlinear';
  convex: boolean;
  concave: boolean;
}

const DEGREES = ['constant', 'linear', 'quadratic', 'nonlinear'] as const;
const NONLINEAR = 3;

/** Each test of a quadratic's matrix reads the whole graph, so a model with very many of them is left unproved. */
const MATRIX_TEST_BUDGET = 2e7;
const LARGEST_FULL_MATRIX = 500;

/**
 * The composition rules of Boyd and Vandenberghe, "Convex Optimization", section 3.2, and a test of quadratics'
 * matrices.
 */
class Prover {
  readonly degree: Uint8Array;
  readonly shape: Uint8Array;
  private readonly reached: Uint8Array;
  private ranges: Intervals | undefined = undefined;
  private budget = MATRIX_TEST_BUDGET;

  constructor(
    private readonly graph: Graph,
    roots: readonly Node[],
    private readonly lower: Float64Array,
    private readonly upper: Float64Array,
  ) {
    const reached = (this.reached = graph.reachable(roots));
    this.degree = new Uint8Array(graph.size);
    this.shape = new Uint8Array(graph.size);
    for (let node = 0; node < reached.length; node++) {
      if (!reached[node]) continue;
      this.degree[node] = this.degreeOf(node);
      this.shape[node] = this.degree[node] <= 1 ? AFFINE : this.provenShape(node);
    }
  }

  /** Many models need none. */
  private get intervals(): Intervals {
    return (this.ranges ??= new Intervals(this.graph, this.reached, this.lower, this.upper));
  }

  private degreeOf(node: Node): number {
    const { op, first, operands } = this.graph;
    if (op[node] === Op.Constant) return 0;
    if (op[node] === Op.Variable) return 1;
    let largest = 0;
    let total = 0;
    for (let k = first[node]; k < first[node + 1]; k++) {
      largest = Math.max(largest, this.degree[operands[k]]);
      total += this.degree[operands[k]];
    }
    if (op[node] === Op.Linear) return largest;
    return Math.min(NONLINEAR, op[node] === Op.Multiply ? total : op[node] === Op.Square ? 2 * total : NONLINEAR);
  }

  private provenShape(node: Node): number {
    try {
      return this.shapeOf(node);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.budget = -1;
      return 0;
    }
  }

  private shapeOf(node: Node): number {
    const op: Op = this.graph.op[node];
    if (op === Op.Linear) return this.shapeOfSum(node);
    if (op === Op.Multiply || op === Op.Atan2) return 0;
    const inner = this.graph.operand(node);
    if (op === Op.Square && this.shape[inner] === AFFINE) return CONVEX;
    if (op === Op.Sqrt && this.isSquaredNorm(inner)) return CONVEX;
    if ((op === Op.Log || op === Op.Log1p) && this.isSumOf(inner, Op.Exp, CONVEX)) return CONVEX;
    const isLogConcave = this.graph.op[inner] === Op.Sigmoid || this.graph.op[inner] === Op.NormCdf;
    if (op === Op.Log && isLogConcave) return this.shape[this.graph.operand(inner)] & CONCAVE;
    const exponent = this.graph.datum[node];
    const domainLow = domainOf(op, exponent)[0];
    // A domain that cuts into a curved operand's range need not be a convex set.
    if (this.shape[inner] === 0 || (this.intervals.low[inner] < domainLow && !(this.shape[inner] & CONCAVE))) return 0;
    const [outer, direction] = shapeInOperand(this.graph, this.intervals, node);
    if (this.shape[inner] === AFFINE) return outer;
    return direction === 0 ? 0 : outer & (direction > 0 ? this.shape[inner] : flipped(this.shape[inner]));
  }

  private shapeOfSum(node: Node): number {
    const { first, operands, coefficients } = this.graph;
    let quadratic = AFFINE;
    let others = AFFINE;
    for (let k = first[node]; k < first[node + 1]; k++) {
      const shape = coefficients[k] > 0 ? this.shape[operands[k]] : flipped(this.shape[operands[k]]);
      if (this.degree[operands[k]] === 2) quadratic &= shape;
      else others &= shape;
    }
    return others === 0 || quadratic !== 0 ? others & quadratic : others & this.shapeOfQuadraticTerms(node);
  }

  private shapeOfQuadraticTerms(node: Node): number {
    const { first, operands, coefficients } = this.graph;
    const terms: Node[] = [];
    const weights: number[] = [];
    for (let k = first[node]; k < first[node + 1]; k++) {
      if (this.degree[operands[k]] !== 2) continue;
      terms.push(operands[k]);
      weights.push(coefficients[k]);
    }
    if (terms.length === 1 || this.budget < 0) return 0;
    this.budget -= this.graph.size + this.lower.length;
    const tape = this.expandAtOrigin(terms, weights);
    if (!tape) return 0;
    const { hessianRow, hessianColumn, hessian } = tape;
    const matrix = { size: this.lower.length, row: hessianRow, column: hessianColumn };
    if (isPositiveSemidefinite(matrix, hessian)) return CONVEX;
    return isPositiveSemidefinite(
      matrix,
      hessian.map((value) => -value),
    )
      ? CONCAVE
      : 0;
  }

  /** Undefined if the matrix is too large to be worth the proof. */
  private expandAtOrigin(terms: Node[], weights: number[]): Tape | undefined {
    if (this.lower.length > LARGEST_FULL_MATRIX && liftWideSums(this.graph, terms, this.lower.length).sums.length > 0)
      return undefined;
    const tape = new Tape(this.graph, terms, this.lower.length);
    tape.evaluate(new Float64Array(this.lower.length));
    tape.differentiate();
    tape.weighHessians(Float64Array.from(weights));
    return tape;
  }

  /** A sum of squares of affine terms, or a convex quadratic that is least, and not negative, at the origin. */
  private isSquaredNorm(node: Node): boolean {
    if (this.isSumOf(node, Op.Square, AFFINE)) return true;
    if (this.degree[node] !== 2 || this.shape[node] !== CONVEX || this.budget < 0) return false;
    this.budget -= this.graph.size + this.lower.length;
    const tape = this.expandAtOrigin([node], [0]);
    return tape !== undefined && tape.values[0] >= 0 && tape.jacobian.every((slope) => slope === 0);
  }

  /** Whether a node is a constant ≥ 0 plus positive multiples of `op`, applied to operands of this shape. */
  private isSumOf(node: Node, op: Op, shape: number): boolean {
    const { graph } = this;
    if (graph.op[node] !== Op.Linear)
      return graph.op[node] === op && (this.shape[graph.operand(node)] & shape) === shape;
    for (let k = graph.first[node]; k < graph.first[node + 1]; k++) {
      if (graph.coefficients[k] < 0 || !this.isSumOf(graph.operands[k], op, shape)) return false;
    }
    return graph.datum[node] >= 0;
  }
}

/** The curvature of each of `nodes` over the box of variable bounds. */
export function curvatureOf(
  graph: Graph,
  nodes: readonly Node[],
  lower: Float64Array,
  upper: Float64Array,
): Curvature[] {
  const { degree, shape } = new Prover(graph, nodes, lower, upper);
  return nodes.map((node) => ({
    degree: DEGREES[degree[node]],
    convex: (shape[node] & CONVEX) !== 0,
    concave: (shape[node] & CONCAVE) !== 0,
  }));
}
