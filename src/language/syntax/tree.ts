import type { Finding } from '../finding';
import type { Span } from '../lines';

/** A use or a declaration of a name. The binder fills in `definition`; a built-in has none. */
export interface Name extends Span {
  kind: 'name';
  text: string;
  definition: Definition | undefined;
}

export type Role =
  | 'set'
  | 'parameter'
  | 'variable'
  | 'choice'
  | 'formula'
  | 'function'
  | 'objective'
  | 'constraint'
  | 'index'
  | 'argument';

export type Scope = Comprehension | FormulaStatement | ConstraintStatement;

export interface Definition {
  /** Its position among the file's definitions. */
  id: number;
  role: Role;
  name: Name;
  statement: Statement;
  uses: Name[];
  /** For an index or an argument: the construct that introduces it. */
  scope?: Scope;
}

export interface NumberLiteral extends Span {
  kind: 'number';
  value: number;
}
export interface Text extends Span {
  kind: 'text';
  text: string;
}
/** Stands where a faulty statement lacks an expression. */
export interface Missing extends Span {
  kind: 'missing';
}
export interface Group extends Span {
  kind: 'group';
  inner: Expression;
}
export interface Negation extends Span {
  kind: 'negation';
  operand: Expression;
}
export interface Power extends Span {
  kind: 'power';
  base: Expression;
  exponent: Expression;
}
export interface List extends Span {
  kind: 'list';
  items: Expression[];
}
export interface Range extends Span {
  kind: 'range';
  from: Expression;
  to: Expression;
}
export interface Subscript extends Span {
  kind: 'subscript';
  target: Expression;
  indices: Expression[];
}
/** `steel.density` or `steel."yield (MPa)"`. The heading is a `Text`, in quotes or not. */
export interface Column extends Span {
  kind: 'column';
  target: Name;
  heading: Text;
}
export interface Call extends Span {
  kind: 'call';
  callee: Name;
  args: Expression[];
}

/** `operators[k]` stands between `operands[k]` and `operands[k + 1]`. A long chain is flat, not deep. */
export interface Chain extends Span {
  kind: 'sum' | 'product';
  operands: Expression[];
  operators: string[];
}

export type Relation = '<' | '<=' | '>' | '>=' | '==' | '!=';

export interface Comparison extends Span {
  kind: 'comparison';
  operands: Expression[];
  relations: (Span & { relation: Relation })[];
}

export interface Logic extends Span {
  kind: 'and' | 'or';
  operands: Expression[];
}
export interface Not extends Span {
  kind: 'not';
  operand: Expression;
}
export interface Conditional extends Span {
  kind: 'conditional';
  condition: Expression;
  whenTrue: Expression;
  whenFalse: Expression;
}

/** `{coal, gas}`, which has no values, or `{coal: 55, gas: 70}`. A label is a `Text`, in quotes or not. */
export interface Braces extends Span {
  kind: 'braces';
  labels: Text[];
  values: Expression[];
}

/** `i in 1..n if i != j`, or `p in Plant` */
export interface Loop extends Span {
  index: Name;
  range: Range | Name;
  conditions: Expression[];
}

/** `body for loops`: a list's only item, or a call's only argument. */
export interface Comprehension extends Span {
  kind: 'comprehension';
  body: Expression;
  loops: Loop[];
}

export type Expression =
  | Name
  | NumberLiteral
  | Text
  | Missing
  | Group
  | Negation
  | Power
  | List
  | Range
  | Subscript
  | Column
  | Call
  | Chain
  | Comparison
  | Logic
  | Not
  | Conditional
  | Braces
  | Comprehension;

interface StatementBase extends Span {
  keyword: Span;
  /** The statement's first syntax or naming error. */
  error?: Finding;
  warning?: Finding;
  /** What could be read after a syntax error. */
  rest: Expression[];
}

export interface ProblemStatement extends StatementBase {
  kind: 'problem';
  title?: Text;
}

export interface FormulaStatement extends StatementBase {
  kind: 'set' | 'param' | 'let' | 'minimize' | 'maximize';
  name?: Name;
  loops: Loop[];
  /** As in `cost[Plant]`, in place of loops. */
  sizes?: Expression[];
  /** Present if it is a function. */
  args?: Name[];
  unit?: Text;
  body: Expression;
}

