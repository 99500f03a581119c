import { grouped, quoted } from '../finding';
import { LIMITS } from '../limits';
import { labelKey } from '../sets';
import { columnLayout, firstColumnLayout } from './layout';
import type { Opened } from './matching';
import { checkWidth } from './numbers';
import { type Extent, TableFault } from './sheet';
import { SummaryWatch } from './summaries';

export interface LabelColumn {
  labels: string[];
  doubt: string | undefined;
  extent: Extent;
}

/** The labels in a column, or else in the first, for a set. */
export function readLabels({ sheet, sample }: Opened, name: string | undefined): LabelColumn {
  const named = name === undefined ? firstColumnLayout(sample) : columnLayout(sample, name, true);
  const [column] = named.columns;
  const layout = { ...named, columns: [], numeric: named.numeric.filter((other) => other !== column) };
  const watch = new SummaryWatch(sheet, layout);
  const rows = new Map<string, number>();
  const labels: string[] = [];
  let fault: TableFault | undefined;
  sheet.eachRow((row) => {
    if (row.number < layout.firstRow) return;
    checkWidth(sheet, layout, row);
    watch.see(row);
    const label = (row.cells[column] ?? '').replace(/\s+/g, ' ');
    const earlier = rows.get(labelKey(label));
    if (label === '') fault ??= new TableFault(`, row ${row.number}, has no label. Fill it in, or delete the row.`);
    if (earlier)
      fault ??= new TableFault(
        `: rows ${earlier} and ${row.number} are both for ${quoted(label)}. A set holds each label once.`,
      );
    rows.set(labelKey(label), row.number);
    if (labels.push(label) > LIMITS.labels)
      throw new TableFault(` has more than ${grouped(LIMITS.labels)} labels, which is the limit.`, 'limit');
  });
  // A total may be why a label is missing or repeated.
  const doubt = watch.conclude(new Float64Array(0), new Map());
  if (fault) throw fault;
  if (labels.length === 0) throw new TableFault(' has no rows under its header.');
  return { labels, doubt, extent: { rows: labels.length, columns: layout.width } };
}
