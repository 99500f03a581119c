import { BUILTINS, LACKED, OTHER_NAMES } from './builtins';
import { declaredNames, isInOrder, ROLES } from './declared';
import { type Code, Finding, type Fix, insertAt, plural, quoted, replaceWith } from './finding';
import { notAnObjective } from './limited';
import { LIMITS } from './limits';
import type { Lines, Span } from './lines';
import { describeOption, isOptionName } from './options';
import { nearest } from './spelling';
import { NO_DOTS } from './syntax/hints';
import {
  type Call,
  type Comparison,
  contains,
  type Definition,
  type Expression,
  type FormulaStatement,
  expressionsOf,
  type Loop,
  type Name,
  type Role,
  type Scope,
  type Statement,
  type Subscript,
  tableArguments,
} from './syntax/tree';
import { misuseOf, misuseOfSubscript, type Use, usesWithin } from './uses';

export interface Bindings {
  definitions: Definition[];
  /** Every declaration and use of a name, resolved or not, in the order of the text. */
  names: Name[];
}

/** Each search for a near name visits all names, so a file with thousands of errors gets only so many. */
const MOST_COMPARISONS = 200_000;

export function describeRole(role: Role): string {
  return `${/^[aeiou]/.test(role) ? 'an' : 'a'} ${role}`;
}

export function isLocal({ role }: Definition): boolean {
  return role === 'index' || role === 'argument';
}

/** Whether its declaration shows it to be an array. */
function hasEntries(definition: Definition): boolean {
  const { statement, name } = definition;
  if (isLocal(definition)) return false;
  if (statement.kind === 'var')
    return statement.declarators.some((some) => some.name === name && some.sizes.length > 0);
  return (
    'loops' in statement &&
    (statement.loops.length > 0 || ('sizes' in statement && !!statement.sizes) || statement.body.kind === 'list')
  );
}

/** Ties each name to its definition, and finds what is wrong with names and calls without expanding anything. */
class Binder {
  readonly definitions: Definition[] = [];
  readonly names: Name[] = [];
  private readonly globals = new Map<string, Definition>();
  /** Labels are apart from other names, so that `subject to budget: sum(x) <= budget` works. */
  private readonly labels = new Map<string, Definition>();
  private readonly locals = new Map<string, Definition[]>();
  private readonly declaredAnywhere = new Map<string, Name>();
  /** Names that a statement with a syntax error may have meant to declare. */
  private readonly excused = new Set<string>();
  /** The name of a set that lists each label. */
  private readonly setsByLabel = new Map<string, string>();
  private readonly objectives: string[] = [];
  private comparisons = 0;
  private statement!: Statement;

  constructor(
    private readonly statements: Statement[],
    private readonly lines: Lines,
  ) {}

  bind(): void {
    for (const statement of this.statements) {
      if (statement.kind === 'subject to') continue;
      for (const name of declaredNames(statement))
        if (!this.declaredAnywhere.has(name.text)) this.declaredAnywhere.set(name.text, name);
    }
    for (const statement of this.statements) this.bindStatement(statement);
    if (!isInOrder(this.names)) this.names.sort((a, b) => a.start - b.start);
  }

  private bindStatement(statement: Statement): void {
    this.statement = statement;
    if (statement.error) this.excuse(statement);
    const role =
      statement.kind === 'var'
        ? 'variable'
        : 'args' in statement && statement.args
          ? 'function'
          : ROLES[statement.kind as keyof typeof ROLES];
    const table = role === 'constraint' ? this.labels : this.globals;
    const declared = declaredNames(statement).map((name) => this.define(name, role));
    for (const { name } of declared) this.refuseDuplicate(name, table.get(name.text));
    if ('loops' in statement) {
      if ('sizes' in statement) this.checkSizes(statement);
      const args = ('args' in statement && statement.args) || [];
      for (const name of args) this.enter(name, 'argument', statement);
      if ('sizes' in statement) for (const size of statement.sizes ?? []) this.visit(size, 'size');
      const use = statement.kind === 'set' ? 'set' : statement.kind === 'subject to' ? 'constraint' : 'value';
      this.within(statement.loops, statement, [statement.body, ...statement.rest], use);
      for (const name of args) this.locals.get(name.text)?.pop();
    } else if ('limits' in statement) {
      for (const limit of statement.limits) this.bindLimit(limit);
      for (const expression of statement.rest) this.visit(expression, 'value');
    } else {
      const sizes = statement.kind === 'var' ? statement.declarators.flatMap((some) => some.sizes) : [];
      const allowed = statement.kind === 'var' && statement.allowed;
      for (const expression of expressionsOf(statement))
        this.visit(expression, sizes.includes(expression) ? 'size' : expression === allowed ? 'allowed' : 'value');
    }
    if (statement.kind === 'set' && statement.body.kind === 'braces')
      for (const { text } of statement.body.labels) this.setsByLabel.set(text, statement.name?.text ?? '');
    for (const definition of declared) {
      this.refuseDuplicate(definition.name, table.get(definition.name.text));
      // A duplicate takes the name over and has no value, so later uses, which may mean either, are not judged.
      table.set(definition.name.text, definition);
      if (role === 'objective' && this.objectives.length < LIMITS.objectives)
        this.objectives.push(definition.name.text);
    }
  }

