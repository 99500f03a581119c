import { describeRole, isLocal } from './binder';
import { expandAsMeant } from './earlier';
import type { Expansion } from './expansion/expander';
import { Finding, quoted } from './finding';
import type { Diagnostic } from './model';
import type { Program } from './program';
import { nearest } from './spelling';
import { isObjective } from './syntax/tree';
import type { Tables } from './tables/tables';

export interface Checked extends Expansion {
  /** Errors and warnings, in order of position. */
  findings: Finding[];
  sound: boolean;
}

/** More would be of no use to anyone, and would choke an editor. */
const MOST_FINDINGS = 1000;

function checkObjectives({ statements, lines }: Program, count: number | undefined, errors: Finding[]): Finding[] {
  if (count === undefined || count >= 2) return [];
  const only = statements.find(isObjective);
  const at = only ?? { start: 0, end: lines.endOf(1) };
  if (errors.some(({ start, code }) => code === 'limit' || (start >= at.start && start <= at.end))) return [];
  const found = count === 1 ? `${quoted(only?.name?.text ?? '')} is the only objective` : 'There is no objective';
  const advice = `Add ${count === 1 ? 'another' : 'them'} with 'minimize' or 'maximize'.`;
  return [
    new Finding('too-few-objectives', only?.name ?? at, `${found}, and a trade-off needs two or more. ${advice}`),
  ];
}

function checkReplacements({ definitions, lines }: Program, names: string[]): Finding[] {
  const parameters = definitions.filter(({ role }) => role === 'parameter').map(({ name }) => name.text);
  return names
    .filter((name) => !parameters.includes(name))
    .map((name) => {
      const other = definitions.find((definition) => definition.name.text === name && !isLocal(definition));
      if (other)
        return new Finding(
          'not-constant',
          other.name,
          `${quoted(name)} is ${describeRole(other.role)}, and only a 'param' can be set.`,
        );
      const meant = nearest(name, parameters);
      const advice = meant
        ? `Did you mean ${quoted(meant)}?`
        : parameters.length > 0
          ? `It has ${parameters.slice(0, 10).map(quoted).join(', ')}.`
          : 'It has no parameters.';
      return new Finding(
        'unknown-name',
        { start: 0, end: lines.endOf(1) },
        `This file has no parameter ${quoted(name)} to set. ${advice}`,
      );
    });
}

function findUnused({ definitions }: Program): Finding[] {
  return definitions
    .filter(
      ({ role, uses }) =>
        uses.length === 0 && ['set', 'parameter', 'variable', 'choice', 'formula', 'function'].includes(role),
    )
    .slice(0, MOST_FINDINGS)
    .map(
      ({ name, role }) =>
        new Finding('unused', name, `The ${role} ${quoted(name.text)} is never used. Use it, or remove it.`),
    );
}

function findErrors(
  program: Program,
  { errors: found, objectiveCount, model }: Expansion,
  replaced: string[],
): Finding[] {
  if (program.refusal) return [program.refusal];
  const errors = [...program.statements.flatMap(({ error }) => error ?? []), ...found];
  errors.push(...checkObjectives(program, objectiveCount, errors));
  if (errors.length === 0 && model.variables.length === 0) {
    const at = program.statements.find(isObjective)?.name ?? { start: 0, end: 0 };
    errors.push(
      new Finding(
        'value',
        at,
        "There is nothing to decide. Declare a variable with 'var', and use it in the objectives.",
      ),
    );
  }
  return program.statements.some(({ error }) => error?.code === 'syntax')
    ? errors
    : [...errors, ...checkReplacements(program, replaced)];
}

export function check(program: Program, tables: Tables, set: Record<string, number> = {}): Checked {
  const replacements = new Map(Object.entries(set).map(([name, value]) => [name.normalize(), value]));
  const expansion = expandAsMeant(program, tables, replacements);
  const errors = findErrors(program, expansion, [...replacements.keys()])
    .sort((a, b) => a.start - b.start)
    .slice(0, MOST_FINDINGS);
  const warnings = program.statements
    .filter((statement) => statement.warning && !expansion.strictness.get(statement))
    .slice(0, MOST_FINDINGS)
    .filter(({ start, end }) => !errors.some((error) => error.start >= start && error.start <= end))
    .flatMap(({ warning }) => warning ?? []);
  const doubts = expansion.warnings.slice(0, MOST_FINDINGS);
  // A name often looks unused only because of an error elsewhere.
  const unused = errors.length > 0 ? [] : findUnused(program);
  const findings = [...errors, ...warnings, ...doubts, ...unused].sort((a, b) => a.start - b.start);
  return { ...expansion, findings, sound: errors.length === 0 };
}

export function toDiagnostic({ lines }: Program, finding: Finding): Diagnostic {
  return { severity: finding.severity, code: finding.code, message: finding.message, ...lines.place(finding) };
}
