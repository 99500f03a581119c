import { type AssemblyTree, planAssembly } from './assembly-tree';
import { Factors } from './front';
import { Multifrontal } from './multifrontal';
import type { SymmetricPattern } from './pattern';
import { StaticLdl } from './static-ldl';

/** With more entries in L the fronts are large, which suits them, and a second copy would cost memory. */
const STATIC_FILL = 2e6;

/** L D Lᵀ of any principal submatrix, in an order found once for the whole pattern, or as near to it as is stable. */
export class SparseLdl {
  readonly factors: Factors;

  private readonly tree: AssemblyTree;
  private readonly inOrder: StaticLdl | undefined;
  private byFronts: Multifrontal | undefined = undefined;

  constructor(pattern: SymmetricPattern, delayed?: Uint8Array) {
    this.tree = planAssembly(pattern, delayed);
    this.factors = new Factors(pattern.size);
    this.inOrder = this.tree.fill <= STATIC_FILL ? new StaticLdl(this.tree, this.factors, delayed) : undefined;
  }

  /** `values` must be zero in the rows and columns that are not `included`. It may stop past `mostNegatives`. */
  factor(values: Float64Array, included: Uint8Array, mostNegatives = included.length): void {
    if (this.inOrder?.factor(values, included, mostNegatives)) return;
    this.byFronts ??= new Multifrontal(this.tree, this.factors);
    this.byFronts.factor(values, included, mostNegatives);
  }
}