  private bindLimit({ operands }: Comparison): void {
    const [left] = operands;
    const name = left.kind === 'subscript' ? left.target : left;
    const text = name.kind === 'name' ? name.text : '';
    const definition = this.globals.get(text) ?? this.labels.get(text);
    const isReportedElsewhere = !this.globals.has(text) && (this.excused.has(text) || this.declaredAnywhere.has(text));
    if (definition?.role !== 'objective' && !isReportedElsewhere && !this.statement.error) {
      const what = definition && describeRole(definition.role);
      this.statement.error = notAnObjective(left, this.objectives, what);
    }
    // A result writes an entry as `f[coal]`, and so may a limit.
    if (left.kind === 'subscript') {
      left.indices = left.indices.map((index) =>
        index.kind === 'name' && !this.declaredAnywhere.has(index.text)
          ? { kind: 'text', start: index.start, end: index.end, text: index.text }
          : index,
      );
    }
    for (const operand of operands) this.visit(operand, 'value');
  }

  private excuse(statement: Statement): void {
    const unnamed = 'body' in statement && 'loops' in statement && !statement.name && statement.kind !== 'subject to';
    for (const expression of unnamed ? [statement.body, ...statement.rest] : statement.rest) {
      contains(expression, (part) => part.kind === 'name' && !this.excused.add(part.text));
    }
    if (statement.kind === 'param' && statement.body.kind === 'name') this.excused.add(statement.body.text);
  }

  private fail(code: Code, at: Span, message: string, fix?: Fix): void {
    this.statement.error ??= new Finding(code, at, message, fix);
  }

  private define(name: Name, role: Role, scope?: Scope): Definition {
    name.definition = { id: this.definitions.length, role, name, statement: this.statement, uses: [], scope };
    this.definitions.push(name.definition);
    this.names.push(name);
    return name.definition;
  }

  private refuseDuplicate(name: Name, earlier: Definition | undefined): void {
    if (!earlier || this.statement.error) return;
    const where = `${describeRole(earlier.role)} on line ${this.lines.lineOf(earlier.name.start)}`;
    const stem = name.text.replace(/\d+$/, '');
    let number = 2;
    const taken = (text: string): boolean => this.declaredAnywhere.has(text) || this.labels.has(text);
    while (number < 100 && taken(stem + number)) number++;
    const message = `${quoted(name.text)} is already ${where}. Choose another name, such as ${quoted(stem + number)}.`;
    this.fail('duplicate-name', name, message, replaceWith(name, stem + number));
  }

  private enter(name: Name, role: Role, scope: Scope): void {
    const stack = this.locals.get(name.text) ?? [];
    this.locals.set(name.text, stack);
    if (stack.at(-1)?.scope === scope) this.refuseDuplicate(name, stack.at(-1));
    stack.push(this.define(name, role, scope));
  }

  private within(loops: Loop[], scope: Scope, body: Expression[], use: Use = 'value'): void {
    for (const { index, range, conditions } of loops) {
      this.visit(range, 'range');
      this.enter(index, 'index', scope);
      for (const condition of conditions) this.visit(condition, 'condition');
    }
    for (const expression of body) this.visit(expression, use);
    for (const { index } of loops) this.locals.get(index.text)?.pop();
  }

  /** Plain arithmetic, which is nearly all of a large file, can be wrong only in its names. */
  private visit(expression: Expression, use: Use): void {
    const { kind } = expression;
    if (use !== 'value') this.visitAnyKind(expression, use);
    else if (kind === 'sum' || kind === 'product') this.visitValues(expression.operands);
    else if (kind === 'list') this.visitValues(expression.items);
    else if (kind === 'negation') this.visit(expression.operand, use);
    else if (kind === 'group') this.visit(expression.inner, use);
    else if (kind === 'power') {
      this.visit(expression.base, use);
      this.visit(expression.exponent, use);
    } else if (kind !== 'number' && !(kind === 'subscript' && this.resolvesEntry(expression)))
      this.visitAnyKind(expression, use);
  }

  private visitValues(parts: Expression[]): void {
    for (let k = 0; k < parts.length; k++) this.visit(parts[k], 'value');
  }

