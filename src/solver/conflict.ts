import type { Bounds } from './programme';
import type { Solver } from './solver';

/** A row, or a variable's bound on one side: -1 lower, 1 upper. */
export interface Member {
  index: number;
  side: number;
}

/** Each member that is tried costs a solve, so large conflicts are thinned only while this much work lasts. */
const WORK = 3e5;
/** Members with these shares of the largest multiplier are tried as the conflict, the fewest first. */
const PRESSING_SHARES = [1e-3, 1e-6];

/**
 * A small set of rows and bounds that cannot hold together, near a start from which no feasible point is found. It
 * takes those that press on the point of least violation, and then drops them one by one (Chinneck's deletion filter).
 * `isRemovable` spares bounds that the formulas need.
 */
export function findConflict(
  solver: Solver,
  bounds: Bounds,
  start: Float64Array,
  isRemovable: (member: Member) => boolean,
): Member[] {
  const { n, size } = solver.programme;
  const { lower: allLower, upper: allUpper } = bounds;
  const [lower, upper] = [allLower.slice(), allUpper.slice()];
  const { x, pressure } = solver.seekFeasible(bounds, start);
  const everyone: Member[] = [];
  for (let index = 0; index < size; index++) {
    const sides = [-1, 1].filter((side) => Number.isFinite(side < 0 ? lower[index] : upper[index]));
    everyone.push(...(index < n ? sides : sides.slice(0, 1)).map((side) => ({ index, side })).filter(isRemovable));
  }
  const apply = (members: Member[], isOn: boolean): void => {
    for (const { index, side } of members) {
      if (index >= n || side < 0) lower[index] = isOn ? allLower[index] : -Infinity;
      if (index >= n || side > 0) upper[index] = isOn ? allUpper[index] : Infinity;
    }
  };
  const conflicts = (members: Member[]): boolean => {
    apply(everyone, false);
    apply(members, true);
    return (
      solver.seekFeasible({ lower, upper }, x).outcome === 'infeasible' &&
      solver.seekFeasible({ lower, upper }, start).outcome !== 'restored'
    );
  };
  const force = ({ index, side }: Member): number => (index < n ? side * pressure[index] : Math.abs(pressure[index]));
  const strongest = everyone.reduce((largest, member) => Math.max(largest, force(member)), 0);
  const pressing = PRESSING_SHARES.map((share) => everyone.filter((member) => force(member) > share * strongest));
  let conflict = pressing.find(conflicts) ?? everyone;
  for (const member of [...conflict].sort((a, b) => force(a) - force(b)).slice(0, WORK / (size + 100))) {
    const rest = conflict.filter((other) => other !== member);
    if (conflicts(rest)) conflict = rest;
  }
  return conflict;
}
