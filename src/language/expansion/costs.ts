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

  private operations(expression: Expression): number {
    if (expression.kind === 'comprehension') return 0;
    const children = childrenOf(expression);
    let count =
      expression.kind === 'subscript' || expression.kind === 'group'
        ? 0
        : Math.max(children.length - 1, Math.min(children.length, 1));
    for (const child of children) count += this.operations(child);
    const callee = expression.kind === 'call' ? expression.callee.definition : undefined;
    return callee?.role === 'function' && !callee.statement.error
      ? count + this.of((callee.statement as FormulaStatement).body)
      : count;
  }
}
