import { brief } from '../language/finding';
import type { Span } from '../language/lines';
import type { Program } from '../language/program';
import { isObjective, type Statement } from '../language/syntax/tree';
import { programOf, textOf } from './analysis';
import { kindOf } from './declarations';
import type { Document, Fold, OutlineItem } from './types';

function itemsOf(program: Program, statement: Statement): OutlineItem[] {
  const { lines } = program;
  const item = (kind: OutlineItem['kind'], name: string, selection: Span, detail = ''): OutlineItem => ({
    name: brief(name).trim(),
    detail: brief(detail).trim(),
    kind,
    place: lines.place(statement),
    selection: lines.place(selection),
  });
  const after = ({ end }: Span): string => textOf(program, { start: end, end: statement.end });
  switch (statement.kind) {
    case 'stray':
      return [];
    case 'problem':
      return statement.title ? [item('problem', statement.title.text, statement.title)] : [];
    case 'at':
      if (statement.title?.text.trim())
        return [item('at', statement.title.text, statement.title, after(statement.title))];
      return [item('at', textOf(program, statement), statement.keyword)];
    case 'option':
      return statement.option ? [item('option', statement.option.text, statement.option, after(statement.option))] : [];
    case 'var':
      return statement.declarators.map((declarator, _, all) => ({
        ...item('variable', textOf(program, declarator), declarator.name, after(all[all.length - 1])),
        ...(all.length > 1 && { place: lines.place(declarator) }),
      }));
    case 'choose':
      return statement.name ? [item('variable', statement.name.text, statement.name, after(statement.name))] : [];
    default: {
      const { name, body } = statement;
      if (!name?.definition)
        return statement.kind === 'subject to' ? [item('constraint', textOf(program, body), body)] : [];
      const unit = statement.unit ? `"${statement.unit.text}" ` : '';
      const detail = isObjective(statement)
        ? `${statement.kind} ${unit}`
        : statement.kind === 'subject to'
          ? textOf(program, body)
          : `${unit}= ${textOf(program, body)}`;
      return [item(kindOf(name.definition.role), name.text, name, detail)];
    }
  }
}

export function outline(document: Document): OutlineItem[] {
  const program = programOf(document);
  return program.statements.flatMap((statement) => itemsOf(program, statement)).filter(({ name }) => name !== '');
}

/** Runs of comment lines, and the stretches between `# region` and `# endregion`. */
function commentFolds({ lines, source }: Program): Fold[] {
  const folds: Fold[] = [];
  const regions: number[] = [];
  let run: Fold | undefined;
  for (let line = 1; line <= lines.count; line++) {
    const match = /^\s*#\s*(?:(end)?(region)\b)?/.exec(source.slice(lines.startOf(line), lines.endOf(line)));
    if (match?.[1]) folds.push({ line: regions.pop() ?? line, endLine: line, kind: 'section' });
    else if (match?.[2]) regions.push(line);
    if (!match || match[2]) run = undefined;
    else if (run) run.endLine = line;
    else folds.push((run = { line, endLine: line, kind: 'comment' }));
  }
  return folds;
}

/** Long statements, runs of statements of one kind, comments and regions. At most one fold starts on a line. */
export function folding(document: Document): Fold[] {
  const program = programOf(document);
  const sections: Fold[] = [];
  const single: Fold[] = [];
  let previous: { kind: string; section: Fold } | undefined;
  for (const statement of program.statements) {
    const { line, endLine } = program.lines.place(statement);
    const kind = isObjective(statement) ? 'objective' : statement.kind;
    single.push({ line, endLine, kind: 'statement' });
    if (previous?.kind === kind && previous.section.endLine + 1 === line) previous.section.endLine = endLine;
    else sections.push((previous = { kind, section: { line, endLine, kind: 'section' } }).section);
  }
  const byLine = new Map<number, Fold>();
  for (const fold of [...sections, ...single, ...commentFolds(program)])
    if (fold.endLine > fold.line) byLine.set(fold.line, fold);
  return [...byLine.values()].sort((a, b) => a.line - b.line);
}
