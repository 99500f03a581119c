import { Graph, type Node } from '../../calculus/graph';
import { Op } from '../../calculus/operations';
import { Finding, quoted } from '../finding';
import type { Fit, Model } from '../model';
import { type Surface, type SurfaceInput, surfaceOf } from '../surfaces';
import { isName } from '../syntax/lexer';
import type { Call, Expression, Text } from '../syntax/tree';
import type { Rows } from '../tables/rows';
import { caught, TableFault } from '../tables/sheet';
import { Sum } from './algebra';
import type { Evaluator } from './evaluator';
import { textOfLabel } from './labels';
import { entryName, entryOf, indicesOf, type Scalar, shapeOf, sizeOf, Term } from './values';

/** A quadratic in this many has 231 coefficients. */
const MOST_VARIABLES = 20;

/** One number that a fit is a function of, and the names that its column may have. */
interface Argument {
  at: Expression;
  value: Scalar;
  headings: string[];
}

function headingsOf(name: string, indices: (number | string)[]): string[] {
  if (indices.length === 0) return [name];
  const labels = indices.length === 1 && typeof indices[0] === 'string' ? [indices[0]] : [];
  return [entryName(name, indices), name + indices.join(''), [name, ...indices].join('_'), ...labels];
}

/** The calls of `fit`. */
export class Fits {
  readonly calls = new Map<Call, Fit>();
  /** `parts` are the nodes that the fit is a sum of. */
  private readonly made = new Map<string, { fit: Fit; parts: Node[] }>();

  constructor(private readonly evaluator: Evaluator) {}

  apply(call: Call): Scalar {
    const { algebra, tables } = this.evaluator;
    const [path, heading] = call.args as Text[];
    const rows = tables.fromRows(path, undefined, (all) => ({ value: all, doubt: all.doubt }));
    const response = this.columnOf(rows, path, heading, [heading.text]);
    const given = call.args.slice(2).flatMap((argument) => this.argumentsOf(argument));
    if (given.length === 0 || given.length > MOST_VARIABLES)
      throw new Finding('limit', call, `A fit takes 1 to ${MOST_VARIABLES} variables, not ${given.length}.`);
    const inputs = given.map(({ at, headings, value }): SurfaceInput => ({
      column: this.columnOf(rows, path, at, headings),
      pair: this.pairOf(value),
    }));
    inputs.forEach(({ column }, k) => {
      if (column !== response && inputs.findIndex((input) => input.column === column) === k) return;
      throw new Finding(
        'data',
        given[k].at,
        `The column ${quoted(rows.names[column])} is in this fit twice. Remove one.`,
      );
    });
    const surface = tables.fromRows(path, undefined, () => ({ value: surfaceOf(rows, response, inputs) }));
    const { value, parts } = this.formula(surface, given, call);
    const fit: Fit = {
      quality: { path: path.text, ...surface.quality },
      skipped: surface.skipped,
      leverageAt: surface.leverageAt,
      inputs: surface.factors.map((range, k) => ({
        name: surface.quality.variables[k],
        node: algebra.node(given[k].value),
        ...range,
      })),
    };
    this.calls.set(call, fit);
    this.made.set(JSON.stringify([path.text, response, inputs, fit.inputs]), { fit, parts });
    return value;
  }

  /** All but those that the objectives and constraints plainly do without. */
  usedIn({ graph, objectives, constraints }: Model): Fit[] {
    if (this.made.size === 0) return [];
    const reached = graph.reachable([...objectives, ...constraints].map(({ node }) => node));
    return [...this.made.values()]
      .filter(({ parts }) => parts.length === 0 || parts.some((part) => reached[part]))
      .map(({ fit }) => fit);
  }

