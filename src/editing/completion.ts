import { isLocal } from '../language/binder';
import { BUILTINS } from '../language/builtins';
import { brief } from '../language/finding';
import type { Span } from '../language/lines';
import { isOptionName, OPTIONS } from '../language/options';
import type { Program } from '../language/program';
import { KEYWORDS, RESERVED } from '../language/syntax/keywords';
import { LETTERS } from '../language/syntax/letters';
import type { Token } from '../language/syntax/lexer';
import { isObjective } from '../language/syntax/tree';
import { analyse, offsetOf, programOf, textOf } from './analysis';
import { limitOffers, limitSlot } from './at-offers';
import { cellOffers, fitFirst, headingOffers } from './column-offers';
import { columnAt } from './columns';
import { argumentsOf, builtinSignature, commentOn, kindOf } from './declarations';
import { codeBlock, literal, paragraphs } from './markdown';
import { EXPRESSION_SNIPPETS, KEYWORD_HELP, KIND_HELP, type Snippet, STATEMENT_SNIPPETS } from './snippets';
import { type Surroundings, surroundingsOf, visibleAt } from './surroundings';
import { labelOffers, type Offer, textOffers } from './text-offers';
import type { Completion, Document, Position } from './types';

function fromSnippet({ label, detail, text }: Snippet): Offer {
  return { label, detail, text, kind: 'snippet', snippet: true };
}

function words(...labels: string[]): Offer[] {
  return labels.map((label) => ({ label, kind: 'keyword', text: `${label} ` }));
}

function readsTable(name: string): boolean {
  return name === 'csv' || name === 'fit';
}

function weightsSnippet(document: Document, program: Program): string {
  const objectives = program.statements.filter(isObjective);
  const count =
    (objectives.some(({ loops }) => loops.length > 0) && analyse(document).objectiveCount) || objectives.length;
  const weights = Array.from({ length: Math.max(count, 2) }, (_, k) => `\${${k + 1}:${count > 2 ? 1 : 0.5}}`);
  return `λ = [${weights.join(', ')}]`;
}

function statementOffers(document: Document, program: Program): Offer[] {
  const keywords = KEYWORDS.map((label): Offer => {
    const { summary, example } = KEYWORD_HELP[label];
    const documentation = paragraphs(literal(summary), codeBlock(example));
    return {
      label,
      kind: 'keyword',
      text: `${label} `,
      documentation,
      retrigger: label === 'option' || label === 'at',
    };
  });
  const at = { label: 'at λ = […]', detail: 'Weights to inspect', text: `at ${weightsSnippet(document, program)}` };
  const first = program.statements
    .filter(isObjective)
    .find(({ name, loops, sizes }) => name && !loops.length && !sizes);
  const limit = `\${2:${first?.name?.text ?? 'cost'}} ${first?.kind === 'maximize' ? '>=' : '<='} $0`;
  const candidate = { label: 'at "…" … <= …', detail: 'Candidate, by a limit', text: `at "\${1:Plan B}" ${limit}` };
  return [...keywords, ...[...STATEMENT_SNIPPETS, at, candidate].map(fromSnippet)];
}

function nameOffers(program: Program, { statement, current, before }: Surroundings, offset: number): Offer[] {
  const called = program.source[current?.end ?? offset] === '(';
  const call = (name: string): Partial<Offer> =>
    called
      ? {}
      : {
          text: readsTable(name) && !visible.some((own) => own.name.text === name) ? `${name}("$1")` : `${name}($1)`,
          snippet: true,
        };
  const constantOnly =
    statement?.kind !== 'let' && statement?.kind !== 'subject to' && !(statement && isObjective(statement));
  const visible = visibleAt(program, statement, offset);
  const own = visible
    .filter(
      ({ role }) =>
        !constantOnly || (kindOf(role) !== 'variable' && role !== 'objective') || before.at(-2)?.text === 'len',
    )
    .map((definition): Offer => ({
      label: definition.name.text,
      kind: kindOf(definition.role),
      detail: isLocal(definition) ? definition.role : brief(textOf(program, definition.statement)),
      documentation: literal(commentOn(program, definition)) || undefined,
      ...(definition.role === 'choice' &&
        program.source[current?.end ?? offset] !== '.' && { text: `${definition.name.text}.`, retrigger: true }),
      ...(argumentsOf(definition).length > 0 && call(definition.name.text)),
    }));
  const hidden = new Set(visible.map(({ name }) => name.text));
  const builtins = [...BUILTINS]
    .filter(([label]) => /^\w/.test(label) && !hidden.has(label))
    .map(([label, builtin]): Offer => ({
      label,
      kind: builtin.args.length > 0 ? 'function' : 'parameter',
      detail: builtinSignature(label, builtin),
      documentation: literal(builtin.description),
      ...(builtin.args.length > 0 && { ...call(label), retrigger: readsTable(label) }),
    }));
  return [...own, ...builtins, ...(called ? [] : EXPRESSION_SNIPPETS.map(fromSnippet))];
}

