import { alternatives, Finding, insertAt, quoted, replaceWith } from '../finding';
import { optionWords } from '../options';
import { atWeights, parseLimits } from './at';
import { parseChoose } from './columns';
import { Cursor } from './cursor';
import { ExpressionParser } from './expressions';
import { explainJuxtaposition, explainSurprise, LOOP_ADVICE, SET_ADVICE } from './hints';
import { type Keyword, keywordAt, KEYWORDS, RESERVED } from './keywords';
import type { Token } from './lexer';
import { checkRelations, INDEXED_CONSTRAINT } from './relations';
import type {
  AtStatement,
  ChooseStatement,
  Comparison,
  ConstraintStatement,
  Expression,
  FormulaStatement,
  Loop,
  Name,
  OptionStatement,
  Statement,
  Text,
  VariableStatement,
} from './tree';
import { isDiscreteWord, misplacedKind, parseVariables, strictInequality } from './variables';

type Base = Pick<Statement, 'start' | 'end' | 'keyword' | 'rest'>;

/** How much of a faulty statement's tail is kept for the editor. */
const LONGEST_REST = 1000;

class Parser {
  private readonly cursor: Cursor;
  private readonly expressions: ExpressionParser;
  /** Whether a discrete variable stands above, on which a constraint may be any condition. */
  private hasChoices = false;

  constructor(source: string) {
    this.cursor = new Cursor(source);
    this.expressions = new ExpressionParser(this.cursor);
  }

