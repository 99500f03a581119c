import { Finding, grouped, quoted, written } from '../finding';
import { LIMITS } from '../limits';
import type { Lines, Span } from '../lines';
import type { Choice, Discrete, VariableBlock } from '../model';
import { setOf, type Shape } from '../sets';
import type { ChooseStatement, Declarator, Definition, Name, Text, VariableStatement } from '../syntax/tree';
import { Chosen } from './chosen';
import { declaredShape, fitted } from './declared';
import { listedValues, wholeRange } from './domains';
import type { Evaluator } from './evaluator';
import { entryName, entryOf, indicesOf, sizeOf, Tensor, Term } from './values';

function boundsOf({ allowed, lower, upper, keyword }: VariableStatement): Span {
  const bounds = [allowed, lower, upper].filter((bound) => !!bound).sort((a, b) => a.start - b.start);
  return { start: (bounds[0] ?? keyword).start, end: (bounds.at(-1) ?? keyword).end };
}

/** The model's scalar variables, in order of declaration. */
export class Variables {
  readonly blocks: VariableBlock[] = [];
  readonly names: string[] = [];
  readonly lower: number[];
  readonly upper: number[];
  readonly start: number[] = [];
  readonly discrete: Discrete[] = [];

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
    if (statement.whole || statement.allowed) this.restrict(statement, this.blocks.slice(first));
  }

  choose(statement: ChooseStatement): void {
    const { algebra, tables, chosen } = this.evaluator;
    const name = statement.name as Name;
    const variable = this.names.length;
    const row = new Chosen(name.text, statement.path as Text, variable, tables, algebra);
    this.addBlock({ start: name.start, end: name.end, name, sizes: [] }, undefined);
    this.blocks[this.blocks.length - 1].kind = 'choice';
    [this.lower[variable], this.upper[variable]] = [1, row.rows.count];
    this.discrete.push({ variable });
    chosen.set((name.definition as Definition).id, row);
  }

  /** Holds a `choose` to its usable rows, given the columns that the model uses. */
  settle(row: Chosen, used: ReadonlySet<Float64Array>): Choice {
    const choice = row.settle(used);
    const values = row.usable as Float64Array;
    (this.discrete.find(({ variable }) => variable === row.variable) as Discrete).values = values;
    [this.lower[row.variable], this.upper[row.variable]] = [values[0], values[values.length - 1]];
    return choice;
  }

  /** Draws the bounds in to the values that the variables can take. */
  private restrict(statement: VariableStatement, blocks: VariableBlock[]): void {
    const { whole, allowed, strict = [] } = statement;
    this.evaluator.noteStrictness(statement, true);
    const listed = allowed && listedValues(this.evaluator, allowed, statement);
    for (const block of blocks) block.kind = listed ? 'listed' : whole?.word;
    for (let k = blocks[0].offset; k < this.names.length; k++) {
      const [low, high] = [this.lower[k], this.upper[k]];
      const refusal = (problem: string): Finding =>
        new Finding('bounds', boundsOf(statement), `${quoted(this.names[k])} ${problem}`);
      const isOutside = (value: number): boolean => Number.isFinite(value) && (value < 0 || value > 1);
      const isBinary = whole?.word === 'binary';
      if (isBinary && (isOutside(low) || isOutside(high) || listed?.some(isOutside)))
        throw refusal("is binary, and so is 0 or 1. For other whole numbers, write 'integer'.");
      const isWithin = (value: number): boolean =>
        (strict.includes('lower') ? value > low : value >= low) &&
        (strict.includes('upper') ? value < high : value <= high);
      const cuts = listed && !(isWithin(listed[0]) && isWithin(listed[listed.length - 1]));
      if (cuts) this.evaluator.algebra.budget.spend(listed.length, boundsOf(statement));
      const values = cuts ? listed.filter(isWithin) : listed;
      const [least, most] = values
        ? [values[0], values[values.length - 1]]
        : isBinary
          ? wholeRange(low, high, strict).map((end, side) => (side === 0 ? Math.max(end, 0) : Math.min(end, 1)))
          : wholeRange(low, high, strict);
      if (!(least <= most))
        throw refusal(
          `has no ${values ? 'listed value' : 'whole number'} ` +
            `from ${written(low)} to ${written(high)}. Widen its bounds.`,
        );
      [this.lower[k], this.upper[k]] = [least, most];
      if (!Number.isNaN(this.start[k])) {
        const start = Math.min(Math.max(this.start[k], least), most);
        const isNearer = (best: number, value: number): number =>
          Math.abs(value - start) < Math.abs(best - start) ? value : best;
        this.start[k] = values ? values.reduce(isNearer) : Math.round(start) + 0;
      }
      const domain = { variable: k, ...(values && { values }) };
      this.discrete.push(domain);
      this.evaluator.discrete.set(k, domain);
    }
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

  private check(k: number, statement: VariableStatement): void {
    const { initial } = statement;
    const low = this.lower[k];
    const high = this.upper[k];
    if (initial && !Number.isFinite(this.start[k])) {
      throw new Finding('value', initial, `The start of ${quoted(this.names[k])} is infinite. Give a finite number.`);
    }
    if (low <= high && low < Infinity && high > -Infinity) return;
    throw new Finding(
      'bounds',
      boundsOf(statement),
      low > high
        ? `The lower bound of ${quoted(this.names[k])}, ${written(low, 15)}, is above its upper bound, ` +
            `${written(high, 15)}. Write the smaller one first.`
        : `No number lies within the bounds of ${quoted(this.names[k])}. An open lower bound is -inf, ` +
            `and an open upper bound inf.`,
    );
  }
}