  /** Does all that is needed for a variable's entry such as x[12], and says whether it is one. */
  private resolvesEntry({ target, indices }: Subscript): boolean {
    if (target.kind !== 'name' || indices.length !== 1 || indices[0].kind !== 'number') return false;
    const definition = this.definitionOf(target);
    if (definition?.role !== 'variable') return false;
    target.definition = definition;
    definition.uses.push(target);
    this.names.push(target);
    return true;
  }

  private definitionOf({ text }: Name): Definition | undefined {
    return this.locals.get(text)?.at(-1) ?? this.globals.get(text);
  }

  private visitAnyKind(expression: Expression, use: Use): void {
    if (expression.kind === 'name') this.visitValue(expression, use);
    else if (expression.kind === 'call') this.visitCall(expression);
    else if (expression.kind === 'comprehension') this.within(expression.loops, expression, [expression.body]);
    const wasSound = !this.statement.error;
    const misuse =
      this.statement.kind === 'option' && expression.kind === 'text' ? undefined : misuseOf(expression, use);
    if (misuse) this.statement.error ??= misuse;
    for (const [part, partUse] of usesWithin(expression, use)) this.visit(part, partUse);
    // That says more than the error on the bare name, which has to be resolved first.
    if (wasSound && expression.kind === 'subscript')
      this.statement.error = misuseOfSubscript(expression) ?? this.statement.error;
  }

  /** Only a set says more of an array than its value does. Anything else there is a slip for a loop. */
  private checkSizes({ name, sizes }: FormulaStatement): void {
    const mayBeSet = (size: Expression): boolean =>
      size.kind === 'name' && (this.globals.get(size.text)?.role ?? (size.text.length > 1 && 'set')) === 'set';
    if (!name || !sizes || (sizes.some(mayBeSet) && sizes.every(({ kind }) => kind !== 'range'))) return;
    const message =
      `Write ${quoted(`${name.text}[i in 1..n] = …`)} for a formula in i, ${quoted(`${name.text}[Plant] = …`)} for a ` +
      `set's entries, or ${quoted(`${name.text} = [1, 2, 3]`)} with no size. A unit goes in quotes.`;
    this.fail('syntax', { start: sizes[0].start, end: sizes[sizes.length - 1].end }, message);
  }

  /** The arguments that the name takes, none if it is a value, or undefined if it is unknown. */
  private resolve(name: Name, called: boolean, use: Use = 'value'): readonly string[] | undefined {
    this.names.push(name);
    const definition = this.definitionOf(name);
    if (definition) {
      name.definition = definition;
      definition.uses.push(name);
      const { role, statement } = definition;
      if (statement.error && statement !== this.statement) return undefined;
      return role === 'function' && 'args' in statement ? statement.args?.map(({ text }) => text) : [];
    }
    const builtin = BUILTINS.get(name.text);
    if (builtin && (called || !this.declaredAnywhere.has(name.text) || builtin.args.length === 0)) return builtin.args;
    if (!this.statement.error && !this.excused.has(name.text)) this.reportUnknown(name, called, use);
    return undefined;
  }

  private visitValue(name: Name, use: Use): void {
    const args = this.resolve(name, false, use);
    if (args?.length)
      this.fail('syntax', name, `${quoted(name.text)} is a function. Write ${name.text}(${args.join(', ')}).`);
  }

  private visitCall(call: Call): void {
    const { callee, args } = call;
    const wanted = this.resolve(callee, true);
    const builtin = callee.definition ? undefined : BUILTINS.get(callee.text);
    if (wanted?.length === 0) this.refuseCall(callee);
    else if (wanted) {
      const [fewest, most] = builtin?.arity ?? [wanted.length, wanted.length];
      if (args.length < fewest || args.length > most) {
        const advice =
          callee.text !== 'norm' && builtin?.reduces && args.length > 1
            ? `${callee.text}([a, b])`
            : `${callee.text}(${wanted.join(', ')})`;
        const count =
          most === fewest
            ? plural(most, 'argument')
            : most === Infinity
              ? `at least ${plural(fewest, 'argument')}`
              : `${fewest} or ${most} arguments`;
        this.fail('shape', call, `${quoted(callee.text)} takes ${count}, not ${args.length}. Write ${advice}.`);
      } else if (args[0].kind === 'comprehension' && !builtin?.reduces) {
        this.fail(
          'syntax',
          args[0],
          `${quoted(callee.text)} takes no 'for'. Make a list of it: ${callee.text}([… for i in 1..n]).`,
        );
      }
    }
    const texts = tableArguments(call);
    for (const argument of args) {
      if (texts.includes(argument) && argument.kind === 'text') continue;
      if (texts.includes(argument)) {
        const example = callee.text === 'csv' ? '"costs.csv", "price"' : '"runs.csv", "strength", temp, time';
        const message = `${callee.text} takes a path and a column's name, both in quotes: ${callee.text}(${example}).`;
        this.fail('data', argument, message);
      }
      this.visit(argument, callee.definition ? 'label' : callee.text === 'len' ? 'size' : 'value');
    }
  }

