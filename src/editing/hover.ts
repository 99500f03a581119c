import { isLocal } from '../language/binder';
import { BUILTINS } from '../language/builtins';
import { describeShape, isConstant, shapeOf, Tensor } from '../language/expansion/values';
import { grouped, plural } from '../language/finding';
import type { Span } from '../language/lines';
import { describeOption, isOptionName, OPTIONS } from '../language/options';
import type { Program } from '../language/program';
import type { Shape } from '../language/sets';
import { splitPath } from '../language/tables/tables';
import type { Definition, Statement } from '../language/syntax/tree';
import type { Result } from '../api/result';
import { analyse, type Analysis, nameAt, offsetOf, programOf, statementAt, tableOf, touches } from './analysis';
import { columnAt, readRows } from './columns';
import { builtinSignature, commentOn, declarationOf, unitOf } from './declarations';
import { formOf } from './form';
import { bare, labelAt, type LabelInText } from './labels';
import { codeBlock, fact, literal, paragraphs } from './markdown';
import { type TableArgument, tableArgumentAt } from './navigation';
import { array, extent, number, withUnit } from './numbers';
import { KEYWORD_HELP, KIND_HELP } from './snippets';
import { Solution } from './solution';
import { choiceFacts, describeCells, describeColumn, describeFit, describeRows, listed } from './table-facts';
import type { Document, Hover, Position } from './types';

const MOST_ENTRIES = 12;
const MOST_ROWS = 4;
/** Constants are the user's own figures, and are shown more fully than results. */
const CONSTANT_DIGITS = 7;

const KINDS: Partial<Record<string, string>> = { integer: 'whole numbers', binary: '0 or 1' };

function entries(values: ArrayLike<number>, shape: Shape, unit?: string, digits?: number): string {
  const most = shape.length === 2 ? MOST_ROWS : MOST_ENTRIES;
  const [low, high] = extent(values);
  const spread =
    values.length > 0 && shape.some((length) => length > most) ? `, from ${number(low)} to ${number(high)}` : '';
  return withUnit(array(values, shape, most, digits), unit) + spread;
}

/** One number if all entries are equal. */
function uniform(values: Float64Array, shape: Shape): string {
  return values.every((value) => value === values[0])
    ? number(values[0], CONSTANT_DIGITS)
    : entries(values, shape, undefined, CONSTANT_DIGITS);
}

function variableFacts({ model }: Analysis, { name }: Definition, shape: Shape): (string | undefined)[] {
  const block = model.blocks.find((some) => some.name === name.text);
  if (!block) return [];
  const [lower, upper, start] = [model.lower, model.upper, model.start].map((all) =>
    all.subarray(block.offset, block.offset + block.size),
  );
  const sides = [
    lower.some(Number.isFinite) && `at least ${uniform(lower, shape)}`,
    upper.some(Number.isFinite) && `at most ${uniform(upper, shape)}`,
  ];
  const fixed = lower.every((low, k) => low === upper[k]);
  const { kind, offset, size } = block;
  const lists = (model.discrete ?? []).flatMap(({ variable, values }) =>
    values && variable >= offset && variable < offset + size ? [values] : [],
  );
  const values = [...new Set([...new Set(lists)].flatMap((list) => [...list]))].sort((a, b) => a - b);
  const allowed =
    kind === 'listed'
      ? entries(values, [values.length], undefined, CONSTANT_DIGITS).replace(/^\[(.*)\]/, '$1')
      : kind && KINDS[kind];
  const isPlain =
    kind === 'listed'
      ? lists.every(({ length }) => length === values.length)
      : kind === 'binary' && lower.every((low, k) => low < upper[k]);
  return [
    fact('Takes', allowed),
    isPlain
      ? undefined
      : fact('Bounds', fixed ? `fixed at ${uniform(lower, shape)}` : sides.filter(Boolean).join(' and ') || 'none'),
    Number.isNaN(start[0]) ? undefined : fact('Start', uniform(start, shape)),
  ];
}

function objectiveForm({ model, program }: Analysis, statement: Statement): string {
  const line = program.lines.lineOf(statement.start);
  const forms = model.objectives
    .filter(({ place }) => place.line === line)
    .map((objective) => formOf(model, objective));
  return [...new Set(forms)].join('; ');
}

function setFacts({ sets }: Analysis, { id }: Definition): (string | undefined)[] {
  const set = sets.get(id);
  if (!set) return ['**Set**'];
  const shown = set.labels.slice(0, MOST_ENTRIES).map(bare).join(', ') + (set.size > MOST_ENTRIES ? ', …' : '');
  return [`**Set** of ${plural(set.size, 'label')}`, literal(shown)];
}

function describeLabel({ label, set }: LabelInText): string | undefined {
  const position = set.find(label.text);
  return position === undefined
    ? undefined
    : `**Label** ${position + 1} of ${grouped(set.size)} in the set ${literal(set.name)}`;
}

function constraintFacts(analysis: Analysis, statement: Statement, solution?: Solution): (string | undefined)[] {
  const line = analysis.program.lines.lineOf(statement.start);
  const own = analysis.model.constraints.filter(({ place }) => place.line === line);
  const equalities = own.filter(({ relation }) => relation === '==').length;
  const counts = [
    equalities > 0 && plural(equalities, 'equality', 'equalities'),
    own.length > equalities && plural(own.length - equalities, 'inequality', 'inequalities'),
  ];
  return [
    ['**Constraint**', ...counts].filter(Boolean).join(', '),
    solution && fact(solution.where, solution.stateOf(statement)),
  ];
}

