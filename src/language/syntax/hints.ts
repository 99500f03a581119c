import { BUILTINS } from '../builtins';
import { Finding, type Fix, quoted, replaceWith } from '../finding';
import type { Span } from '../lines';
import type { Token } from './lexer';

export const BRACKETS = 'Braces hold labels. Group with ( ), and write lists, indices and bounds with [ ].';
const SUMMATION = 'Write a sum over an index as sum(x[i] for i in 1..n).';
export const LOOP_ADVICE = 'A loop follows its formula in a call or a list, as in sum(x[i] for i in 1..n).';
export const SET_ADVICE = 'A set lists its labels, as in {coal, gas}, or reads them, as in csv("plants.csv", "name").';
export const NO_DOTS = "A name holds no '.'. Call a function without a prefix, and put a path in quotes.";
const CONDITION_FIRST = "The condition comes first, as in 'if n > 0 then a else b'.";

const CHARACTER_ADVICE: Record<string, string> = {
  '%': "A percentage is a number with '%' right after it, as in 5%. A comment starts with '#'.",
  '|': "Write abs(x) for an absolute value, norm(v) for a length, and 'or' between conditions.",
  '!': "Write 'not' before a condition, and '!=' between unequal values.",
  '?': CONDITION_FIRST,
  '‖': 'For a length, write norm(v).',
  "'": 'For a transpose, write transpose(A), or x @ A @ x for a quadratic form.',
  '&': "Give each constraint its own 'subject to' line, and join conditions with 'and'.",
  '°': 'Angles are in radians: 20*pi/180. A unit goes in quotes, right after the declared name.',
  '√': 'Write sqrt(…).',
  '∑': SUMMATION,
  '∏': 'Write prod(x[i] for i in 1..n).',
  '\\': 'A formula goes on over lines without any mark.',
  $: 'A unit goes in quotes after the name: minimize cost "$" = …',
  '.': "Write a range as 1..n. The operators '*', '/' and '^' work entry by entry without a dot.",
  '…': 'Write a range as 1..n.',
  '\ufffd': 'A character was lost when the file was opened in the wrong encoding. Reopen it, or type it again.',
};

const PAIR_MEANT: Record<string, string> = { '=<': '<=', '=>': '>=', '<=': '<=', '>=': '>=', ':=': '=' };

export function notIterable(text: string): string {
  return `An index runs over a set, or over a range such as 1..n, not over ${quoted(text)}.`;
}

function syntax(at: Span, message: string, fix?: Fix): Finding {
  return new Finding('syntax', at, message, fix);
}

function endsOperand({ kind, text }: Token): boolean {
  return kind === 'number' || kind === 'name' || kind === 'superscript' || (kind === 'symbol' && ')]'.includes(text));
}

function startsOperand({ kind, text }: Token): boolean {
  return kind === 'number' || kind === 'name' || (kind === 'symbol' && text === '(');
}

