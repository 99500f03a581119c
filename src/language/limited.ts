import { alternatives, Finding, quoted, replaceWith } from './finding';
import { nearest } from './spelling';
import type { Expression } from './syntax/tree';

const MOST_LISTED = 8;

/** Why the left side of a limit is not one of `objectives`, if it is not. `what` says what its name is instead. */
export function notAnObjective(left: Expression, objectives: string[], what?: string): Finding {
  const name = left.kind === 'subscript' ? left.target : left;
  const choice =
    objectives.length > 0
      ? `Choose ${alternatives(objectives.slice(0, MOST_LISTED).map(quoted))}.`
      : 'Define it above.';
  if (name.kind !== 'name') return new Finding('syntax', left, `The left side of a limit is one objective. ${choice}`);
  const meant = nearest(name.text, objectives);
  const found = `${quoted(name.text)} is ${what ? `${what}, ` : ''}not an objective.`;
  const advice = meant ? `Did you mean ${quoted(meant)}?` : choice;
  const other = what === 'a variable' || what === 'a formula' ? " To limit anything else, write 'subject to'." : '';
  return new Finding(
    what ? 'bounds' : 'unknown-name',
    name,
    `${found} ${advice}${other}`,
    meant ? replaceWith(name, meant) : undefined,
  );
}