function valueFacts(analysis: Analysis, definition: Definition, solution?: Solution): (string | undefined)[] {
  const { role, statement } = definition;
  const value = analysis.values[definition.id];
  const shape = value === undefined ? undefined : shapeOf(value);
  const unit = unitOf(definition);
  const kind = `**${role[0].toUpperCase()}${role.slice(1)}**${role === 'objective' ? ` to ${statement.kind}` : ''}`;
  const heading = [kind, shape && describeShape(shape).replace(/ over .*/, literal), unit && `in ${literal(unit)}`]
    .filter(Boolean)
    .join(', ');
  if (value === undefined || !shape) return [heading];
  const solved = solution?.valuesOf(definition);
  return [
    heading,
    isConstant(value)
      ? fact(
          'Value',
          entries(value instanceof Tensor ? value.numbers : [value as number], shape, unit, CONSTANT_DIGITS),
        )
      : undefined,
    ...(role === 'variable' ? variableFacts(analysis, definition, shape) : []),
    role === 'objective' ? fact('Form', objectiveForm(analysis, statement)) : undefined,
    solution && solved && fact(solution.where, entries(solved, shape, unit)),
    role === 'variable' ? literal(solution?.boundsOf(definition) ?? '') : undefined,
  ];
}

function describeDefinition(document: Document, program: Program, definition: Definition, result?: Result): string {
  const code = codeBlock(declarationOf(program, definition));
  if (isLocal(definition))
    return paragraphs(
      code,
      definition.role === 'index' ? '**Index**' : `**Argument** ${literal(definition.name.text)}`,
    );
  const analysis = analyse(document);
  const solution = Solution.of(analysis, result);
  const facts =
    definition.role === 'constraint'
      ? constraintFacts(analysis, definition.statement, solution)
      : definition.role === 'set'
        ? setFacts(analysis, definition)
        : definition.role === 'choice'
          ? choiceFacts(document, analysis, definition, solution)
          : valueFacts(analysis, definition, solution);
  return paragraphs(code, ...facts, literal(commentOn(program, definition)));
}

function describeTable(document: Document, { path, argument, reader }: TableArgument): string | undefined {
  if (reader !== 'csv')
    return readRows(document, path.text, (rows) =>
      argument === path ? describeRows(rows) : describeCells(rows, argument.text),
    );
  const { file, sheet } = splitPath(path.text);
  const table = tableOf(document, file).sheet(sheet);
  if (argument !== path) {
    const column = table.read(argument.text);
    return column instanceof Tensor
      ? fact(
          `Column of ${plural(column.size, 'row')}`,
          entries(column.numbers, column.shape, undefined, CONSTANT_DIGITS),
        )
      : undefined;
  }
  const names = table.columnNames();
  return paragraphs(fact('Columns of numbers', listed(names)), fact('Sheets', listed(table.sheetNames())));
}

/** What is said of a keyword, an option, or a constraint's relation. An `at` line is left to the solver's hover. */
function describeStatement(
  document: Document,
  statement: Statement,
  offset: number,
  result?: Result,
): [string, Span] | undefined {
  if (statement.kind === 'stray' || statement.kind === 'at' || offset > statement.end) return undefined;
  if (statement.kind === 'option' && statement.option && offset >= statement.option.start) {
    const name = statement.option.text;
    const span = { start: statement.option.start, end: statement.end };
    return isOptionName(name)
      ? [paragraphs(literal(OPTIONS[name].description), literal(describeOption(name))), span]
      : undefined;
  }
  if (statement.kind === 'subject to' && !statement.error) {
    const analysis = analyse(document);
    return [paragraphs(...constraintFacts(analysis, statement, Solution.of(analysis, result))), statement];
  }
  if (statement.kind === 'var' && statement.whole && touches(statement.whole, offset))
    return [literal(KIND_HELP[statement.whole.word]), statement.whole];
  const { summary, example } = KEYWORD_HELP[statement.kind];
  return touches(statement.keyword, offset)
    ? [paragraphs(literal(summary), codeBlock(example)), statement.keyword]
    : undefined;
}

function describe(
  document: Document,
  program: Program,
  offset: number,
  result?: Result,
): [string | undefined, Span] | undefined {
  const name = nameAt(program, offset);
  if (name?.definition) return [describeDefinition(document, program, name.definition, result), name];
  if (name) {
    const builtin = BUILTINS.get(name.text);
    const fit = name.text === 'fit' && [...analyse(document).fits].find(([call]) => call.callee === name)?.[1];
    return (
      builtin && [
        paragraphs(
          codeBlock(builtinSignature(name.text, builtin)),
          literal(builtin.description),
          fit && describeFit(fit),
        ),
        name,
      ]
    );
  }
  const column = columnAt(program, offset);
  if (column)
    return [describeColumn(document, column, result && Solution.of(analyse(document), result)), column.heading];
  const table = tableArgumentAt(program, offset);
  if (table) return [describeTable(document, table), table.argument];
  const label = labelAt(document, offset);
  if (label) return [describeLabel(label), label.label];
  const statement = statementAt(program, offset);
  return statement && describeStatement(document, statement, offset, result);
}

/** `result` is the last run, if it is of this very text. */
export function hover(document: Document, position: Position, result?: Result): Hover | undefined {
  const program = programOf(document);
  const [markdown, span] = describe(document, program, offsetOf(program, position), result) ?? [];
  return markdown && span ? { markdown, place: program.lines.place(span) } : undefined;
}