function optionOffers(program: Program, around: Surroundings, offset: number): Offer[] {
  const { before, statement } = around;
  if (before.length === 1) {
    const taken = program.statements.map(
      (other) => other !== statement && other.kind === 'option' && other.option?.text,
    );
    return Object.entries(OPTIONS)
      .filter(([label]) => !taken.includes(label))
      .map(([label, info]) => ({
        label,
        kind: 'option',
        text: `${label} = `,
        documentation: literal(info.description),
        retrigger: info.words.length > 0,
      }));
  }
  const name = before[1].text.toLowerCase();
  if (!isOptionName(name) || before.length === 2) return [];
  const values = before.length === 3 ? OPTIONS[name].words.map((label): Offer => ({ label, kind: 'value' })) : [];
  return [
    ...values,
    ...(OPTIONS[name].numbers
      ? nameOffers(program, around, offset).filter(({ kind, label }) => kind === 'parameter' && !BUILTINS.has(label))
      : []),
  ];
}

function endsValue({ kind, text }: Token, before: Token[]): boolean {
  const isConditionWord = /^(then|else|and|or|not)$/.test(text) && before.some((token) => token.text === 'if');
  if (before.at(-2)?.text === '.' && before.at(-1)?.text === text) return true;
  if (kind === 'name') return !RESERVED.has(text) && text !== 'start' && !isConditionWord;
  return kind === 'symbol' ? ')]};'.includes(text) : kind !== 'keyword';
}

/** Whether the user is making up a name, so that no other is of any help. */
function isDeclaring({ statement, before, brackets }: Surroundings): boolean {
  const last = before[before.length - 1];
  const open = brackets.at(-1);
  if (last.text === 'for' || (last.text === ',' && open?.looping)) return true;
  if (statement?.kind === 'var') return !open && (last.kind === 'keyword' || last.text === ',');
  const inHeader =
    statement?.kind !== 'subject to' && statement?.kind !== 'stray' && !before.some(({ text }) => text === '=');
  return inHeader && (last.kind === 'keyword' || (brackets.length === 1 && '[(,'.includes(last.text)));
}

/** What goes on with the innermost `if` that is not finished, unless that is a loop's. */
function conditionalWords(before: Token[]): Offer[] {
  const pending: string[] = [];
  before.forEach(({ kind, text }, k) => {
    if (kind !== 'name') return;
    if (text === 'if' && !endsValue(before[k - 1] ?? before[k], before)) pending.push('then');
    else if (text === pending.at(-1)) pending.splice(-1, 1, ...(text === 'then' ? ['else'] : []));
  });
  return pending.at(-1) === 'then' ? words('then', 'and', 'or') : words(...pending.slice(-1));
}

function afterValue({ statement, before, brackets }: Surroundings): Offer[] {
  const open = brackets.at(-1);
  const pending = conditionalWords(before);
  if (pending.length > 0 || open?.opener === '{') return pending;
  if (!open) {
    if (statement?.kind !== 'var') return [];
    const kinds = Object.entries(KIND_HELP).map(([label, help]): Offer => ({
      label,
      kind: 'keyword',
      documentation: literal(help),
    }));
    return [
      ...words('in', 'start').filter(({ label }) => !before.some(({ text }) => text === label)),
      ...(statement.whole && before.some(({ start }) => start === statement.whole?.start) ? [] : kinds),
    ];
  }
  const opener = before.at(-2)?.text;
  const inHeader = before[2]?.text === '[' && statement?.kind !== 'var' && !before.some(({ text }) => text === ']');
  if (opener === 'for' || ((open.looping || inHeader) && (opener === ',' || opener === '['))) return words('in');
  if (!open.looping && !inHeader) return words('for');
  return before.findLast(({ text }) => /^(in|if)$/.test(text))?.text === 'if' ? words('if', 'and', 'or') : words('if');
}

