import { applyEdits } from '../../src/editing/edits';
import { Lines } from '../../src/language/lines';
import { reader } from '../language/check';

export const FILES = {
  'costs.csv': 'item;price;weight\na;1,5;2\nb;2,5;3',
  'grades.csv': 'name,density,yield (MPa),family\n*S235*,7850,235,steel\nAl,2700,276,light metal\nTi,4430,,light metal',
  'runs.csv': 'temp,y\n1,2\n2,5\n3,10\n4,17',
};
const FOLDERS = { '': ['costs.csv', 'notes.docx', 'data/', '.git/'], 'data/': ['more.tsv'] };

/** Runs a feature at the cursor that `|` marks. `edited` and `shown` turn its answer back into text. */
export function check(feature, marked, ...args) {
  const text = marked.replace('|', '');
  const lines = new Lines(text);
  const document = { text, readFile: reader(FILES), listFolder: (folder) => FOLDERS[folder] ?? [] };
  const cursor = marked.indexOf('|');
  const answer =
    cursor < 0 ? feature(document, ...args) : feature(document, lines.place({ start: cursor, end: cursor }), ...args);
  return {
    answer,
    edited: (edits = answer) => applyEdits(text, edits),
    shown: (place) =>
      text.slice(lines.offsetOf(place.line, place.column), lines.offsetOf(place.endLine, place.endColumn)),
  };
}
