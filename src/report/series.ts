import type { Limit } from '../api/request';
import type { FrontPoint, GridColumns, Iteration, Result } from '../api/result';
import { isDiscrete } from './choices';
import { choiceGroups } from './colouring';
import { meetsLimits } from './decision';
import { setsKneeAside } from './lead';
import { indicesTo } from './markup';
import { UNREACHED, type Series, type Spot } from './plot/figure';
import { samePoint } from './standings';

const spotsOfGrid = new WeakMap<GridColumns, Spot[]>();

/** The same objects on every call, which is what links one figure to another. */
export function gridSpots({ grid }: Result): Spot[] {
  if (!grid) return [];
  const spots =
    spotsOfGrid.get(grid) ??
    grid.mcf.map((mcf, k) => ({
      lambda: grid.lambda.map((column) => column[k]),
      f: grid.f.map((column) => column[k]),
      x: Object.fromEntries(grid.variables.map((variable, column) => [variable, grid.x[column][k]])),
      mcf,
    }));
  spotsOfGrid.set(grid, spots);
  return spots;
}

export function byFirstWeight(spots: readonly Spot[]): Spot[] {
  return [...spots].sort((a, b) => a.lambda[0] - b.lambda[0]);
}

/** The stretches of a two-objective front that weights reach, or those that they do not. None spans two pieces. */
export function frontRuns(front: readonly FrontPoint[], supported: boolean): FrontPoint[][] {
  const runs: FrontPoint[][] = [];
  for (const index of indicesTo(front.length - 1)) {
    const [from, to] = [front[index], front[index + 1]];
    if (from.piece !== to.piece || (from.supported && to.supported) !== supported) continue;
    const last = runs.at(-1);
    if (last?.at(-1) === from) last.push(to);
    else runs.push([from, to]);
  }
  return runs;
}

/** A series for each colour, and another for the part of it that no weights reach. A piece has one set of choices. */
function choiceSeries(result: Result, front: readonly FrontPoint[], label: string): Series[] {
  const groups = choiceGroups(result, front) ?? [{ label, points: front }];
  return groups.flatMap(({ label, points }, hue) =>
    [true, false].map((supported): Series => {
      const runs = result.objectives?.length === 2 ? frontRuns(points, supported) : undefined;
      const spots = points.filter((point) => point.supported === supported);
      return { label, role: supported ? 'front' : 'unreached', hue, spots, runs };
    }),
  );
}

/** The traced front where there is one, and otherwise the grid's points, which are joined only on a convex problem. */
export function frontSeries(result: Result, label = 'Pareto front'): Series[] {
  const { front, convex } = result;
  const curve = result.objectives?.length === 2;
  const grid = gridSpots(result);
  if (!front?.length) {
    const runs = curve && convex && !isDiscrete(result) ? [byFirstWeight(grid)] : undefined;
    return [
      {
        label: convex && !isDiscrete(result) ? label : `${label}, where weights reach`,
        role: 'front',
        spots: grid,
        runs,
      },
    ];
  }
  if (isDiscrete(result)) return choiceSeries(result, front, label);
  const part = (supported: boolean): Pick<Series, 'spots' | 'runs'> => ({
    spots: [...(supported && !curve ? grid : []), ...front.filter((point) => point.supported === supported)],
    runs: curve ? frontRuns(front, supported) : undefined,
  });
  return [
    { label, role: 'front', ...part(true) },
    { label: UNREACHED, role: 'unreached', ...part(false) },
  ];
}

/** The whole front in grey, for other series to stand out from. */
export function backdropSeries(result: Result, label = 'Pareto front'): Series {
  const parts = frontSeries(result, label);
  const runs = parts[0].runs && parts.flatMap((part) => part.runs ?? []);
  return {
    label: parts[0].hue === undefined ? parts[0].label : label,
    role: 'backdrop',
    spots: parts.flatMap((part) => part.spots),
    runs,
  };
}

/** For a plot whose other series come from the grid: what only the tracing found. */
export function tracedBackdrop(result: Result): Series[] {
  const parts = frontSeries(result).filter(({ role }) => role === 'unreached');
  const runs = parts.at(0)?.runs && parts.flatMap((part) => part.runs ?? []);
  return [{ label: UNREACHED, role: 'unreached', spots: parts.flatMap(({ spots }) => spots), runs }];
}

/** The front, in grey where it breaks a limit. */
export function limitedSeries(result: Result, limits: readonly Limit[]): Series[] {
  if (limits.length === 0) return frontSeries(result);
  const within = (spot: Spot): boolean => meetsLimits(result, spot, limits);
  const stretches = (run: readonly Spot[]): Spot[][] => {
    const parts: Spot[][] = [[]];
    for (const spot of run) {
      if (within(spot)) parts[parts.length - 1].push(spot);
      else parts.push([]);
    }
    return parts.filter((part) => part.length > 1);
  };
  const whole = backdropSeries(result);
  return [
    { ...whole, label: 'Beyond the limits', spots: whole.spots.filter((spot) => !within(spot)) },
    ...frontSeries(result, 'Within the limits').map((part) => ({
      ...part,
      spots: part.spots.filter(within),
      runs: part.runs?.flatMap(stretches),
    })),
  ];
}

export function single(label: string, role: Series['role'], spot: Spot | undefined): Series[] {
  return spot ? [{ label, role, spots: [spot] }] : [];
}

export function kneeName(result: Result): string {
  return result.status === 'ok' ? 'Knee' : 'Best so far';
}

export function subfrontSeries(result: Result): Series[] {
  const { grid, subfront, knee, knees = [] } = result;
  const spots = gridSpots(result);
  const centres = subfront?.centres ?? [];
  const atKnee = knee && centres.length === 1 && [knee, ...knees].some((each) => samePoint(result, each, centres[0]));
  return [
    { label: 'Outside', role: 'backdrop', spots: spots.filter((_, k) => !grid?.inside[k]) },
    {
      label: 'Sub-front',
      role: 'inside',
      spots: grid ? spots.filter((_, k) => grid.inside[k]) : (subfront?.points ?? []),
    },
    atKnee
      ? {
          label: `Centre: ${kneeName(result).toLowerCase()}`,
          role: setsKneeAside(result) ? 'formerKnee' : 'knee',
          spots: centres,
        }
      : { label: centres.length > 1 ? 'Centres' : 'Centre', role: 'centre', spots: centres },
  ];
}

const SEARCHES = {
  auto: { label: 'Search', role: 'simplexPath' },
  'nelder-mead': { label: 'Nelder-Mead', role: 'simplexPath' },
  direct: { label: 'DIRECT', role: 'directPath' },
} as const;

export function searchName(method: keyof typeof SEARCHES): string {
  return SEARCHES[method].label;
}

/** A search's best point after each iteration, from its start. */
export function searchSeries(method: keyof typeof SEARCHES, history: readonly Iteration[]): Series {
  const spots = history.map((iteration, step) => ({ ...iteration, step }));
  return { ...SEARCHES[method], spots, runs: [spots] };
}
