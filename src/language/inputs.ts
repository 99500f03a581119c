import type { Expansion } from './expansion/expander';
import type { Inputs } from './model';
import type { Program } from './program';
import type { Tables } from './tables/tables';

export function inputsOf({ definitions }: Program, { values }: Expansion, tables: Tables): Inputs {
  const parameters = definitions.flatMap(({ id, role, name, statement }) => {
    const value = values[id];
    if (role !== 'parameter' || typeof value !== 'number') return [];
    const unit = 'unit' in statement && statement.unit?.text;
    return { name: name.text, value, ...(unit && { unit }) };
  });
  return { parameters, tables: tables.sizes };
}
