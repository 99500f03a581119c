import { brief, Finding, quoted, replaceWith } from './finding';
import { headingAsWritten } from './syntax/columns';
import { BRACKETS, notIterable, SET_ADVICE } from './syntax/hints';
import { childrenOf, type Expression, isTableCall, type Name, type Subscript } from './syntax/tree';

/**
 * What a place in a statement takes. `label` is a value or a label, `size` a value or a set, `index` any of the three,
 * `range` what a loop runs over, `set` what a set is defined as, `row` what has columns, `allowed` the values that a
 * variable may take, and `listed` one of those.
 */
export type Use =
  'value' | 'label' | 'size' | 'index' | 'range' | 'set' | 'row' | 'allowed' | 'listed' | 'condition' | 'constraint';

/** The parts of an expression with their uses, but for those of calls and loops, which depend on names. */
export function usesWithin(expression: Expression, use: Use): [Expression, Use][] {
  const all = (partUse: Use): [Expression, Use][] => childrenOf(expression).map((part) => [part, partUse]);
  switch (expression.kind) {
    case 'call':
    case 'comprehension':
      return [];
    case 'group':
      return all(use === 'condition' || use === 'constraint' || use === 'label' ? use : 'value');
    case 'and':
    case 'or':
    case 'not':
      return all('condition');
    case 'comparison':
      return all(use === 'condition' || expression.operands.some(({ kind }) => kind === 'column') ? 'label' : 'value');
    case 'column':
      return all('row');
    case 'list':
      return all(use === 'allowed' ? 'listed' : 'value');
    case 'range':
      return all(use === 'index' ? 'label' : 'value');
    case 'conditional':
      return all('value').with(0, [expression.condition, 'condition']);
    case 'subscript':
      return all('index').with(0, [expression.target, 'value']);
    default:
      return all('value');
  }
}

function misuseOfRow(name: Name, use: Use): Finding | undefined {
  const { text, definition } = name;
  if (definition?.statement.error || (use === 'row' && definition?.role === 'choice')) return undefined;
  const message =
    use === 'row'
      ? `${quoted(text)} has no columns. Only a row has, which 'choose' takes from a table. Multiply with '*'.`
      : `${quoted(text)} is a row of a table, and not a number. Name one of its columns, as in ${text}.price.`;
  return new Finding('syntax', name, message);
}

function misuseOfName(name: Name, use: Use): Finding | undefined {
  const { text, definition } = name;
  if (use === 'row' || definition?.role === 'choice') return misuseOfRow(name, use);
  if (definition?.role !== 'set') {
    if (use !== 'range' || definition?.statement.error) return undefined;
    return new Finding(
      'syntax',
      name,
      notIterable(text),
      definition?.role === 'parameter' ? replaceWith(name, `1..${text}`) : undefined,
    );
  }
  if (use === 'size' || use === 'index' || use === 'range') return undefined;
  const advice =
    use === 'allowed'
      ? `To pick one of its labels, write 'var pick[${text}] binary' and 'subject to sum(pick) == 1'.`
      : `Count it with len(${text}), or run over it with 'for i in ${text}'.`;
  return new Finding('syntax', name, `${quoted(text)} is a set, and not a number. ${advice}`);
}

/** `steel["density"]`, as pandas has it, or `steel[2]`. */
export function misuseOfSubscript(subscript: Subscript): Finding | undefined {
  const { target, indices } = subscript;
  if (target.kind !== 'name' || target.definition?.role !== 'choice') return undefined;
  const [index] = indices;
  const heading = index.kind === 'text' ? index.text : undefined;
  const meant = `${target.text}.${headingAsWritten(heading ?? 'price')}`;
  const message = `${quoted(target.text)} is one row, and takes no index. Name a column, as in ${brief(meant)}.`;
  return new Finding('syntax', subscript, message, heading ? replaceWith(subscript, meant) : undefined);
}

/** What is wrong with this kind of expression in such a place. Its names must have been resolved. */
export function misuseOf(expression: Expression, use: Use): Finding | undefined {
  const syntax = (message: string): Finding => new Finding('syntax', expression, message);
  if (use === 'set') {
    const isListed = expression.kind === 'braces' && expression.labels.length > 0 && expression.values.length === 0;
    return isListed || isTableCall(expression) ? undefined : syntax(SET_ADVICE);
  }
  switch (expression.kind) {
    case 'name':
      return misuseOfName(expression, use);
    case 'text':
      if (use === 'listed') return syntax("Listed values are numbers. For named options, use a table and 'choose'.");
      if (use === 'label' || use === 'index') return undefined;
      return syntax(
        'Text in quotes is not a value. It is a title, a unit after a name, a label, or an argument of csv(…).',
      );
    case 'braces':
      return expression.values.length > 0 ? undefined : syntax(BRACKETS);
    case 'comparison':
    case 'and':
    case 'or':
    case 'not':
      if (use === 'condition' || use === 'constraint') return undefined;
      return syntax("A comparison has no value of its own. Write 'if a > b then 1 else 0'.");
    default:
      return undefined;
  }
}
