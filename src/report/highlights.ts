// The points that every plot singles out.
import type { Result } from '../api/result';
import { describeChanges, describeChoices, isTable } from './choices';
import { leadName } from './decision';
import { companionOf, setsKneeAside } from './lead';
import type { Series, Spot } from './plot/figure';
import { clipText } from './plot/marks';
import { kneeName } from './series';
import { kneeRank, samePoint } from './standings';

/** Markers nearer than this share of the ranges would lie on each other. */
const OVERLAP = 2e-3;

/** In pixels, for a row's label in a caption. */
const LABEL_ROOM = 150;

interface Marked extends Pick<Series, 'label' | 'role'> {
  spot: Spot | undefined;
  caption?: string;
}

function leadMarks(result: Result): Marked[] {
  const { knee, knees = [], recommended, point } = result;
  const rank = kneeRank(result);
  const name = kneeName(result);
  const caption = rank !== undefined && knees.length > 1 ? `${name} ${rank + 1}` : name;
  if (setsKneeAside(result)) {
    return [
      { label: leadName(result), role: 'knee', spot: recommended, caption: leadName(result) },
      { label: name, role: 'formerKnee', spot: knee, caption },
    ];
  }
  return [
    { label: name, role: 'knee', spot: knee, caption },
    { label: 'Even point', role: 'evenPoint', spot: companionOf(result)?.point, caption: 'Even point' },
    { label: 'This point', role: 'current', spot: point, caption: 'This point' },
  ];
}

function otherOpinions({ knees = [], nbi, objectives = [] }: Result): Marked[] {
  return [
    // On parallel axes each would be a line across the whole plot.
    ...(objectives.length > 3 ? [] : knees).map((spot, rank): Marked => ({
      label: 'Other knees',
      role: 'otherKnee',
      spot,
      caption: String(rank + 1),
    })),
    { label: 'Normal-boundary intersection (NBI)', role: 'opinion', spot: nbi },
  ];
}

/**
 * The selected design, the recommendation and the candidates, and with `all` the other knees and the second opinion.
 * Points in one place share the marker of the first, which also shows its values.
 */
export function markSeries(result: Result, selected = result.selected, all = false): Series[] {
  const candidates = (result.candidates ?? []).map((spot): Marked => ({
    label: 'Candidates',
    role: 'candidate',
    spot,
    caption: spot.name,
  }));
  const isKept = candidates.some(({ caption }) => caption === selected?.name);
  const marks: Marked[] = [
    { label: 'Selected', role: 'current', spot: selected, caption: isKept ? selected?.name : 'Selected' },
    ...leadMarks(result),
    ...candidates,
    ...(all ? otherOpinions(result) : []),
  ];
  const shown: (Marked & { spot: Spot })[] = [];
  for (const { spot, ...mark } of marks) {
    if (!spot) continue;
    const near = shown.filter((other) => samePoint(result, other.spot, spot, OVERLAP));
    const over = near.find((other) => other.caption && !describeChanges(result, other.spot, spot)) ?? near.at(0);
    if (!over) shown.push({ ...mark, spot });
    // Other choices make another design, however near it lies. Two captions would lie on each other.
    else if (describeChanges(result, over.spot, spot)) shown.push({ ...mark, spot, caption: mark.caption && '' });
    else if (mark.role === 'opinion') over.label += ', where normal-boundary intersection (NBI) agrees';
    else if (mark.role !== 'otherKnee' && mark.caption !== over.caption) over.caption += `, ${mark.caption}`;
  }
  if (isTable(result) && shown[0]?.caption)
    shown[0].caption += `: ${clipText(describeChoices(result, shown[0].spot), LABEL_ROOM)}`;
  return [...new Set(shown.map(({ label }) => label))]
    .map((label, rank): Series => {
      const alike = shown.filter((mark) => mark.label === label);
      const captions = alike[0].caption === undefined ? undefined : alike.map(({ caption = '' }) => caption);
      return { label, role: alike[0].role, spots: alike.map(({ spot }) => spot), captions, showsValues: rank === 0 };
    })
    .reverse();
}

/** For a plot that draws the paper's knee itself: the designs that a decision is about, where they are other points. */
export function decisionSeries(result: Result, selected = result.selected): Series[] {
  return markSeries(result, selected).filter(({ spots }) => spots[0] !== result.knee);
}