  statements(): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    while (cursor.token.kind !== 'end') {
      cursor.error = undefined;
      const { start, end } = cursor.token;
      const base: Base = { start, end, keyword: { start, end }, rest: [] };
      const statement = cursor.token.kind === 'keyword' ? this.statement(base) : this.stray(base);
      this.finish(statement);
      statements.push(statement);
    }
    return statements;
  }

  private statement(base: Base): Statement {
    const { cursor } = this;
    const token = cursor.advance();
    const kind = token.text as Keyword;
    if (token.faulty) {
      cursor.fail(
        token,
        `${quoted(cursor.textOf(token))} is not a keyword. Did you mean '${kind}'?`,
        replaceWith(token, kind),
      );
    } else if (!token.firstOnLine) {
      const fix = { title: 'Move to a new line', start: token.start, end: token.start, text: '\n' };
      cursor.fail(token, `Each statement starts on a line of its own. Move '${kind}' to a new line.`, fix);
    }
    switch (kind) {
      case 'problem': {
        const title = this.optionalText();
        if (!title) cursor.expected('a title in quotes');
        return { kind, ...base, title };
      }
      case 'var': {
        const statement: VariableStatement = { kind, ...base, declarators: [] };
        parseVariables(cursor, this.expressions, statement);
        this.hasChoices ||= Boolean(statement.whole ?? statement.allowed);
        return statement;
      }
      case 'choose': {
        const statement: ChooseStatement = { kind, ...base };
        this.hasChoices = true;
        parseChoose(cursor, this.expressions, statement);
        return statement;
      }
      case 'subject to':
        return this.constraint(base);
      case 'at':
        return this.point(base);
      case 'option':
        return this.option(base);
      default:
        return this.formula(kind, base);
    }
  }

  private optionalText(): Text | undefined {
    return this.cursor.token.kind === 'string' ? this.cursor.takeText() : undefined;
  }

  private equals(wanted: string): void {
    const { cursor } = this;
    const { token } = cursor;
    if (cursor.accept('=')) return;
    if (!cursor.accept(':') && !cursor.accept('==')) return cursor.expected(wanted);
    cursor.accept('=');
    const wrong = { start: token.start, end: cursor.previous.end };
    cursor.fail(wrong, `Write '=' here, not ${quoted(cursor.textOf(wrong))}.`, replaceWith(wrong, '='));
  }

  private bracketedLoops(): Loop[] {
    const { cursor, expressions } = this;
    if (!cursor.at('[')) return [];
    const open = cursor.advance();
    const loops = expressions.loops();
    expressions.close(open, ']');
    return loops;
  }

  private argumentNames(): Name[] {
    const { cursor, expressions } = this;
    const open = cursor.advance();
    const names: Name[] = [];
    do {
      const name = expressions.name("an argument's name");
      if (name) names.push(name);
    } while (cursor.accept(','));
    expressions.close(open, ')');
    return names;
  }

  /** Whether the statement has an `=` or a `:` soon, as one that names its formula has. */
  private isNamed(): boolean {
    const { cursor } = this;
    for (let k = 1, token = cursor.token; k < 100; token = cursor.peek(k++)) {
      if (token.kind === 'keyword' || token.kind === 'end') return false;
      if (cursor.at('=', token) || cursor.at(':', token) || cursor.at('==', token) || token.kind === 'string')
        return true;
    }
    return true;
  }

  private formula(kind: FormulaStatement['kind'], base: Base): FormulaStatement {
    const { cursor, expressions } = this;
    if (kind.endsWith('imize') && !cursor.done && !this.isNamed()) {
      const body = expressions.expression();
      const at = body.kind === 'missing' ? base.keyword : body;
      const example = `${kind} ${body.kind === 'name' ? `total_${body.text}` : 'cost'} = ${cursor.textOf(body)}`;
      cursor.fail(at, `An objective has a name and a formula, as in ${quoted(example)}.`);
      return { kind, ...base, loops: [], body };
    }
    const name = expressions.name('a name');
    if (name && !cursor.token.firstOnLine && (cursor.token.kind === 'name' || cursor.at('-')) && this.isNamed()) {
      cursor.fail(cursor.token, "A name is one word: join its parts with '_'. A unit goes in quotes after it.");
    }
    const isSized = cursor.at('[') && !cursor.atWord('in', cursor.peek(2)) && !cursor.at('=', cursor.peek(2));
    const sizes = isSized ? expressions.indices(cursor.advance()) : undefined;
    const loops = isSized ? [] : this.bracketedLoops();
    if (kind === 'set' && (isSized || loops.length > 0))
      cursor.fail(name ?? base.keyword, "A set takes no index. Write 'set Plant = {coal, gas}'.");
    if (cursor.at('(') && (kind !== 'let' || loops.length > 0 || isSized)) {
      cursor.fail(
        cursor.token,
        `Only a function takes arguments, as in 'let f(t) = t^2'. ` +
          `Write ${quoted(`${kind} ${name?.text ?? 'name'} = …`)}.`,
      );
    }
    const args = cursor.at('(') ? this.argumentNames() : undefined;
    if (args && name?.text.toLowerCase() === 'not') expressions.conditions.hasOwnNot = true;
    const unit = this.optionalText();
    if (cursor.at(',')) cursor.fail(cursor.token, `A '${kind}' line declares one name. Give each a line of its own.`);
    this.equals(kind === 'set' ? "'=' and the labels, as in {coal, gas}" : "'=' and a formula");
    if (kind === 'set' && !cursor.at('{') && !cursor.done && cursor.token.text !== 'csv')
      cursor.fail(cursor.token, SET_ADVICE);
    return { kind, ...base, name, loops, sizes, args, unit, body: expressions.expression() };
  }

  private constraint(base: Base): ConstraintStatement {
    const { cursor, expressions } = this;
    cursor.accept(':');
    if (cursor.atWord('for') || cursor.atWord('forall') || cursor.token.text === '∀')
      cursor.fail(cursor.token, INDEXED_CONSTRAINT);
    const next = cursor.peek(1);
    const labelled =
      cursor.token.kind === 'name' &&
      (cursor.at(':', next) || next.kind === 'string' || (cursor.at('[', next) && cursor.atWord('in', cursor.peek(3))));
    const name = labelled ? cursor.takeName() : undefined;
    const loops = labelled ? this.bracketedLoops() : [];
    const unit = labelled ? this.optionalText() : undefined;
    if (labelled && !cursor.accept(':')) {
      cursor.fail(
        cursor.previous,
        "Put ':' between a constraint's label and its formula.",
        insertAt(cursor.previous.end, ':'),
      );
    }
    const statement: ConstraintStatement = {
      kind: 'subject to',
      ...base,
      name,
      loops,
      unit,
      body: this.hasChoices ? expressions.conditions.conditionOrFormula() : expressions.conditions.comparisonOrEither(),
    };
    checkRelations(cursor, statement, this.hasChoices);
    return statement;
  }

  private point(base: Base): AtStatement {
    const title = this.optionalText();
    if (atWeights(this.cursor)) return { kind: 'at', ...base, title, body: this.weights() };
    const limits = parseLimits(this.cursor, this.expressions);
    const strict = limits.flatMap(({ relations }) => relations).find(({ relation }) => relation.length === 1);
    return { kind: 'at', ...base, title, limits, warning: strict && strictInequality(strict, strict.relation) };
  }

  private weights(): Expression {
    const { cursor } = this;
    if (cursor.at('[')) {
      cursor.fail(cursor.previous, "Write the weights as 'at λ = [0.5, 0.5]'.", insertAt(cursor.token.start, 'λ = '));
      return this.expressions.expression();
    }
    if (!cursor.acceptWord('λ') && !cursor.acceptWord('lambda'))
      cursor.fail(cursor.token, "The weights are called 'λ' or 'lambda'.", replaceWith(cursor.advance(), 'λ'));
    this.equals("'=' and the weights");
    return this.expressions.expression();
  }

  private option(base: Base): OptionStatement {
    const { cursor, expressions } = this;
    const name = expressions.name("an option's name");
    const option: Text | undefined = name && {
      kind: 'text',
      start: name.start,
      end: name.end,
      text: name.text.toLowerCase(),
    };
    this.equals("'=' and a value");
    const { token } = cursor;
    const { words, only } = optionWords(option?.text ?? '');
    if (token.kind !== 'name' || !(only || words.includes(token.text.toLowerCase()))) {
      return { kind: 'option', ...base, option, body: expressions.expression() };
    }
    let { text } = cursor.advance();
    while (!cursor.token.firstOnLine && (cursor.at('-') || cursor.token.kind === 'name')) {
      text += (cursor.token.kind === cursor.previous.kind ? ' ' : '') + cursor.advance().text;
    }
    return {
      kind: 'option',
      ...base,
      option,
      body: { kind: 'text', start: token.start, end: cursor.previous.end, text },
    };
  }

  private stray(base: Base): Statement {
    const { cursor } = this;
    const first = cursor.token;
    const second = cursor.peek(1);
    const before = cursor.previous;
    if (first.kind === 'name' && isDiscreteWord(first.text) && second.kind === 'name')
      cursor.error = misplacedKind(first);
    else if (first.kind === 'invalid') cursor.error = explainSurprise(cursor.source, before, first);
    else if (cursor.at('/')) cursor.error = explainSurprise(cursor.source, first, second);
    const early = cursor.error;
    const labelled = first.kind === 'name' && cursor.at(':', second);
    if (labelled) base.rest.push(cursor.takeName());
    cursor.accept(':');
    const body = this.expressions.comparison();
    base.rest.push(body);
    cursor.error = early ?? this.explainStray(before, first, body);
    return { kind: 'stray', ...base };
  }

  private explainStray(before: Token, first: Token, { relations, operands }: Comparison): Finding {
    const { cursor } = this;
    if (relations.length > 0) {
      const defines =
        cursor.textOf(relations[0]) === '=' &&
        /^(name|call)$/.test(operands[0].kind) &&
        operands[0].start === first.start;
      const keyword = !defines ? 'subject to' : /^(number|list|negation)$/.test(operands[1].kind) ? 'param' : 'let';
      const message = `Each statement starts with a keyword. Put '${keyword}' before this line.`;
      return new Finding('syntax', first, message, insertAt(first.start, `${keyword} `));
    }
    const lineIsFormula = (cursor.done || cursor.token.firstOnLine) && operands[0].kind !== 'name';
    return (
      (lineIsFormula ? explainJuxtaposition(cursor.source, before, first) : undefined) ??
      new Finding(
        'syntax',
        first,
        `${quoted(cursor.textOf(first))} is not a keyword. Start a statement with ${alternatives(KEYWORDS)}, ` +
          `and a comment with '#'.`,
      )
    );
  }

  /** Turns a keyword in mid-line into the start of the next statement, so that its names are still declared. */
  private splitLine(): boolean {
    const { cursor } = this;
    const { token } = cursor;
    const match = token.kind === 'name' ? keywordAt(cursor.source, token.start, token.end) : undefined;
    if (!match || match.misspelt) return false;
    while (cursor.peek(1).start < match.end) cursor.advance();
    cursor.token = { ...token, kind: 'keyword', text: match.keyword, end: match.end };
    return true;
  }

  private finish(statement: Statement): void {
    const { cursor } = this;
    while (cursor.accept(';'));
    const { end } = cursor.previous;
    if (!cursor.error && (cursor.done || this.splitLine() || cursor.token.firstOnLine)) {
      statement.end = end;
      return;
    }
    this.explainLeftover();
    while (!cursor.done) {
      const { token } = cursor;
      const readable = token.kind === 'name' ? !RESERVED.has(token.text) : cursor.at('(') || cursor.at('[');
      if (readable && statement.rest.length < LONGEST_REST) statement.rest.push(this.expressions.expression());
      else cursor.advance();
    }
    statement.end = cursor.previous.end;
    statement.error = cursor.error;
  }

  private explainLeftover(): void {
    const { cursor } = this;
    const { token, previous, source } = cursor;
    if (cursor.error) return;
    if (cursor.at(')') || cursor.at(']')) {
      cursor.fail(token, `This '${token.text}' closes nothing. Remove it, or add the bracket that opens it.`, {
        ...replaceWith(token, ''),
        title: `Remove '${token.text}'`,
      });
    } else if (token.kind === 'string') {
      cursor.fail(token, 'A unit goes right after the name, as in: param load "kN" = 20.');
    } else if (cursor.atWord('for')) {
      cursor.fail(token, LOOP_ADVICE);
    } else if (this.expressions.atRelation()) {
      cursor.fail(token, `'${token.text}' compares, which only a constraint does. Put it on a 'subject to' line.`);
    }
    cursor.error ??= explainSurprise(source, previous, token) ?? explainJuxtaposition(source, previous, token);
    if (cursor.at(','))
      cursor.fail(token, 'Put several values in square brackets, and each definition on a line of its own.');
    cursor.expected('an operator or the end of the statement');
  }
}

/** Never throws: a faulty statement has an `error`, and as much of its tree as could be read. */
export function parse(source: string): Statement[] {
  return new Parser(source).statements();
}
