import type { Name, Statement } from './syntax/tree';

/** What each kind of statement makes of the name that it declares. */
export const ROLES = {
  set: 'set',
  param: 'parameter',
  choose: 'choice',
  let: 'formula',
  minimize: 'objective',
  maximize: 'objective',
  'subject to': 'constraint',
} as const;

export function declaredNames(statement: Statement): Name[] {
  if (statement.kind === 'var') return statement.declarators.map(({ name }) => name);
  return 'name' in statement && statement.name ? [statement.name] : [];
}

export function isInOrder(names: Name[]): boolean {
  for (let k = 1; k < names.length; k++) if (names[k].start < names[k - 1].start) return false;
  return true;
}
