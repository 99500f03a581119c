import { brief } from '../language/finding';
import type { Program } from '../language/program';
import { isObjective } from '../language/syntax/tree';
import { analyse, textOf } from './analysis';
import { referenceTo } from './statements';
import type { Surroundings } from './surroundings';
import type { Offer } from './text-offers';
import type { Document } from './types';

/** Where an `at` line takes an objective: as its `first` item, which weights may also be, or as a `later` one. */
export function limitSlot({ statement, before, brackets }: Surroundings): 'first' | 'later' | undefined {
  if (statement?.kind !== 'at' || brackets.length > 0) return undefined;
  if (before.length === 1 || (before.length === 2 && before[1].kind === 'string')) return 'first';
  return 'limits' in statement && before.at(-1)?.text === ',' ? 'later' : undefined;
}

/** The objectives above that have no limit on this line yet, each with the relation that suits it. */
export function limitOffers(document: Document, program: Program, around: Surroundings, offset: number): Offer[] {
  const { statement, current } = around;
  if (!statement) return [];
  const limited = ('limits' in statement ? statement.limits : [])
    .filter(({ relations, operands: [left] }) => relations.length > 0 && left.start !== current?.start)
    .map(({ operands: [left] }) => textOf(program, left));
  const isBegun = /^\s*[<>≤≥[]/.test(program.source.slice(current?.end ?? offset, statement.end));
  return program.statements
    .filter(isObjective)
    .filter(({ start }) => start < statement.start)
    .flatMap((objective) => {
      const stem = objective.name?.text;
      if (!stem) return [];
      const isFamily =
        (objective.loops.length > 0 || objective.sizes) && program.source[current?.end ?? offset] !== '[';
      const names = isFamily
        ? analyse(document).model.objectives.flatMap(({ name }) =>
            name.startsWith(`${stem}[`) ? referenceTo(document, name) : [],
          )
        : [stem];
      const relation = isBegun ? '' : objective.kind === 'minimize' ? ' <= ' : ' >= ';
      const detail = brief(textOf(program, objective));
      return names
        .filter((name) => !limited.includes(name))
        .map((label): Offer => ({ label, kind: 'objective', detail, text: label + relation }));
    });
}