  private formula(
    { factors, monomials, coefficients }: Surface,
    given: Argument[],
    call: Call,
  ): { value: Scalar; parts: Node[] } {
    const { algebra } = this.evaluator;
    const { graph } = algebra;
    algebra.budget.spend(2 * monomials.length, call);
    const scaled = factors.map(({ low, high }, k) => {
      const sum = new Sum();
      sum.add(given[k].value, 2 / (high - low));
      sum.add(-(low + high) / (high - low), 1);
      return algebra.total(sum, call);
    });
    const sum = new Sum();
    monomials.forEach((monomial, k) =>
      sum.add(
        algebra.productOf((i) => scaled[monomial[i]], 0, monomial.length, call),
        coefficients[k],
      ),
    );
    const value = algebra.total(sum, call);
    if (!(value instanceof Term) || !(graph instanceof Graph)) return { value, parts: [] };
    // A short sum is merged into whatever it is added to, and only its terms are left to know it by.
    const terms = graph.op[value.node] === Op.Linear ? [...graph.operandsOf(value.node)] : [value.node];
    const curved = terms.filter((term) => graph.op[term] !== Op.Variable);
    return { value, parts: curved.length > 0 ? curved : terms };
  }

  private argumentsOf(at: Expression): Argument[] {
    const { evaluator } = this;
    const value = evaluator.evaluate(at);
    const shape = shapeOf(value);
    if (at.kind === 'column') return [{ at, value: value as Scalar, headings: [at.heading.text] }];
    if (at.kind === 'name') {
      const origins = at.definition && evaluator.origins[at.definition.id];
      return Array.from({ length: sizeOf(shape) }, (_, k) => ({
        at,
        value: entryOf(value, k),
        headings: headingsOf(at.text, indicesOf(shape, k, origins)),
      }));
    }
    if (at.kind === 'subscript' && at.target.kind === 'name' && shape.length === 0) {
      const indices = at.indices.map((index) => {
        const label = evaluator.labels.of(index);
        return label ? textOfLabel(label) : evaluator.whole(index, 'An index');
      });
      return [{ at, value: value as Scalar, headings: headingsOf(at.target.text, indices) }];
    }
    const advice = `Give ${evaluator.algebra.quote(at)} the name of its column with 'let'.`;
    throw new Finding('syntax', at, `A fit finds each variable's column by its name. ${advice}`);
  }

  /** A heading may have a unit after the name, as `temp (°C)` has, and spaces where the name has `_`. */
  private columnOf(rows: Rows, path: Text, at: Expression, headings: string[]): number {
    const stemOf = (name: string): string =>
      name
        .replace(/ ?[([].*[)\]]$/, '')
        .replace(/[\s_-]+/g, '_')
        .toLowerCase();
    const alike = isName(headings[0]) ? rows.names.filter((name) => stemOf(name) === stemOf(headings[0])) : [];
    const text =
      [...headings, ...(alike.length === 1 ? alike : [])].find(
        (name) => !(caught(() => rows.find(name)) instanceof TableFault),
      ) ?? headings[0];
    try {
      return this.evaluator.tables.fromRows(path, { kind: 'text', start: at.start, end: at.end, text }, () => {
        const column = rows.find(text);
        const { values, doubt } = rows.numbers(column);
        if (values.every(Number.isNaN)) throw new TableFault(` has no number in ${quoted(text)}.`);
        return { value: column, doubt };
      });
    } catch (thrown) {
      // A variable cannot be mended by writing its column in quotes.
      throw thrown instanceof Finding && at.kind !== 'text' ? new Finding(thrown.code, thrown, thrown.message) : thrown;
    }
  }

  private pairOf(value: Scalar): [number, number] | undefined {
    const {
      algebra: { graph },
      discrete,
      box,
    } = this.evaluator;
    if (!(value instanceof Term) || !(graph instanceof Graph) || graph.op[value.node] !== Op.Variable) return undefined;
    const domain = discrete.get(graph.datum[value.node]);
    if (!domain) return undefined;
    const [low, high] = [box.lower[domain.variable], box.upper[domain.variable]];
    return (domain.values?.length ?? high - low + 1) === 2 ? [low, high] : undefined;
  }
}
