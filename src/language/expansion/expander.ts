import { Graph } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import { isLocal } from '../binder';
import { brief, Finding, grouped, quoted } from '../finding';
import { LIMITS } from '../limits';
import type { Span } from '../lines';
import type { Choice, Constraint, Fit, Model, Objective } from '../model';
import type { Program } from '../program';
import { type LabelSet, shaped } from '../sets';
import {
  type Call,
  contains,
  type Definition,
  type Expression,
  type FormulaStatement,
  isObjective,
  type Name,
  type Statement,
  type Text,
} from '../syntax/tree';
import type { Tables } from '../tables/tables';
import { Algebra } from './algebra';
import { BLOCKED } from './blocked';
import { Budget } from './budget';
import { type Builder, REHEARSAL } from './builder';
import type { Chosen } from './chosen';
import { confineToCurves } from './confinement';
import { expandConstraint } from './constraints';
import { declaredSet, declaredShape, fitted } from './declared';
import { Evaluator } from './evaluator';
import { stack } from './items';
import { Points } from './points';
import { Settings } from './settings';
import { describeShape, entryName, entryOf, indicesOf, shapeOf, sizeOf, Tensor, type Value } from './values';
import { Variables } from './variables';

export interface Expansion {
  /** What the sound statements make. It is the whole problem only if there are no errors. */
  model: Model;
  /** By definition's id. */
  values: readonly (Value | undefined)[];
  /** By definition's id. */
  sets: ReadonlyMap<number, LabelSet>;
  /** The set that each label in the text was taken for one of. */
  labels: ReadonlyMap<Text, LabelSet>;
  /** Each `choose`, by its definition's id. */
  chosen: ReadonlyMap<number, Chosen>;
  /** What each call of `fit` made. */
  fits: ReadonlyMap<Call, Fit>;
  /** For each statement with `<` or `>`: whether all of them were kept strict. */
  strictness: ReadonlyMap<Statement, boolean>;
  errors: Finding[];
  warnings: Finding[];
  /** Whether `min` or `max` was given several constants with an array among them. */
  hasTwoReadings: boolean;
  /** Absent if errors hide it. */
  objectiveCount: number | undefined;
}