  private refuseCall({ text, definition, start, end }: Name): void {
    const what = definition ? describeRole(definition.role) : 'a constant';
    const advice =
      definition && BUILTINS.get(text)?.args.length
        ? 'It hides the built-in of that name, so rename it.'
        : `Write ${text}*(…) to multiply, or ${text}[…] for an entry.`;
    this.fail(
      'syntax',
      { start, end },
      `${quoted(text)} is ${what}, not a function. ${advice}`,
      definition && hasEntries(definition) ? undefined : insertAt(end, '*'),
    );
  }

  private reportUnknown(name: Name, called: boolean, use: Use): void {
    const { statement } = this;
    const { text } = name;
    const fail = (message: string, fix?: Fix): void =>
      this.fail('unknown-name', name, `${quoted(text)} ${message}`, fix);
    if (
      statement.kind === 'option' &&
      statement.body === name &&
      statement.option &&
      isOptionName(statement.option.text)
    ) {
      const word = nearest(text, ['none', 'range', 'auto']);
      return this.fail(
        'option',
        name,
        describeOption(statement.option.text),
        word ? replaceWith(name, word) : undefined,
      );
    }
    const later = this.declaredAnywhere.get(text);
    if (later && later.start < statement.end) return fail('cannot be used in its own definition.');
    if (later)
      return fail(`is not defined until line ${this.lines.lineOf(later.start)}. Move that statement above this one.`);
    const owner = use === 'index' || use === 'label' ? this.setsByLabel.get(text) : undefined;
    if (owner) return fail(`is a label of ${quoted(owner)}. Put it in quotes.`, replaceWith(name, `"${text}"`));
    if (use === 'row') {
      const rows = [...this.globals.values()].filter(({ role }) => role === 'choice').map((row) => row.name.text);
      const row = nearest(text, rows);
      if (row) return fail(`is not defined. Did you mean ${quoted(row)}?`, replaceWith(name, row));
      return fail(`is not defined. For a row of a table, write 'choose ${text} from "…"' above. ${NO_DOTS}`);
    }
    if (use === 'listed' && !this.meant(text, false))
      return fail("is not defined. Listed values are numbers: for named options, use a table and 'choose'.");
    if (use === 'range' && !this.meant(text, false))
      return fail(`is not defined. Declare it above with 'set ${text} = {…}'.`);
    if (this.labels.has(text)) return fail("labels a constraint, and has no value. Name the formula with 'let'.");
    const advice = /[ⁿⁱᵀ]$/.test(text) ? "Write a power with '^', and a transpose as transpose(A)." : LACKED.get(text);
    if (advice) return fail(`is not defined. ${advice}`);
    const meant = this.meant(text, called);
    if (meant) return fail(`is not defined. Did you mean ${quoted(meant)}?`, replaceWith(name, meant));
    fail(`is not defined. Declare it above with ${called ? `'let ${text}(t) = …'` : "'var', 'param' or 'let'"}.`);
  }

  private meant(text: string, called: boolean): string | undefined {
    const entry = /^(.+?)_?(\d+)$/.exec(text.slice(0, 100).normalize('NFKC'));
    const array = entry && this.globals.get(entry[1]);
    if (array && hasEntries(array)) return `${entry[1]}[${entry[2]}]`;
    const other = OTHER_NAMES.get(text.toLowerCase());
    if (other && called === (other !== 'inf')) return other;
    if ((this.comparisons += this.globals.size + this.locals.size + BUILTINS.size) > MOST_COMPARISONS) return undefined;
    const visible = [...[...this.locals.values()].flatMap((stack) => stack.slice(-1)), ...this.globals.values()];
    const own = visible.filter(({ role }) => (role === 'function') === called).map(({ name }) => name.text);
    const factors = own.find((first) => text.startsWith(first) && own.includes(text.slice(first.length)));
    if (factors && !called) return `${factors}*${text.slice(factors.length)}`;
    return nearest(text, [
      ...own,
      ...[...BUILTINS].filter(([, { args }]) => args.length > 0 === called).map(([word]) => word),
    ]);
  }
}

/** Fills in each name's `definition`, and gives a statement its `error` if it had none and misuses a name. */
export function bind(statements: Statement[], lines: Lines): Bindings {
  const binder = new Binder(statements, lines);
  binder.bind();
  return { definitions: binder.definitions, names: binder.names };
}
