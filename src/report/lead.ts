import type { Note, Point, Result } from '../api/result';

/** The point that a result leads with. */
export function leadOf({ recommended, knee, point }: Result): Point | undefined {
  return recommended ?? knee ?? point;
}

/** Whether the recommendation is another point than the paper's knee. */
export function setsKneeAside({ recommended }: Result): boolean {
  return recommended !== undefined && recommended.basis !== 'knee';
}

export interface Companion {
  name: string;
  point: Point;
}

/** What is shown beside the lead: the knee that was set aside, or the even point beside a knee that is lopsided. */
export function companionOf(result: Result): Companion | undefined {
  const { knee, even, notes } = result;
  if (knee && setsKneeAside(result)) return { name: 'Knee', point: knee };
  return even && notes.some(({ code }) => code === 'lopsided') ? { name: 'Even point', point: even } : undefined;
}

/** The notes to show. Where the knee under `range` leads, they offer that option, however near the ranges are. */
export function notesOf({ notes, recommended }: Result): Note[] {
  if (recommended?.basis !== 'range' || notes.some(({ code }) => code === 'unbalanced-scales')) return notes;
  const message = 'Scaled by range, the recommended point is the knee, whatever the units.';
  return [
    { code: 'unbalanced-scales', message, remedy: { label: 'Scale by range', option: 'scale', value: 'range' } },
    ...notes,
  ];
}
