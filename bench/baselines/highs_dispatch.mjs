// dispatch.moo as a matrix, solved by the `highs` package with its default options.
// Usage: node highs_dispatch.mjs PRICE. Prints JSON: the least cost + PRICE · co2, and the seconds to load and solve.
import load from 'highs';

const HOURS = 8760;
const [PV, WIND, GAS, BATTERY] = [0, 1, 2, 3];
const [gas, charge, discharge, level] = [0, 1, 2, 3].map((block) => (t) => 3 + block * HOURS + t);
const numCols = 4 + 4 * HOURS;
const hours = Array.from({ length: HOURS }, (_, k) => k + 1);

const [starts, indices, values, rowLower, rowUpper] = [[0], [], [], [], []];
function addRow(lower, upper, columns, entries) {
  indices.push(...columns.filter((_, k) => entries[k] !== 0));
  values.push(...entries.filter((entry) => entry !== 0));
  starts.push(indices.length);
  rowLower.push(lower);
  rowUpper.push(upper);
}

for (const t of hours) {
  const sun = Math.max(0, Math.sin(((t - 6) * Math.PI) / 12)) * (0.6 + 0.2 * Math.sin(t / 17));
  const wind = 0.35 + 0.3 * Math.sin(t / 11);
  const demand = 700 + 200 * Math.sin(((t - 9) * Math.PI) / 12);
  addRow(demand, Infinity, [PV, WIND, gas(t), discharge(t), charge(t)], [sun, wind, 1, 1, -1]);
}
for (const t of hours) addRow(-Infinity, 0, [gas(t), GAS], [1, -1]);
for (const t of hours) addRow(-Infinity, 0, [level(t), BATTERY], [1, -1]);
for (const t of hours) addRow(0, 0, [level(t), level(t - 1 || HOURS), charge(t), discharge(t)], [1, -1, -0.9, 1]);
const colCost = new Float64Array(numCols).fill(60 + 0.4 * Number(process.argv[2]), gas(1), charge(1));
colCost.set([900, 2300, 1000, 500]);

const began = performance.now();
const size = { numCols, numRows: rowLower.length };
const model = (await load()).createModel({
  ...size,
  colCost,
  colLower: new Float64Array(numCols),
  colUpper: new Float64Array(numCols).fill(Infinity),
  rowLower,
  rowUpper,
  matrix: { ...size, format: 'csr', starts, indices, values },
});
model.options.set({ output_flag: false });
model.run();
console.log(JSON.stringify({ sum: model.getObjectiveValue(), seconds: (performance.now() - began) / 1000 }));
