// The front and the knee of examples/sites.moo, by trying every set of sites. It uses nothing of Snee's.
import { readFileSync } from 'node:fs';

const read = (name) => readFileSync(new URL(`../examples/${name}`, import.meta.url), 'utf8');
const rowsOf = (name) =>
  read(name)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Designs are `{ open, rent, drive }`, and the front is in order of rent. */
export function enumerateSites() {
  const [[, ...sites], ...distances] = rowsOf('sites-km.csv');
  const calls = new Map(rowsOf('sites-towns.csv').map(([town, count]) => [town, Number(count)]));
  const leases = JSON.parse(/^param lease.*= (\[.*\])$/m.exec(read('sites.moo'))[1]);
  const designs = Array.from({ length: 2 ** sites.length - 1 }, (_, k) => {
    const open = [...sites.keys()].filter((site) => ((k + 1) >> site) & 1);
    const driven = distances.map(([town, ...km]) => calls.get(town) * Math.min(...open.map((site) => km[site])));
    return {
      open: open.map((site) => sites[site]),
      rent: sum(open.map((site) => leases[site])),
      drive: sum(driven) / sum(distances.map(([town]) => calls.get(town))),
    };
  });
  const front = [];
  for (const design of designs.sort((a, b) => a.rent - b.rent || a.drive - b.drive))
    if (design.drive < (front.at(-1)?.drive ?? Infinity)) front.push(design);
  const [cheapest, nearest] = [front[0], front.at(-1)];
  const scaled = ({ rent, drive }) => rent / (nearest.rent - cheapest.rent) + drive / (cheapest.drive - nearest.drive);
  return { front, knee: front.toSorted((a, b) => scaled(a) - scaled(b))[0] };
}
