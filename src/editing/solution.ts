import { entryOf, isConstant, shapeOf, sizeOf } from '../language/expansion/values';
import { brief, plural } from '../language/finding';
import type { Definition, Statement } from '../language/syntax/tree';
import type { ActiveConstraint, ChosenRow, Point, Result } from '../api/result';
import type { Analysis } from './analysis';
import { number, withoutNoise, withUnit } from './numbers';

function isInequality(statement: Statement): boolean {
  const body = statement.kind === 'subject to' ? statement.body : undefined;
  return body?.kind === 'comparison' && body.relations.every(({ relation }) => relation !== '==' && relation !== '!=');
}

/** A run's point, read by the file's names. The result must be of the same text. */
export class Solution {
  private constructor(
    private readonly analysis: Analysis,
    private readonly result: Result,
    readonly point: Point,
    readonly where: string,
  ) {}

  /** Undefined if the run has no point to show. */
  static of(analysis: Analysis, result: Result | undefined): Solution | undefined {
    const point = result?.recommended ?? result?.knee ?? result?.point;
    if (!result || !point || !analysis.sound || point.x.length !== analysis.model.variables.length) return undefined;
    if (result.status !== 'ok' && result.status !== 'time-limit') return undefined;
    const where =
      result.status !== 'ok'
        ? 'At the best point so far'
        : result.knee
          ? (result.recommended?.basis ?? 'knee') === 'knee'
            ? 'At the knee'
            : 'At the recommended point'
          : `At λ = [${point.lambda.map((weight) => number(weight)).join(', ')}]`;
    return new Solution(analysis, result, point, where);
  }

  /** The entries of a variable, an objective or a formula in the variables. */
  valuesOf({ id, role, name, statement }: Definition): number[] | undefined {
    const { model, program } = this.analysis;
    const line = program.lines.lineOf(statement.start);
    if (role === 'objective') return this.point.f.filter((_, k) => model.objectives[k]?.place.line === line);
    const formula = role === 'formula' ? this.analysis.values[id] : undefined;
    if (formula !== undefined && !isConstant(formula)) {
      const values = model.graph.valuesAt(this.point.x);
      const entries = Array.from({ length: sizeOf(shapeOf(formula)) }, (_, k) => entryOf(formula, k));
      const numbers = entries.map((entry) => (typeof entry === 'number' ? entry : values[entry.node]));
      return numbers.some(Number.isNaN) ? undefined : withoutNoise(numbers);
    }
    const block = role === 'variable' ? model.blocks.find((some) => some.name === name.text) : undefined;
    const own = block && this.point.x.slice(block.offset, block.offset + block.size);
    return own && !block.kind ? withoutNoise(own) : own;
  }

  rowOf({ name }: Definition): ChosenRow | undefined {
    const { choices = {} } = this.point;
    return Object.hasOwn(choices, name.text) ? choices[name.text] : undefined;
  }

  /** A chosen row by its label and its number. */
  nameOfRow(definition: Definition): string | undefined {
    const chosen = this.rowOf(definition);
    const numbered = `row ${chosen?.row}`;
    return chosen && (chosen.label === numbered ? numbered : `${brief(chosen.label)} (${numbered})`);
  }

  /** Which of a variable's bounds hold it back. */
  boundsOf({ name }: Definition): string | undefined {
    const own = this.point.active.filter(
      (bound) => bound.kind === 'bound' && /^[^[\s]+/.exec(bound.name)?.[0] === name.text,
    );
    if (own.length === 0) return undefined;
    return own.length === 1
      ? `The bound ${own[0].name} binds${this.effectOf(own[0])}`
      : `${plural(own.length, 'bound')} bind`;
  }

  /** The slack, or the effect of loosening, of what a `subject to` statement expands to. */
  stateOf(statement: Statement, mostObjectives = Infinity): string | undefined {
    const line = this.analysis.program.lines.lineOf(statement.start);
    const { constraints = [] } = this.result;
    const slacks = this.point.slacks.filter((_, k) => constraints[k]?.line === line);
    const active = this.point.active.filter((some) => some.kind !== 'bound' && some.line === line);
    if (slacks.length === 0) return undefined;
    // A condition on choices is met without binding, and has no room to measure.
    if (active.length === 0 && !isInequality(statement)) return 'holds';
    if (active.length === 0)
      return `${slacks.length > 1 ? 'least ' : ''}slack ${number(slacks.reduce((a, b) => Math.min(a, b)))}`;
    const effect = active.length === 1 ? this.effectOf(active[0], mostObjectives) : '';
    if (slacks.length === 1) return `binds${effect}`;
    return active.length === 1
      ? `1 of ${slacks.length} binds (${active[0].name})${effect}`
      : `${active.length} of ${slacks.length} bind`;
  }

  /** What one unit of loosening does to each objective, unless it moves more than `most` of them. */
  private effectOf({ effect, kind }: ActiveConstraint, most = Infinity): string {
    const changes = (this.result.objectives ?? []).flatMap(({ name, unit }, i) =>
      effect?.[i] ? `${name} ${effect[i] > 0 ? '+' : ''}${withUnit(number(effect[i], 3), unit)}` : [],
    );
    if (changes.length === 0 || changes.length > most) return '';
    return `; per unit ${kind === 'equality' ? 'added on the right' : 'loosened'}: ${changes.join(', ')}`;
  }
}
