import { Finding, quoted, replaceWith } from '../finding';
import type { Span } from '../lines';
import { LabelSet } from '../sets';
import type { Chain, Expression, Name, Text } from '../syntax/tree';
import { BLOCKED } from './blocked';
import type { Evaluator } from './evaluator';

/** An entry of a set, counted from 0. */
export interface Member {
  set: LabelSet;
  position: number;
}

/** A text in quotes belongs to whichever set it is used with. */
export type Label = Member | Text;

export function textOfLabel(label: Label): string {
  return 'set' in label ? label.set.labels[label.position] : label.text;
}

/** The file's sets, and the formulas that stand for labels and not for numbers. */
export class Labels {
  /** By definition's id. */
  readonly sets = new Map<number, LabelSet>();
  /** By definition's id: the set that an index runs over, or the label that an argument was given. */
  readonly held: (LabelSet | Label | undefined)[];
  /** The set that each text in quotes was taken for a label of. */
  readonly uses = new Map<Text, LabelSet>();

  constructor(
    private readonly evaluator: Evaluator,
    definitions: number,
  ) {
    this.held = new Array<undefined>(definitions).fill(undefined);
  }

  /** The set, if the expression is the name of one. */
  setNamed(expression: Expression): LabelSet | undefined {
    if (expression.kind !== 'name' || expression.definition?.role !== 'set') return undefined;
    const set = this.sets.get(expression.definition.id);
    if (!set) throw BLOCKED;
    return set;
  }

  /** The label, if the expression stands for one. */
  of(expression: Expression): Label | undefined {
    if (expression.kind === 'text') return expression;
    if (expression.kind === 'group') return this.of(expression.inner);
    if (expression.kind === 'sum') return this.stepped(expression);
    if (expression.kind !== 'name' || !expression.definition) return undefined;
    const { id } = expression.definition;
    const held = this.held[id];
    return held instanceof LabelSet ? { set: held, position: (this.evaluator.values[id] as number) - 1 } : held;
  }

  /** Where a label stands in a set, from 0. */
  positionIn(set: LabelSet, label: Label, at: Span): number {
    if ('set' in label) {
      if (label.set === set) return label.position;
      const index = this.evaluator.algebra.quote(at);
      const message =
        `${index} is from the set ${quoted(label.set.name)}, ` + `but this place takes one from ${quoted(set.name)}.`;
      throw new Finding('index', at, message);
    }
    const position = set.find(label.text);
    this.uses.set(label, set);
    if (position !== undefined) return position;
    const meant = set.meant(label.text);
    const advice = meant
      ? `Did you mean ${quoted(meant)}?`
      : `Choose ${set.choices}${set.choices.endsWith('…') ? '' : '.'}`;
    const fix = meant && !meant.includes('"') ? replaceWith(label, `"${meant}"`) : undefined;
    throw new Finding('index', at, `${quoted(label.text)} is not in the set ${quoted(set.name)}. ${advice}`, fix);
  }

  notANumber(name: Name): Finding {
    const advice = `Use it as an index, as in cost[${name.text}], or compare it with a label in quotes.`;
    return new Finding('index', name, `${quoted(name.text)} stands for a label, and not for a number. ${advice}`);
  }

  /** `m - 1` is the label before `m`. */
  private stepped(chain: Chain): Label | undefined {
    const from = this.sets.size > 0 ? this.of(chain.operands[0]) : undefined;
    if (!from || !('set' in from)) return undefined;
    const { evaluator } = this;
    const position = chain.operators.reduce(
      (sum, operator, k) => sum + (operator === '-' ? -1 : 1) * evaluator.whole(chain.operands[k + 1], 'A step'),
      from.position,
    );
    if (position >= 0 && position < from.set.size) return { set: from.set, position };
    const message =
      `${evaluator.algebra.quote(chain)} lies ${position < 0 ? 'before the first' : 'after the last'} label of ` +
      `${quoted(from.set.name)}. Leave that case out with 'if'.`;
    throw new Finding('index', chain, message);
  }
}
