import { expect, test } from 'vitest';
import { Heap } from '../../src/search/heap';
import { distanceFrom, KdTree } from '../../src/snee/front/kd-tree';
import { distance, list, Random } from '../solver-trials/support/numbers';

test('the tree finds the neighbours that a scan does, among repeated and removed places', () => {
  const random = new Random(1);
  const places = [...list(400, () => random.vector(3)), ...list(30, () => [0, 0, 0])];
  const tree = new KdTree<number>();
  places.forEach((place, k) => tree.add(place, k));
  for (let k = 0; k < places.length; k += 3) tree.remove(places[k], k);
  for (const probe of list(30, () => random.vector(3, 1.5))) {
    const all = places.flatMap((place, k) => (k % 3 ? [distance(place, probe)] : [])).sort((a, b) => a - b);
    const found = (count: number, limit?: number) =>
      tree.least(distanceFrom(probe), count, limit).map(({ value }) => value);
    expect(found(7)).toEqual(all.slice(0, 7).map((value) => expect.closeTo(value, 12)));
    expect(found(Infinity, 0.6)).toHaveLength(all.filter((value) => value <= 0.6).length);
  }
});

test('the heap gives the greatest first', () => {
  const keys = new Random(2).vector(200);
  const heap = new Heap<number>();
  for (const key of keys) heap.push(key, key);
  expect(list(201, () => heap.pop())).toEqual([...keys.sort((a, b) => b - a), undefined]);
});
