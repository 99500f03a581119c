import { Finding, grouped, quoted, written } from '../finding';
import { LIMITS } from '../limits';
import type { Lines } from '../lines';
import type { VariableBlock } from '../model';
import { setOf, type Shape } from '../sets';
import type { Declarator, Definition, VariableStatement } from '../syntax/tree';
import { declaredShape, fitted } from './declared';
import type { Evaluator } from './evaluator';
import { entryName, entryOf, indicesOf, sizeOf, Tensor, Term } from './values';

/** The model's scalar variables, in order of declaration. */
export class Variables {
  readonly blocks: VariableBlock[] = [];
  readonly names: string[] = [];
  readonly lower: number[];
  readonly upper: number[];
  readonly start: number[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly lines: Lines,
  ) {
    ({ lower: this.lower, upper: this.upper } = evaluator.box);
  }

  /** The names are declared before their bounds are read, so that a bad bound hides no later error. */
  declare(statement: VariableStatement): void {
    const first = this.blocks.length;
    const shapes = statement.declarators.map((declarator) => this.addBlock(declarator, statement.unit?.text));
    const clauses = [
      { expression: statement.lower, column: this.lower, what: 'A bound' },
      { expression: statement.upper, column: this.upper, what: 'A bound' },
      { expression: statement.initial, column: this.start, what: 'A start' },
    ];
    for (const { expression, column, what } of clauses) {
      if (!expression) continue;
      const advice = column === this.start ? '' : " Write it as a constraint, with 'subject to'.";
      shapes.forEach((shape, k) => {
        const { name, offset, size } = this.blocks[first + k];
        const given = fitted(this.evaluator, expression, shape, name);
        const value = this.evaluator.requireConstant(given, expression, what, advice);
        for (let entry = 0; entry < size; entry++) column[offset + entry] = entryOf(value, entry) as number;
      });
    }
    for (let k = this.blocks[first].offset; k < this.names.length; k++) this.check(k, statement);
  }

  private addBlock(declarator: Declarator, unit: string | undefined): Shape {
    const { evaluator } = this;
    const { name, sizes } = declarator;
    const shape = declaredShape(evaluator, name, sizes);
    const size = sizeOf(shape);
    const offset = this.names.length;
    if (offset + size > LIMITS.variables) {
      throw new Finding(
        'limit',
        declarator,
        `With ${quoted(name.text)} there are ${grouped(offset + size)} variables, ` +
          `and the limit is ${grouped(LIMITS.variables)}. Use smaller sizes.`,
      );
    }
    for (let k = 0; k < size; k++) {
      this.names.push(entryName(name.text, indicesOf(shape, k)));
      this.lower.push(-Infinity);
      this.upper.push(Infinity);
      this.start.push(NaN);
    }
    const entry = (k: number): Term => new Term(evaluator.algebra.graph.variable(offset + k));
    evaluator.values[(name.definition as Definition).id] = shape.length === 0 ? entry(0) : Tensor.build(shape, entry);
    const labels = shape.axes && shape.map((_, k) => setOf(shape, k)?.labels.slice() ?? null);
    this.blocks.push({
      name: name.text,
      ...(unit && { unit }),
      offset,
      size,
      shape: [...shape],
      ...(labels && { labels }),
      place: this.lines.place(declarator),
    });
    return shape;
  }

  private check(k: number, { lower, upper, initial, keyword }: VariableStatement): void {
    const low = this.lower[k];
    const high = this.upper[k];
    if (initial && !Number.isFinite(this.start[k])) {
      throw new Finding('value', initial, `The start of ${quoted(this.names[k])} is infinite. Give a finite number.`);
    }
    if (low <= high && low < Infinity && high > -Infinity) return;
    const bounds = [lower, upper].filter((bound) => !!bound).sort((a, b) => a.start - b.start);
    const at = { start: (bounds[0] ?? keyword).start, end: (bounds.at(-1) ?? keyword).end };
    throw new Finding(
      'bounds',
      at,
      low > high
        ? `The lower bound of ${quoted(this.names[k])}, ${written(low, 15)}, is above its upper bound, ` +
            `${written(high, 15)}. Write the smaller one first.`
        : `No number lies within the bounds of ${quoted(this.names[k])}. An open lower bound is -inf, ` +
            `and an open upper bound inf.`,
    );
  }
}
