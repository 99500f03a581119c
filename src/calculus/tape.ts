import { clearRange, copyRange } from '../linalg/vectors';
import { intList } from './buffers';
import { planGradients, UNIT_PARTIAL, type GradientPlan } from './gradient-plan';
import type { Graph, Node } from './graph';
import { planHessian, type HessianPlan } from './hessian-plan';
import { applyUnary, Op, unaryCurvature, unarySlope } from './operations';

/**
 * Evaluates some expressions, the rows, with their exact sparse derivatives, and allocates nothing while it does.
 * Call `evaluate`, then `differentiate`, then `weighHessians`: each works at the point of the one before.
 */
export class Tape {
  readonly values: Float64Array;
  /** Row r's gradient is entries `rowStart[r]..rowStart[r + 1]` of `jacobian`, for the variables in `columns`. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly jacobian: Float64Array;
  /** One triangle of the Hessian. Its first entries are the whole diagonal, in order. */
  readonly hessianRow: Int32Array;
  readonly hessianColumn: Int32Array;
  readonly hessian: Float64Array;

  private readonly rows: Int32Array;
  private readonly order: Int32Array;
  private readonly nonlinear: Int32Array;
  /** Pairs of a node and the variable that it stands for. */
  private readonly inputs: Int32Array;
  private readonly gradientPlan: GradientPlan;
  private readonly hessianPlan: HessianPlan;
  private readonly datum: Float64Array;
  private readonly nodeValues: Float64Array;
  private readonly partials: Float64Array;
  private readonly gradients: Float64Array;
  private readonly adjoints: Float64Array;

  constructor(
    private readonly graph: Graph,
    rows: readonly Node[],
    readonly variables: number,
  ) {
    const reached = graph.reachable(rows);
    const [order, nonlinear, inputs] = [intList(), intList(), intList()];
    this.nodeValues = new Float64Array(graph.size);
    for (let node = 0; node < graph.size; node++) {
      if (!reached[node]) continue;
      if (graph.op[node] === Op.Constant) {
        this.nodeValues[node] = graph.datum[node];
      } else if (graph.op[node] === Op.Variable) {
        inputs.push(node);
        inputs.push(graph.datum[node]);
      } else {
        order.push(node);
        if (graph.op[node] !== Op.Linear) nonlinear.push(node);
      }
    }
    this.datum = graph.datum.slice(0, graph.size);
    this.rows = Int32Array.from(rows);
    this.order = order.finish();
    this.nonlinear = nonlinear.finish();
    this.inputs = inputs.finish();
    this.gradientPlan = planGradients(graph, this.order, rows, variables);
    this.hessianPlan = planHessian(graph, this.order, rows, this.gradientPlan, variables);
    this.partials = new Float64Array(graph.first[graph.size] + 1);
    this.partials[UNIT_PARTIAL] = 1;
    this.gradients = this.gradientPlan.fixed.slice();
    this.adjoints = new Float64Array(graph.size);

    const offset = this.gradientPlan.rowStart[0];
    this.values = new Float64Array(rows.length);
    this.rowStart = this.gradientPlan.rowStart.map((entry) => entry - offset);
    this.columns = this.gradientPlan.columns.subarray(offset);
    this.jacobian = this.gradients.subarray(offset);
    this.hessianRow = this.hessianPlan.row;
    this.hessianColumn = this.hessianPlan.column;
    this.hessian = new Float64Array(this.hessianRow.length);
  }

  /** A measure of the work that one evaluation with derivatives takes. */
  get terms(): number {
    const { first } = this.graph;
    const operands = this.order.reduce((sum, node) => sum + first[node + 1] - first[node], 0);
    return operands + this.gradientPlan.targets.length + this.hessianPlan.pairs.length + this.variables;
  }

  /** Fills `values`, and says whether all of them are finite. The origin has no angle, since it has no slope. */
  evaluate(x: Float64Array): boolean {
    this.readInputs(x);
    this.evaluateNodes(x);
    return this.readRows();
  }

  private readInputs(x: Float64Array): void {
    const { inputs, nodeValues } = this;
    for (let i = 0; i < inputs.length; i += 2) nodeValues[inputs[i]] = x[inputs[i + 1]];
  }