export interface Declarator extends Span {
  name: Name;
  sizes: Expression[];
}

export interface VariableStatement extends StatementBase {
  kind: 'var';
  declarators: Declarator[];
  unit?: Text;
  whole?: Span & { word: 'integer' | 'binary' };
  /** The values of `in sizes`. Those of `in {…}` are a `List`. */
  allowed?: Expression;
  /** The bounds that were written with `>` or `<`. */
  strict?: ('lower' | 'upper')[];
  lower?: Expression;
  upper?: Expression;
  initial?: Expression;
}

export interface ChooseStatement extends StatementBase {
  kind: 'choose';
  name?: Name;
  path?: Text;
}

export interface ConstraintStatement extends StatementBase {
  kind: 'subject to';
  name?: Name;
  loops: Loop[];
  unit?: Text;
  /** A comparison or an `or`. Only under a discrete variable may it be any other condition. */
  body: Expression;
}

/** A point by its weights or by its limits. With a title it is a candidate. */
export type AtStatement = StatementBase & { kind: 'at'; title?: Text } & (
    { body: Expression } | { limits: Comparison[] }
  );

/** A word such as `range` or `nelder-mead` is a `Text`. */
export interface OptionStatement extends StatementBase {
  kind: 'option';
  option?: Text;
  body: Expression;
}

/** Lines that begin with no keyword. */
export interface StrayStatement extends StatementBase {
  kind: 'stray';
}

export type Statement =
  | ProblemStatement
  | FormulaStatement
  | VariableStatement
  | ChooseStatement
  | ConstraintStatement
  | AtStatement
  | OptionStatement
  | StrayStatement;

export function isObjective(statement: Statement): statement is FormulaStatement & { kind: 'minimize' | 'maximize' } {
  return statement.kind === 'minimize' || statement.kind === 'maximize';
}

export function isCondition(expression: Expression): boolean {
  return expression.kind === 'group'
    ? isCondition(expression.inner)
    : /^(comparison|and|or|not)$/.test(expression.kind);
}

/** Whether it calls the built-in `csv`. */
export function isTableCall(expression: Expression): expression is Call & { callee: { text: 'csv' } } {
  return expression.kind === 'call' && expression.callee.text === 'csv' && !expression.callee.definition;
}

/** The path and the column, in a call of the built-in `csv` or `fit`. */
export function tableArguments(expression: Expression): Expression[] {
  if (expression.kind !== 'call' || expression.callee.definition) return [];
  return /^(csv|fit)$/.test(expression.callee.text) ? expression.args.slice(0, 2) : [];
}

function loopParts(loops: Loop[]): Expression[] {
  return loops.flatMap(({ range, conditions }) => [range, ...conditions]);
}

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'group':
      return [expression.inner];
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'braces':
      return expression.values;
    case 'not':
    case 'negation':
      return [expression.operand];
    case 'power':
      return [expression.base, expression.exponent];
    case 'list':
      return expression.items;
    case 'range':
      return [expression.from, expression.to];
    case 'subscript':
      return [expression.target, ...expression.indices];
    case 'column':
      return [expression.target];
    case 'call':
      return [expression.callee, ...expression.args];
    case 'sum':
    case 'product':
    case 'comparison':
    case 'and':
    case 'or':
      return expression.operands;
    case 'comprehension':
      return [expression.body, ...loopParts(expression.loops)];
    default:
      return [];
  }
}

/** A statement's outermost expressions. */
export function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'var') {
    const { declarators, allowed, lower, upper, initial, rest } = statement;
    return [...declarators.flatMap(({ sizes }) => sizes), allowed, lower, upper, initial, ...rest].filter(
      (part) => !!part,
    );
  }
  if ('limits' in statement) return [...statement.limits, ...statement.rest];
  const loops = 'loops' in statement ? loopParts(statement.loops) : [];
  const sizes = ('sizes' in statement && statement.sizes) || [];
  return [...loops, ...sizes, ...('body' in statement ? [statement.body] : []), ...statement.rest];
}

/** Whether `test` holds for the expression or for any part of it. */
export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => contains(child, test));
}
