import { alternatives, Finding, quoted, replaceWith } from '../finding';
import type { Lines } from '../lines';
import type { Limit, Model, Objective } from '../model';
import { checkWeights, normalizeWeights } from '../options';
import { setOf } from '../sets';
import { isName } from '../syntax/lexer';
import type { AtStatement, Comparison, Expression, Name, Subscript, Text } from '../syntax/tree';
import type { Evaluator } from './evaluator';
import { pick } from './subscripts';
import { describeShape, entryName, indicesOf, shapeOf, Tensor } from './values';

const MOST_LISTED = 4;

/** What tells one candidate's name from another's. */
export function candidateName(text: string): string {
  return text
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

function asWritten(index: number | string): number | string {
  return typeof index === 'number' || isName(index) ? index : `"${index}"`;
}

/** The `at` statements. They are read last, when the number of objectives is known. */
export class Points {
  readonly all: Model['points'] = [];
  private readonly namedOn = new Map<string, number>();

  /** `count` is absent if errors hide the number of objectives. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly lines: Lines,
    private readonly objectives: readonly Objective[],
    private readonly count?: number,
  ) {}

  get weights(): Model['weights'] {
    return this.all.flatMap(({ lambda, place }) => (lambda ? [{ lambda, place }] : []));
  }

  add(statement: AtStatement): void {
    const name = statement.title && this.nameOf(statement.title);
    const pin =
      'limits' in statement ? { limits: this.limitsOf(statement.limits) } : { lambda: this.weightsOf(statement.body) };
    this.all.push({ ...(name && { name }), ...pin, place: this.lines.place(statement) });
  }

  private nameOf(title: Text): string {
    const name = candidateName(title.text);
    if (name === '')
      throw new Finding('syntax', title, "A candidate's name cannot be empty. Write one, or remove the quotes.");
    const earlier = this.namedOn.get(name);
    if (earlier)
      throw new Finding(
        'duplicate-name',
        title,
        `${quoted(name)} is already a candidate on line ${earlier}. Choose another name.`,
      );
    this.namedOn.set(name, this.lines.lineOf(title.start));
    return name;
  }

  private weightsOf(body: Expression): number[] {
    const value = this.evaluator.requireConstant(this.evaluator.outermost(body), body, 'A weight');
    if (!(value instanceof Tensor) || value.shape.length !== 1) {
      throw new Finding(
        'weights',
        body,
        `Weights are a list with one number for each objective, not ${describeShape(shapeOf(value))}.`,
      );
    }
    const weights = [...value.numbers];
    const complaint = checkWeights(weights, this.count);
    if (complaint) throw new Finding(complaint.code, body, complaint.message);
    return normalizeWeights(weights);
  }

  private limitsOf(comparisons: Comparison[]): Limit[] {
    const { evaluator } = this;
    const limits: Limit[] = [];
    for (const {
      operands: [left, right],
      relations: [written],
    } of comparisons) {
      const objective = this.objectiveOf(left as Name | Subscript);
      const { name, sense } = this.objectives[objective];
      const [relation, how] = sense === 'minimize' ? ['<=', 'minimised'] : ['>=', 'maximised'];
      if (!relation.startsWith(written.relation[0])) {
        const message = `${quoted(name)} is ${how}, so its limit is the worst that will do: write '${relation}'.`;
        throw new Finding('bounds', written, message, replaceWith(written, relation));
      }
      if (limits.some((limit) => limit.objective === objective))
        throw new Finding('bounds', left, `${quoted(name)} has two limits. Keep one.`);
      evaluator.algebra.budget.spend(evaluator.costs.of(right), right);
      const value = evaluator.number(right, 'A limit');
      if (!Number.isFinite(value))
        throw new Finding(
          'value',
          right,
          `A limit is a finite number. To leave ${quoted(name)} free, give it no limit.`,
        );
      limits.push({ objective, value });
    }
    return limits;
  }

  /** The binder has seen to it that `left` names an objective or a family of them. */
  private objectiveOf(left: Name | Subscript): number {
    const { evaluator } = this;
    const family = (left.kind === 'name' ? left : left.target) as Name;
    const shape = shapeOf(evaluator.outermost(family));
    const origins = family.definition && evaluator.origins[family.definition.id];
    const nameOf = (k: number): string => entryName(family.text, indicesOf(shape, k, origins));
    let picked = shape.length === 0 ? 0 : evaluator.algebra.build(shape, left, (k) => k);
    const size = picked instanceof Tensor ? picked.size : 1;
    if (left.kind === 'subscript') {
      left.indices.forEach((index, axis) => {
        if (index.kind !== 'name' || setOf(shape, axis)?.find(index.text) === undefined) return;
        const message = `${quoted(index.text)} is both a label and a name. For the label, put it in quotes.`;
        throw new Finding('index', index, message, replaceWith(index, `"${index.text}"`));
      });
      evaluator.algebra.budget.spend(evaluator.costs.of(left), left);
      const entry = pick(evaluator, left, picked);
      if (typeof entry === 'number') picked = entry;
    }
    if (typeof picked === 'number') {
      const name = nameOf(picked);
      return this.objectives.findIndex((objective) => objective.name === name);
    }
    const some = Array.from({ length: Math.min(size, MOST_LISTED) }, (_, k) =>
      quoted(entryName(family.text, indicesOf(shape, k, origins).map(asWritten))),
    );
    const advice = size > 0 ? `Name one, such as ${alternatives(some)}.` : 'It has none.';
    throw new Finding(
      'shape',
      left,
      `A limit is on one objective, and ${evaluator.algebra.quote(left)} is a list of them. ${advice}`,
    );
  }
}