  private evaluateNodes(x: Float64Array): void {
    const { op, first, operands, coefficients } = this.graph;
    const { datum, order, nodeValues } = this;
    for (let i = 0; i < order.length; i++) {
      const node = order[i];
      const from = first[node];
      const u = nodeValues[operands[from]];
      const operation: Op = op[node];
      if (operation === Op.Linear) {
        let sum = datum[node] + coefficients[from] * u;
        for (let k = from + 1, end = first[node + 1]; k < end; k++) sum += coefficients[k] * nodeValues[operands[k]];
        nodeValues[node] = sum;
      } else if (operation === Op.Square) nodeValues[node] = u * u;
      else if (operation === Op.Multiply) nodeValues[node] = u * nodeValues[operands[from + 1]];
      else if (operation < Op.Curve) nodeValues[node] = applyUnary(operation, u, datum[node]);
      else if (operation === Op.Atan2 && u === 0 && nodeValues[operands[from + 1]] === 0) nodeValues[node] = NaN;
      else nodeValues[node] = this.graph.valueFrom(node, nodeValues, x);
    }
  }

  private readRows(): boolean {
    const { nodeValues, rows, values } = this;
    let probe = 0;
    for (let r = 0; r < rows.length; r++) probe += 0 * (values[r] = nodeValues[rows[r]]);
    return probe === 0;
  }

  /** Any node's value at the last point, if a row depends on it. */
  valueOf(node: Node): number {
    return this.nodeValues[node];
  }

  /**
   * The square roots of homogeneous quadratics, such as norms: each has a tip where it is not smooth. `aliases` pairs a
   * variable with the sum that it stands for.
   */
  findCones(aliases: Node[][]): Node[] {
    const { op, first, operands, datum } = this.graph;
    const { affine } = this.gradientPlan;
    const isQuadratic = new Uint8Array(this.datum.length);
    const roots = this.nonlinear.filter((node) => op[node] === Op.Sqrt);
    if (roots.length === 0) return [];
    for (const node of this.order) {
      const parts = operands.subarray(first[node], first[node + 1]);
      if (op[node] === Op.Linear)
        isQuadratic[node] = Number(datum[node] === 0 && parts.every((part) => isQuadratic[part]));
      else if (op[node] === Op.Square || op[node] === Op.Multiply)
        isQuadratic[node] = Number(parts.every((part) => affine[part]));
    }
    for (const [variable, sum] of aliases) isQuadratic[variable] = isQuadratic[sum];
    return Array.from(roots).filter(
      (root) => isQuadratic[operands[first[root]]] && op[operands[first[root]]] !== Op.Multiply,
    );
  }

  /** From now on the square root `node` stands for √(u + radius²). */
  roundTip(node: Node, radius: number): void {
    this.datum[node] = radius * radius;
  }

  /** Fills `jacobian`. */
  differentiate(): void {
    const { varying, fixed } = this.gradientPlan;
    this.findPartials();
    for (let i = 0; i < varying.length; i += 2)
      copyRange(fixed, varying[i], varying[i + 1], this.gradients, varying[i]);
    this.chainGradients();
  }

  private findPartials(): void {
    const { op, first, operands, datum } = this.graph;
    const { nonlinear, nodeValues, partials } = this;
    for (let i = 0; i < nonlinear.length; i++) {
      const node = nonlinear[i];
      const k = first[node];
      const u = nodeValues[operands[k]];
      if (op[node] === Op.Multiply) {
        partials[k + 1] = nodeValues[operands[k + 1]];
        partials[k + 2] = u;
      } else if (op[node] === Op.Curve) {
        partials[k + 1] = this.graph.curveOf(node).slope(u);
      } else if (op[node] === Op.Atan2) {
        const across = nodeValues[operands[k + 1]];
        const radius = Math.hypot(u, across);
        partials[k + 1] = across / radius / radius;
        partials[k + 2] = -u / radius / radius;
      } else {
        partials[k + 1] = op[node] === Op.Square ? 2 * u : unarySlope(op[node], u, nodeValues[node], datum[node]);
      }
    }
  }