function explainCharacter(source: string, previous: Token, token: Token): Finding {
  if (token.text === '.' && previous.kind === 'name' && /\p{L}/u.test(source.charAt(token.end))) {
    return syntax(token, NO_DOTS);
  }
  const code = (token.text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  if (/\p{C}/u.test(token.text)) {
    return syntax(token, `There is an invisible character (U+${code}) here. Delete it.`, {
      ...replaceWith(token, ''),
      title: 'Delete the invisible character',
    });
  }
  const plain = token.text === '—' ? '-' : token.text.normalize('NFKC').replace(/^(\d)⁄(\d)$/, '($1/$2)');
  if (plain !== token.text && /^[(-9<-=[\]^]+$/.test(plain) && token.text !== '…') {
    return syntax(token, `Write ${quoted(plain)} in place of '${token.text}'.`, replaceWith(token, plain));
  }
  const advice = CHARACTER_ADVICE[token.text.replace('’', "'")] ?? 'Delete it, or put it in a comment after #.';
  return syntax(token, `${token.text === "'" ? 'A prime' : `'${token.text}'`} has no meaning here. ${advice}`);
}

/** Two values with nothing between them, as in `2x`. */
export function explainJuxtaposition(source: string, previous: Token, token: Token): Finding | undefined {
  if (!endsOperand(previous) || !startsOperand(token)) return undefined;
  const both = { start: previous.start, end: token.end };
  const [left, right] = [previous, token].map(({ start, end }) => source.slice(start, end));
  if (previous.kind === 'number' && /^[_.]?\d/.test(right)) {
    return syntax(
      both,
      `${quoted(source.slice(both.start, both.end))} is two values in a row. ` +
        (left.endsWith('%')
          ? "'%' makes a percentage, and no remainder. For constants, write a - b*floor(a/b)."
          : "Group digits with '_', as in 1_200_000, and put ',' between a list's entries."),
    );
  }
  if (/^(for|if|in|and|or|then|else)$/i.test(token.text)) return undefined;
  const raised = /([a-z]+)(?:[²³]|\^\d)$/.exec(source.slice(Math.max(0, previous.end - 12), previous.end))?.[1];
  if (raised && token.text === '(' && BUILTINS.get(raised)?.args.length) {
    return syntax(both, `A power goes after the argument, as in ${raised}(x)^2.`);
  }
  if (previous.kind === 'name' && BUILTINS.get(left)?.args.length) {
    return syntax(both, `A function's argument goes in brackets, as in ${quoted(`${left}(${right})`)}.`);
  }
  const advice =
    token.text === '(' || (previous.kind !== 'number' && previous.kind !== 'name')
      ? "Put '*' between them"
      : `Write ${quoted(`${left}*${right}`)}`;
  const fix = {
    title: "Insert '*'",
    start: previous.end,
    end: token.firstOnLine ? previous.end : token.start,
    text: '*',
  };
  const mayBeUnit = previous.kind === 'number' && token.kind === 'name' && token.start > previous.end;
  const unit = mayBeUnit ? ' A unit goes in quotes, right after the declared name.' : '';
  const message = `An operator is missing between ${quoted(left)} and ${quoted(right)}. ${advice} to multiply.${unit}`;
  return syntax(token.firstOnLine ? token : both, message, fix);
}

/** The likely cause of a token that does not fit, if it is a known habit from paper or from another language. */
export function explainSurprise(source: string, previous: Token, token: Token): Finding | undefined {
  if (token.kind === 'invalid') return explainCharacter(source, previous, token);
  if (token.kind === 'name' && token.text === 'if') return syntax(token, CONDITION_FIRST);
  if (token.kind !== 'symbol') return undefined;
  if ('{}'.includes(token.text)) return syntax(token, previous.text === 'sum' ? SUMMATION : BRACKETS);
  const both = { start: previous.start, end: token.end };
  const pair = previous.kind === 'symbol' ? previous.text + token.text : '';
  if (pair === '//' || pair === '/*') {
    return syntax(both, `A comment starts with '#', not '${pair}'.`, replaceWith(both, '#'));
  }
  if (pair === '<>') return syntax(both, "Write '!=' in a condition. A constraint takes '<=', '>=' or '=='.");
  const meant = PAIR_MEANT[pair];
  if (meant) {
    return syntax(
      both,
      `Write '${meant}', not ${quoted(source.slice(both.start, both.end))}.`,
      replaceWith(both, meant),
    );
  }
  const decimals =
    token.text === ',' && previous.kind === 'number' && /^\d+/.exec(source.slice(token.end, token.end + 40));
  if (decimals && previous.end === token.start) {
    const groups = /^\d{1,3}(,\d{3}){2,}(?!\d)/.exec(source.slice(previous.start, previous.start + 40))?.[0];
    if (groups) {
      const [all, meant] = [
        { start: previous.start, end: previous.start + groups.length },
        groups.replaceAll(',', '_'),
      ];
      return syntax(all, `A number holds no comma. Write ${meant}.`, replaceWith(all, meant));
    }
    const whole = { start: previous.start, end: token.end + decimals[0].length };
    const number = `${previous.text}.${decimals[0]}`;
    if (decimals[0].length !== 3) return syntax(whole, `Write a decimal point: ${number}.`, replaceWith(whole, number));
    return syntax(whole, `A number holds no comma. Write ${previous.text}_${decimals[0]} or ${number}.`);
  }
  if (token.text === '..') {
    return syntax(token, "A range belongs in an index or after 'in'. For its numbers, write [i for i in 1..n].");
  }
  return undefined;
}