function codeOffers(document: Document, program: Program, around: Surroundings, offset: number): Offer[] {
  const { statement, current, before, brackets } = around;
  const last = before.at(-1);
  const start = current?.start ?? offset;
  const onNewLine = !last || last.end <= program.lines.startOf(program.lines.lineOf(start));
  if (!last || (onNewLine && endsValue(last, before) && brackets.length === 0))
    return statementOffers(document, program);
  if (statement?.kind === 'problem' || (last.firstOnLine && last.text === 'choose')) return [];
  if (statement?.kind === 'choose')
    return before.length === 2
      ? [{ label: 'from', kind: 'keyword', text: 'from "$1"', snippet: true, retrigger: true }]
      : [];
  if (statement?.kind === 'option') return optionOffers(program, around, offset);
  const slot = limitSlot(around);
  if (slot === 'later') return limitOffers(document, program, around, offset);
  if (slot === 'first') {
    return [
      {
        ...fromSnippet({ label: 'λ = […]', detail: 'Weights', text: weightsSnippet(document, program) }),
        filterText: 'lambda λ',
      },
      ...limitOffers(document, program, around, offset),
    ];
  }
  if (endsValue(last, before)) return [...afterValue(around), ...(onNewLine ? statementOffers(document, program) : [])];
  const labels = [...cellOffers(document, around), ...labelOffers(document, around, offset)];
  const listsValues = before[before.findLastIndex(({ text }) => text === '{') - 1]?.text === 'in';
  if (brackets.at(-1)?.opener === '{' && '{,'.includes(last.text) && !listsValues) return labels;
  const names = fitFirst(document, around, nameOffers(program, around, offset));
  if (statement?.kind === 'set' && last.text === '=') return names.filter(({ label }) => label === 'csv');
  const sets = names.filter(({ kind }) => kind === 'set');
  // After a declared name, a bracket holds either new indices or sets.
  if (isDeclaring(around)) return before[2]?.text === '[' && brackets.length === 1 && !brackets[0].looping ? sets : [];
  if (last.text === 'in')
    return [
      ...(statement?.kind === 'var' && brackets.length === 0 ? [] : sets),
      ...names.filter(({ kind }) => kind !== 'set'),
    ];
  const isLocalOffer = ({ kind }: Offer): boolean => kind === 'index' || kind === 'argument';
  return [...names.filter(isLocalOffer), ...labels, ...names.filter((offer) => !isLocalOffer(offer))];
}

function offersAt(document: Document, program: Program, offset: number): [Offer[], Span] {
  const around = surroundingsOf(program, offset);
  const { current } = around;
  const column = columnAt(program, offset);
  if (column && current?.kind === 'string')
    return [
      headingOffers(document, column, true),
      { start: current.start + 1, end: current.faulty ? offset : current.end - 1 },
    ];
  if (column && (current || column.heading.start === offset))
    return [headingOffers(document, column, false), column.heading];
  if (current?.kind === 'string') return textOffers(document, around, current, offset);
  const command = /\\[A-Za-z]*$/.exec(program.source.slice(Math.max(0, offset - 12), offset));
  if (command) {
    const letters = LETTERS.map(([name, text]): Offer => ({ label: `\\${name}`, kind: 'letter', detail: text, text }));
    return [letters, { start: offset - command[0].length, end: offset }];
  }
  const span = current ?? { start: offset, end: offset };
  return [
    current && current.kind !== 'name' && current.kind !== 'keyword'
      ? []
      : codeOffers(document, program, around, offset),
    span,
  ];
}

export function completions(document: Document, position: Position): Completion[] {
  const program = programOf(document);
  const [offers, span] = offersAt(document, program, offsetOf(program, position));
  const place = program.lines.place(span);
  return offers.map((offer, rank) => {
    const { label, kind, detail, documentation, text = label, filterText = label } = offer;
    const { snippet = false, retrigger = false } = offer;
    const sortText = String(rank).padStart(6, '0');
    return { label, kind, detail, documentation, place, text, snippet, filterText, sortText, retrigger };
  });
}
