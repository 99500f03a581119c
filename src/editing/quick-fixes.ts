import { isLocal } from '../language/binder';
import { toDiagnostic } from '../language/checker';
import { type Finding, quoted } from '../language/finding';
import type { Program } from '../language/program';
import {
  contains,
  type Expression,
  expressionsOf,
  isObjective,
  type Loop,
  type Name,
  type Statement,
} from '../language/syntax/tree';
import type { Result } from '../api/result';
import { analyse, type Analysis, nameAt, statementAt, textOf } from './analysis';
import { columnsIn } from './columns';
import { append, insertAbove, insertBelow, linesOf, replace } from './edits';
import { bare, labelAt } from './labels';
import { setOption } from './statements';
import type { Document, Place, QuickFix, TextEdit } from './types';

type Mend = Pick<QuickFix, 'title' | 'edits'> & { preferred?: boolean };

function mend(title: string, ...edits: TextEdit[]): Mend {
  return { title, edits };
}

/** The call or the subscript that a name heads. */
function useOf(statement: Statement, name: Name): Expression | undefined {
  let use: Expression | undefined;
  const heads = (part: Expression): boolean =>
    (part.kind === 'call' && part.callee === name) || (part.kind === 'subscript' && part.target === name);
  expressionsOf(statement).some((expression) => contains(expression, (part) => heads(part) && !!(use = part)));
  return use;
}

/** A size that suits a subscript's index: its loop's set, the end of its range or its loop, or the number itself. */
function sizeFor(program: Program, index: Expression): string {
  const scope = index.kind === 'name' ? index.definition?.scope : undefined;
  const loop = scope?.loops.find((some) => index.kind === 'name' && some.index.text === index.text);
  const end =
    loop?.range.kind === 'name' ? loop.range : (loop?.range.to ?? (index.kind === 'range' ? index.to : index));
  const isLocalName = (part: Expression): boolean =>
    part.kind === 'name' && (!part.definition || isLocal(part.definition));
  return contains(end, isLocalName) ? '1' : textOf(program, end);
}

function declare(program: Program, statement: Statement, name: Name): Mend[] {
  const { text } = name;
  const later = program.definitions.find(
    (other) => other.name.text === text && !isLocal(other) && other.role !== 'constraint',
  );
  if (later?.statement === statement) return [];
  if (later) {
    const span = linesOf(program, later.statement);
    const moved = insertAbove(program, statement, textOf(program, span).trimEnd());
    return [
      { ...mend(`Move the definition of ${quoted(text)} above`, moved, replace(program, span, '')), preferred: true },
    ];
  }
  if (columnsIn(statement).some(({ target }) => target === name))
    return [
      mend(`Choose ${quoted(text)} from a table`, insertAbove(program, statement, `choose ${text} from "${text}.csv"`)),
    ];
  const declareSet = mend(
    `Declare ${quoted(text)} as a set`,
    insertAbove(program, statement, `set ${text} = {first, second}`),
  );
  const isRangeOf = (loops: Loop[]): boolean => loops.some(({ range }) => range === name);
  const loopsOver = (part: Expression): boolean => part.kind === 'comprehension' && isRangeOf(part.loops);
  const isSetOnly =
    'loops' in statement && (isRangeOf(statement.loops) || ('sizes' in statement && statement.sizes?.[0] === name));
  if (isSetOnly || expressionsOf(statement).some((expression) => contains(expression, loopsOver))) return [declareSet];
  const isSize = statement.kind === 'var' && statement.declarators.some(({ sizes }) => sizes.includes(name));
  const use = useOf(statement, name);
  const sizes = use?.kind === 'subscript' ? use.indices.map((index) => sizeFor(program, index)) : [];
  // Among its kind, unless its size may need what is defined after those.
  const add = (what: string, kind: Statement['kind'], line: string): Mend => {
    const sibling = program.statements.findLast((other) => other.kind === kind && other.end < statement.start);
    const beside = sibling && sizes.every((size) => /^\d+$/.test(size));
    return mend(
      `Declare ${quoted(text)} as a ${what}`,
      beside ? insertBelow(program, sibling, line) : insertAbove(program, statement, line),
    );
  };
  if (use?.kind === 'call') {
    const args = use.args.length > 1 ? use.args.map((_, k) => `t${k + 1}`) : ['t'];
    return [add('function', 'let', `let ${text}(${args.join(', ')}) = ${args.join(' + ')}`)];
  }
  const isSet = (size: string): boolean =>
    program.definitions.some((other) => other.role === 'set' && other.name.text === size);
  const loops = sizes.map((size, k) => `${'ij'[k] ?? `i${k}`} in ${isSet(size) ? '' : '1..'}${size}`);
  const bracketed = (parts: string[]): string => (parts.length > 0 ? `[${parts.join(', ')}]` : '');
  const parameter = add('parameter', 'param', `param ${text}${bracketed(loops)} = 1`);
  const takesVariables = statement.kind === 'let' || statement.kind === 'subject to' || isObjective(statement);
  return takesVariables
    ? [add('variable', 'var', `var ${text}${bracketed(sizes)}`), parameter]
    : [parameter, ...(isSize ? [declareSet] : [])];
}

