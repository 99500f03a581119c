import type { DominatedRows } from '../../api/result';
import type { Model } from '../../language/model';
import type { Clock } from '../clock';
import { Block } from './block';
import { Shortlist } from './shortlist';

/** The feasible rows that the front beats, or `most` of them at even steps. A repeat of a front's row is not beaten. */
export function dominatedRows(model: Model, front: Shortlist, most: number, clock: Clock): DominatedRows {
  const { designs, q } = front;
  const isOnFront = new Uint8Array(designs.count);
  for (const design of front.numbers) isOnFront[design] = 1;
  const beaten = new Shortlist(model, designs);
  for (const block = new Block(model, designs); block.advance(clock);) {
    for (let k = 0; k < block.size; k++) {
      if (isOnFront[block.from + k] || !block.isFeasible(k)) continue;
      beaten.add(block, k);
      if (front.hasEqual(beaten, beaten.count - 1)) beaten.count--;
    }
  }
  const shown = Math.min(most, beaten.count);
  const places = Array.from({ length: shown }, (_, k) => Math.floor((k * beaten.count) / shown));
  return {
    rows: places.map((place) => designs.at(beaten.numbers[place])[0]),
    f: model.objectives.map((_, i) => places.map((place) => beaten.values[place * q + i])),
    total: beaten.count,
  };
}