  private chainGradients(): void {
    const { partials, gradients } = this;
    const { coefficient, partial, source, targets, start, length } = this.gradientPlan;
    for (let s = 0, t = 0; s < source.length; s++) {
      const factor = coefficient[s] * partials[partial[s]];
      const count = length[source[s]];
      if (factor !== 0)
        for (let k = 0, from = start[source[s]]; k < count; k++)
          gradients[targets[t + k]] += factor * gradients[from + k];
      t += count;
    }
  }

  /** Fills `hessian` with Σ weights[r] ∇²row r. */
  weighHessians(weights: Float64Array): void {
    clearRange(this.hessian, 0, this.hessian.length);
    this.seedAdjoints(weights);
    this.sweepBack();
  }

  private seedAdjoints(weights: Float64Array): void {
    const { adjoints, rows } = this;
    for (let r = 0; r < rows.length; r++) adjoints[rows[r]] += weights[r];
  }

  /** Leaves the adjoints that it reads at zero, for the next sweep. */
  private sweepBack(): void {
    const { op, first, operands, coefficients } = this.graph;
    const { reverse, from, to, constantEntry, constantValue, curved } = this.hessianPlan;
    const { adjoints, hessian, partials } = this;
    for (let i = 0; i < reverse.length; i++) {
      const node = reverse[i];
      const adjoint = adjoints[node];
      if (adjoint === 0) continue;
      adjoints[node] = 0;
      if (op[node] === Op.Linear) {
        for (let k = from[i], end = to[i]; k < end; k++) hessian[constantEntry[k]] += adjoint * constantValue[k];
        for (let k = first[node], end = first[node + 1]; k < end; k++)
          if (curved[operands[k]]) adjoints[operands[k]] += adjoint * coefficients[k];
      } else {
        for (let k = first[node], end = first[node + 1]; k < end; k++)
          adjoints[operands[k]] += adjoint * partials[k + 1];
        if (op[node] === Op.Multiply) this.addProduct(node, adjoint, from[i]);
        else if (op[node] === Op.Atan2) this.addAngle(node, adjoint, from[i]);
        else this.addUnary(node, adjoint, from[i]);
      }
    }
  }

  private addUnary(node: Node, adjoint: number, pair: number): void {
    const { graph, nodeValues } = this;
    const a = graph.operand(node);
    const slope = this.partials[graph.first[node] + 1];
    const curvature =
      graph.op[node] === Op.Curve
        ? graph.curveOf(node).curvature(nodeValues[a])
        : unaryCurvature(graph.op[node], nodeValues[a], nodeValues[node], slope, graph.datum[node]);
    this.addSquare(a, adjoint * curvature, pair);
  }

  /** The second derivatives of atan2 are products of its first. */
  private addAngle(node: Node, adjoint: number, pair: number): void {
    const k = this.graph.first[node];
    const [y, x] = [this.graph.operands[k], this.graph.operands[k + 1]];
    const [byY, byX] = [this.partials[k + 1], this.partials[k + 2]];
    pair = this.addSquare(y, 2 * adjoint * byY * byX, pair);
    pair = this.addSquare(x, -2 * adjoint * byY * byX, pair);
    this.addProduct(node, adjoint * (byX * byX - byY * byY), pair);
  }

  /** Adds weight · ∇a ∇aᵀ, and returns where the next list of pairs starts. */
  private addSquare(a: Node, weight: number, pair: number): number {
    const { gradients, hessian } = this;
    const { pairs } = this.hessianPlan;
    const from = this.gradientPlan.start[a];
    for (let i = from, end = from + this.gradientPlan.length[a]; i < end; i++) {
      const factor = weight * gradients[i];
      for (let j = from; j <= i; j++) hessian[pairs[pair++]] += factor * gradients[j];
    }
    return pair;
  }

  private addProduct(node: Node, adjoint: number, pair: number): void {
    const { graph, gradients, hessian, variables } = this;
    const { start, length } = this.gradientPlan;
    const { pairs } = this.hessianPlan;
    const a = graph.operand(node);
    const b = graph.operands[graph.first[node] + 1];
    for (let i = start[a], endA = i + length[a]; i < endA; i++) {
      const factor = adjoint * gradients[i];
      for (let j = start[b], endB = j + length[b]; j < endB; j++) {
        const entry = pairs[pair++];
        hessian[entry] += (entry < variables ? 2 : 1) * factor * gradients[j];
      }
    }
  }
}
