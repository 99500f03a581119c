import { isLocal } from '../binder';
import { childrenOf, contains, type Definition, type Expression, type FormulaStatement } from '../syntax/tree';

/** What can be told of formulas without expanding them. */
export class Costs {
  private readonly costs = new Map<Expression, number>();
  private readonly invariants = new Map<Expression, boolean>();

  /** The terms that one evaluation takes, leaving out arrays and inner loops, which pay for themselves. */
  of(expression: Expression): number {
    let cost = this.costs.get(expression);
    if (cost === undefined) this.costs.set(expression, (cost = 1 + this.operations(expression)));
    return cost;
  }

  /** Whether it uses no index or argument from outside itself, and so has one value however often it is met. */
  isInvariant(expression: Expression): boolean {
    let invariant = this.invariants.get(expression);
    if (invariant === undefined) {
      const isOuter = (definition: Definition): boolean =>
        isLocal(definition) && (definition.name.start < expression.start || definition.name.start >= expression.end);
      invariant = !contains(
        expression,
        (part) => part.kind === 'name' && !!part.definition && isOuter(part.definition),
      );
      this.invariants.set(expression, invariant);
    }
    return invariant;
  }

  private total(parts: readonly Expression[]): number {
    let count = 0;
    for (let k = 0; k < parts.length; k++) count += this.operations(parts[k]);
    return count;
  }

  private operations(expression: Expression): number {
    const { kind } = expression;
    if (kind === 'number' || kind === 'name' || kind === 'comprehension') return 0;
    if (kind === 'group') return this.operations(expression.inner);
    if (kind === 'power') return 1 + this.operations(expression.base) + this.operations(expression.exponent);
    if (kind === 'subscript') {
      const { target, indices } = expression;
      const isPlain = target.kind === 'name' && indices.length === 1 && indices[0].kind === 'number';
      return isPlain ? 0 : this.operations(target) + this.total(indices);
    }
    if (kind === 'negation') return 1 + this.operations(expression.operand);
    if (kind === 'sum' || kind === 'product') return expression.operands.length - 1 + this.total(expression.operands);
    const children = childrenOf(expression);
    const count = Math.max(children.length - 1, Math.min(children.length, 1)) + this.total(children);
    const callee = expression.kind === 'call' ? expression.callee.definition : undefined;
    return callee?.role === 'function' && !callee.statement.error
      ? count + this.of((callee.statement as FormulaStatement).body)
      : count;
  }
}