function fitWeights({ program, objectiveCount }: Analysis, body: Expression): Mend[] {
  if (!objectiveCount || objectiveCount < 2) return [];
  const write = (weights: string[]): TextEdit => replace(program, body, `[${weights.join(', ')}]`);
  const equal = mend(
    'Use equal weights',
    write(Array<string>(objectiveCount).fill(objectiveCount === 2 ? '0.5' : '1')),
  );
  const items = body.kind === 'list' && body.items[0]?.kind !== 'comprehension' ? body.items : [];
  if (items.length === 0 || items.length === objectiveCount) return [{ ...equal, preferred: true }];
  // A new weight of 0 would ignore its objective, so it repeats the last one.
  const fitted = Array.from({ length: objectiveCount }, (_, k) =>
    textOf(program, items[Math.min(k, items.length - 1)]),
  );
  const title =
    items.length > objectiveCount ? `Keep the first ${objectiveCount} weights` : `Extend to ${objectiveCount} weights`;
  return [{ ...mend(title, write(fitted)), preferred: true }, equal];
}

function removeUnused(program: Program, statement: Statement, name: Name): Mend {
  const all = statement.kind === 'var' ? statement.declarators : [];
  const k = all.findIndex((declarator) => declarator.name === name);
  const span =
    all.length < 2
      ? linesOf(program, statement)
      : k === 0
        ? { start: all[0].start, end: all[1].start }
        : { start: all[k - 1].end, end: all[k].end };
  return { ...mend(`Remove unused ${quoted(name.text)}`, replace(program, span, '')), preferred: true };
}

function addObjective(program: Program): Mend {
  const last = program.statements.findLast(isObjective);
  let number = last ? 2 : 1;
  while (program.names.some(({ text }) => text === `f${number}`)) number++;
  const variable = program.definitions.findLast(
    ({ role, statement }) => role === 'variable' && (!last || statement.end < last.start),
  );
  const line = `minimize f${number} = ${variable ? `sum(${variable.name.text}^2)` : '0'}`;
  return mend('Add an objective', last ? insertBelow(program, last, line) : append(program, line));
}

/** For a label that its set does not list. */
function addLabel(document: Document, program: Program, finding: Finding): Mend[] {
  const found = labelAt(document, finding.start);
  const body = found?.owner.statement.kind === 'set' ? found.owner.statement.body : undefined;
  if (!found || body?.kind !== 'braces' || found.set.match(found.label.text) !== undefined) return [];
  const { end } = body.labels[body.labels.length - 1];
  const title = `Add ${quoted(found.label.text)} to ${quoted(found.set.name)}`;
  return [mend(title, replace(program, { start: end, end }, `, ${bare(found.label.text)}`))];
}

function mendsOf(document: Document, analysis: Analysis, finding: Finding): Mend[] {
  const { program } = analysis;
  const { code, fix } = finding;
  const given = fix ? [{ ...mend(fix.title, replace(program, fix, fix.text)), preferred: true }] : [];
  if (code === 'too-few-objectives') return [addObjective(program)];
  if (code === 'index') return [...given, ...addLabel(document, program, finding)];
  const statement = statementAt(program, finding.start);
  const name = nameAt(program, finding.start);
  if (statement && name && code === 'unknown-name') return [...given, ...declare(program, statement, name)];
  if (statement && name && code === 'unused') return [removeUnused(program, statement, name)];
  if (statement?.kind === 'at' && 'body' in statement && code === 'weights')
    return fitWeights(analysis, statement.body);
  if (
    statement?.kind === 'var' &&
    code === 'bounds' &&
    finding.message.startsWith('The lower bound') &&
    statement.lower &&
    statement.upper
  ) {
    const { lower, upper } = statement;
    return [
      mend(
        'Swap the bounds',
        replace(program, lower, textOf(program, upper)),
        replace(program, upper, textOf(program, lower)),
      ),
    ];
  }
  if (statement?.kind === 'param' && code === 'not-constant' && finding.start === statement.body.start) {
    return [{ ...mend("Change 'param' to 'let'", replace(program, statement.keyword, 'let')), preferred: true }];
  }
  return given;
}

/** On an objective of a file that sets no scale, or of one whose last run found the scales unbalanced. */
function scaleByRange(document: Document, program: Program, touched: Statement[], result?: Result): QuickFix[] {
  const unbalanced = result?.notes.some(({ code }) => code === 'unbalanced-scales') ?? false;
  const isSet = program.statements.some(
    (statement) => statement.kind === 'option' && statement.option?.text === 'scale',
  );
  const inView = touched.some((statement) => isObjective(statement) || (unbalanced && statement.kind === 'option'));
  if (!inView || (isSet && !unbalanced)) return [];
  return [
    {
      title: `${isSet ? 'Set' : 'Add'} 'option scale = range'`,
      edits: setOption(document, 'scale', 'range'),
      preferred: false,
    },
  ];
}

/** The fixes for every diagnostic on the lines of `place`. */
export function quickFixes(document: Document, place: Place, result?: Result): QuickFix[] {
  const analysis = analyse(document);
  const { program } = analysis;
  const from = program.lines.startOf(place.line);
  const to = program.lines.endOf(place.endLine);
  const inView = ({ start, end }: { start: number; end: number }): boolean => start <= to && end >= from;
  const fixes = analysis.findings.filter(inView).flatMap((finding) =>
    mendsOf(document, analysis, finding).map((found) => ({
      preferred: false,
      ...found,
      diagnostic: toDiagnostic(program, finding),
    })),
  );
  const sound = program.statements.filter((statement) => inView(statement) && !statement.error);
  return [...fixes, ...scaleByRange(document, program, sound, result)];
}