class Expander {
  private readonly budget: Budget;
  readonly evaluator: Evaluator;
  private readonly variables: Variables;
  private readonly objectives: Objective[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly errors: Finding[] = [];
  private readonly expanded = new Set<Statement>();
  /** Functions whose fault has been reported. */
  private readonly blamed = new Set<Statement>();
  private titled?: Statement & { kind: 'problem' };

  constructor(
    private readonly program: Program,
    private readonly tables: Tables,
    private readonly set: Map<string, number>,
    graph: Builder,
    private readonly poolsConstants: boolean,
  ) {
    this.budget = new Budget(graph === REHEARSAL ? undefined : () => this.rehearse());
    const algebra = new Algebra(graph, this.budget, program.source);
    this.evaluator = new Evaluator(algebra, tables, program.definitions.length, poolsConstants);
    this.variables = new Variables(this.evaluator, program.lines);
  }

  run(): Omit<Expansion, 'model'> & { model: Omit<Model, 'graph'> } {
    const { statements, lines } = this.program;
    for (const statement of statements) this.attempt(statement, () => this.expand(statement));
    const objectiveCount = this.countObjectives();
    const count = objectiveCount && objectiveCount > 1 ? objectiveCount : undefined;
    const settings = new Settings(this.evaluator, lines, count);
    const points = new Points(this.evaluator, lines, this.objectives, count);
    for (const statement of statements) {
      if (statement.kind === 'at') this.attempt(statement, () => points.add(statement));
      if (statement.kind === 'option') this.attempt(statement, () => settings.addOption(statement));
    }
    const { objectives, constraints, variables, errors } = this;
    const choices = this.settleChoices();
    const model = {
      title: this.titled?.title?.text,
      blocks: variables.blocks,
      variables: variables.names,
      lower: Float64Array.from(variables.lower),
      upper: Float64Array.from(variables.upper),
      start: Float64Array.from(variables.start),
      ...(variables.discrete.length > 0 && { discrete: variables.discrete }),
      ...(choices.length > 0 && { choices }),
      objectives,
      constraints,
      weights: points.weights,
      points: points.all,
      options: settings.options,
      ...(this.evaluator.hasLongTotals && { hasLongTotals: true }),
    };
    const { values, labels, extremes, chosen, strictness } = this.evaluator;
    const warnings = [
      ...this.tables.warnings,
      ...this.evaluator.warnings,
      ...[...chosen.values()].flatMap((row) => [...row.warnings.values()]),
      ...(this.poolsConstants ? extremes.warnings() : []),
    ];
    const hasTwoReadings = extremes.disputed.size > 0;
    return {
      model,
      values,
      sets: labels.sets,
      labels: labels.uses,
      chosen,
      fits: this.evaluator.fits.calls,
      strictness,
      errors,
      warnings,
      hasTwoReadings,
      objectiveCount,
    };
  }

  private settleChoices(): Choice[] {
    const { chosen, algebra } = this.evaluator;
    const { graph } = algebra;
    if (chosen.size === 0 || !(graph instanceof Graph)) return [];
    const used = new Set<Float64Array>();
    graph.reachable([...this.objectives, ...this.constraints].map(({ node }) => node)).forEach((isUsed, node) => {
      if (isUsed && graph.op[node] === Op.Lookup) used.add(graph.columnOf(node));
    });
    const choices: Choice[] = [];
    for (const [id, row] of chosen)
      this.attempt(this.program.definitions[id].statement, () => choices.push(this.variables.settle(row, used)));
    return choices;
  }

  /** Counts the terms of the whole file before a large graph is built, so that one over the limit never is. */
  private rehearse(): void {
    const rehearsal = new Expander(this.program, this.tables, this.set, REHEARSAL, this.poolsConstants);
    const { errors } = rehearsal.run();
    if (!rehearsal.budget.exhausted) return;
    this.errors.push(errors[errors.length - 1]);
    this.budget.exhaust();
    throw BLOCKED;
  }

  private countObjectives(): number | undefined {
    let count = this.objectives.length;
    for (const statement of this.program.statements) {
      if (statement.kind === 'stray') return undefined;
      if (!isObjective(statement) || this.expanded.has(statement)) continue;
      // What follows a syntax error may be another objective.
      const hidesMore = statement.rest.some((part) => part.kind === 'name' && /^m(in|ax)/i.test(part.text));
      if (statement.loops.length > 0 || statement.sizes || hidesMore) return undefined;
      count++;
    }
    return count;
  }

  private attempt(statement: Statement, work: () => void): void {
    if (statement.error || this.budget.exhausted) return;
    const { calls, loops } = this.evaluator;
    this.evaluator.statement = statement;
    try {
      work();
      this.expanded.add(statement);
    } catch (thrown) {
      if (thrown instanceof Finding) this.report(thrown);
      else if (thrown instanceof RangeError) {
        this.errors.push(
          new Finding(
            'limit',
            statement,
            "This statement is too large or too deeply nested. Name its parts with 'let'.",
          ),
        );
      } else if (thrown !== BLOCKED) throw thrown;
      calls.length = loops.length = 0;
    }
  }

  /** Says for which indices a fault arose, and puts a function's fault on the call if its arguments are to blame. */
  private report(finding: Finding): void {
    const { calls, loops } = this.evaluator;
    const { code, fix } = finding;
    const open = code === 'index' || code === 'value' || code === 'shape' ? loops : [];
    const where = open.map((loop) => `${loop.index.text} = ${brief(String(this.evaluator.indexOf(loop)))}`).join(', ');
    const message = where ? `${finding.message} This is for ${where}.` : finding.message;
    const owner = calls.at(-1)?.callee.definition?.statement as FormulaStatement | undefined;
    if (!owner) return void this.errors.push(new Finding(code, finding, message, fix));
    const overlaps = ({ start, end }: Span): boolean => start >= finding.start && end <= finding.end;
    const usesLocals = contains(
      owner.body,
      (part) => part.kind === 'name' && overlaps(part) && !!part.definition && isLocal(part.definition),
    );
    if (code === 'limit') this.errors.push(new Finding(code, calls[0], message));
    else if (usesLocals) {
      const inside = `In ${quoted((owner.name as Name).text)}, on line ${this.program.lines.lineOf(finding.start)}`;
      this.errors.push(new Finding(code, calls[0], `${inside}: ${message}`));
    } else if (!this.blamed.has(owner)) {
      this.blamed.add(owner);
      this.errors.push(finding);
    }
  }

  private expand(statement: Statement): void {
    const { source, lines } = this.program;
    switch (statement.kind) {
      case 'problem':
        if (this.titled) {
          const message =
            `The problem already has a title, on line ${lines.lineOf(this.titled.start)}. ` +
            `A file holds one problem.`;
          throw new Finding('duplicate-name', statement.keyword, message);
        }
        this.titled = statement;
        break;
      case 'set':
        this.evaluator.labels.sets.set(
          (statement.name?.definition as Definition).id,
          declaredSet(this.evaluator, statement),
        );
        break;
      case 'var':
        return this.variables.declare(statement);
      case 'choose':
        return this.variables.choose(statement);
      case 'subject to':
        return expandConstraint(statement, this.evaluator, source, lines, this.constraints);
      case 'param':
      case 'let':
      case 'minimize':
      case 'maximize':
        return this.define(statement);
      default:
    }
  }

  private define(statement: FormulaStatement): void {
    const { evaluator } = this;
    const { kind, body, loops, sizes } = statement;
    const name = statement.name as Name;
    // Costs are found in order of definition, so that a long chain of functions needs no deep recursion.
    if (statement.args) return void evaluator.costs.of(body);
    const { id } = name.definition as Definition;
    let value =
      loops.length > 0
        ? this.tabulate(statement, id)
        : sizes
          ? this.spread(name, sizes, body)
          : evaluator.outermost(body);
    if (kind === 'param') {
      evaluator.requireConstant(
        value,
        body,
        'A parameter',
        ` Write 'let ${name.text}' for a formula in the variables.`,
      );
      value = this.replaced(name, value);
    }
    if (isObjective(statement)) this.addObjectives(statement, value, evaluator.origins[id]);
    evaluator.values[id] = value;
  }

  private replaced(name: Name, value: Value): Value {
    const replacement = this.set.get(name.text);
    if (replacement === undefined) return value;
    if (Number.isNaN(replacement))
      throw new Finding('value', name, `The value to set ${quoted(name.text)} to is not a number.`);
    if (!(value instanceof Tensor)) return replacement;
    throw new Finding(
      'shape',
      name,
      `${quoted(name.text)} is ${describeShape(value.shape)}, and only a parameter that is one number can be set.`,
    );
  }

  /** The array that `name[Plant] = body` defines. */
  private spread(name: Name, sizes: Expression[], body: Expression): Tensor {
    const shape = declaredShape(this.evaluator, name, sizes);
    const value = fitted(this.evaluator, body, shape, name.text);
    return value instanceof Tensor ? value : this.evaluator.algebra.build(shape, body, () => value);
  }

  /** The array that `name[i in 1..n, j in 1..m] = body` defines. */
  private tabulate(statement: FormulaStatement, id: number): Tensor {
    const { evaluator } = this;
    const { loops, body } = statement;
    const { algebra, costs } = evaluator;
    const name = (statement.name as Name).text;
    const header = { start: loops[0].start, end: loops[loops.length - 1].end };
    if (loops.length > 2)
      throw new Finding('shape', header, `${quoted(name)} has ${loops.length} indices, and an array has at most two.`);
    const ragged = loops.find(({ conditions, range }) => conditions.length > 0 || !costs.isInvariant(range));
    if (ragged) {
      throw new Finding(
        'shape',
        ragged,
        `${quoted(name)} is an array, and needs every entry: its ranges take no 'if', and do not depend ` +
          `on each other. For a list of some entries, write ${name} = [… for i in 1..n if …].`,
      );
    }
    for (const { range } of loops) algebra.budget.spend(costs.of(range), range);
    const ends = loops.map(({ range }) => evaluator.ends(range));
    const shape = ends.map(([from, to]) => Math.max(0, to - from + 1));
    if (isObjective(statement)) this.checkObjectiveCount(sizeOf(shape), header);
    const items = evaluator.collect(loops, body, { start: header.start, end: body.end });
    const array = items.arrays?.find((item) => item instanceof Tensor);
    if (array && (loops.length === 2 || isObjective(statement))) throw this.notScalar(statement, array);
    const sets = loops.map(({ range }) => evaluator.labels.setNamed(range));
    const stacked = stack(algebra, items, () => body, body, sets[0]);
    evaluator.origins[id] = [ends[0][0], ends[1]?.[0] ?? 1];
    return loops.length === 1 ? stacked : stacked.reshaped(shaped(shape, sets));
  }

  private notScalar(statement: FormulaStatement, value: Value): Finding {
    const { body } = statement;
    const found = `${this.evaluator.algebra.quote(body)} is ${describeShape(shapeOf(value))}`;
    return new Finding(
      'shape',
      body,
      isObjective(statement)
        ? `An objective is one number, but ${found}. Add it up with sum(…), ` +
            `or write ${statement.name?.text}[j in 1..q] = … for several.`
        : `Each entry of a matrix is one number, but ${found}.`,
    );
  }

  private checkObjectiveCount(more: number, at: Span): void {
    const count = this.objectives.length + more;
    if (count <= LIMITS.objectives) return;
    this.budget.exhaust();
    throw new Finding(
      'limit',
      at,
      `This makes ${grouped(count)} objectives, and the limit is ${LIMITS.objectives}. Merge some, ` +
        `or turn them into constraints.`,
    );
  }

  private addObjectives(
    statement: FormulaStatement & { kind: Objective['sense'] },
    value: Value,
    origins: readonly number[] | undefined,
  ): void {
    const { kind: sense, unit, body, loops, sizes } = statement;
    const name = statement.name as Name;
    if (loops.length === 0 && !sizes && value instanceof Tensor) throw this.notScalar(statement, value);
    const shape = shapeOf(value);
    this.checkObjectiveCount(sizeOf(shape), name);
    const place = this.program.lines.place(statement);
    const objectives = Array.from({ length: sizeOf(shape) }, (_, k): Objective => {
      const entry = entryOf(value, k);
      const fullName = entryName(name.text, indicesOf(shape, k, origins));
      if (entry === Infinity || entry === -Infinity)
        throw new Finding('value', body, `${quoted(fullName)} is infinite. Look for a division by 0.`);
      return {
        name: fullName,
        sense,
        ...(unit?.text && { unit: unit.text }),
        node: this.evaluator.algebra.node(entry),
        place,
      };
    });
    this.objectives.push(...objectives);
  }
}

/**
 * Expands every statement that has no error of syntax or naming. `set` replaces scalar parameters. `poolsConstants`
 * gives `min` and `max` their earlier meaning.
 */
export function expand(program: Program, tables: Tables, set: Map<string, number>, poolsConstants = false): Expansion {
  const graph = new Graph();
  const expander = new Expander(program, tables, set, graph, poolsConstants);
  const expansion = expander.run();
  const model = { ...expansion.model, graph };
  const fits = expander.evaluator.fits.usedIn(model);
  if (fits.length > 0) model.fits = fits;
  confineToCurves(model, expander.evaluator.curves.calls, program);
  return { ...expansion, model };
}
