import { remembered } from '../language/memory';
import type { Constraint, Model, Options, Scale } from '../language/model';
import { Atlas } from './atlas';
import type { Clock } from './clock';
import { nowhereDefined } from './failures';
import { Problem } from './problem';
import type { Limit } from '../api/request';
import { Study } from './study';

const NOWHERE = { line: 0, column: 0, endLine: 0, endColumn: 0 };

function withLimits(model: Model, limits: Limit[]): Model {
  const added = limits.map(({ objective, value }): Constraint => {
    const { name, sense, node } = model.objectives[objective];
    const relation = sense === 'minimize' ? '<=' : '>=';
    return {
      name: `${name} ${relation} ${value}`,
      node: model.graph.affine(node, 1, -value),
      relation,
      place: NOWHERE,
    };
  });
  return { ...model, constraints: [...model.constraints, ...added] };
}

/** A model and what has been worked out for it, kept from one request to the next. */
export class Session {
  private readonly atlases = new Map<string, { atlas: Atlas; studies: Map<string, Study> }>();

  constructor(readonly model: Model) {}

  /** From now on the problem runs on `clock`. With `leads`, all is worked out afresh with their help. */
  open(
    { starts }: Options,
    limits: Limit[],
    clock: Clock,
    leads: number[][],
  ): { atlas: Atlas; study: (scale: Scale) => Study } {
    const entry = remembered(this.atlases, JSON.stringify([starts, limits]), () => ({
      atlas: new Atlas(new Problem(withLimits(this.model, limits), starts, clock)),
      studies: new Map<string, Study>(),
    }));
    if (leads.length > 0) {
      entry.atlas = new Atlas(entry.atlas.problem, [...entry.atlas.leads, ...leads]);
      entry.studies.clear();
    }
    const { atlas, studies } = entry;
    atlas.problem.clock = clock;
    if (!atlas.problem.isDefined) throw nowhereDefined(atlas.problem);
    return { atlas, study: (scale) => remembered(studies, String(scale), () => new Study(atlas, scale)) };
  }
}
