import { grouped, quoted } from '../finding';
import { LIMITS } from '../limits';
import { nearest } from '../spelling';
import { Archive, damaged } from './archive';
import { trimmed, UNCALCULATED } from './cells';
import { type Asides, isComment, type Row, type Sheet, TableFault } from './sheet';
import { visitXml } from './xml';

// The parts and their names are those of ECMA-376, Office Open XML.

const MOST_COLUMNS = 16_384;
const DAY = 86_400_000;
/** The numbers of the built-in formats for dates and times, as ranges. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

function isDateFormat(id: number, code: string | undefined): boolean {
  if (code !== undefined) return /[dmyhs]/i.test(code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, ''));
  return DATE_FORMATS.some(([from, to]) => id >= from && id <= to);
}

/** Gathers the text of a string, which may come in runs, and leaves out the readings that Japanese ones carry. */
class StringReader {
  private text = '';
  private isInside = false;
  private isReading = false;

  mark(element: string, opens: boolean): void {
    if (element === 't' || element === 'v') this.isInside = opens;
    else if (element === 'rPh') this.isReading = opens;
  }

  add(text: string): void {
    if (this.isInside && !this.isReading) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.includes('_x')
      ? text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      : text;
  }
}

class WorkbookSheet implements Sheet {
  readonly separator = '';
  readonly mayBeWider = false;

  constructor(private readonly rows: Row[]) {}

  get lineCount(): number {
    return this.rows.length;
  }

  eachRow(visit: (row: Row) => boolean | void, { onComment, onEmptyRow }: Asides = {}): void {
    let next = 1;
    for (const row of this.rows) {
      if (row.number > next) onEmptyRow?.(next, false);
      next = row.number + 1;
      if (isComment(row)) onComment?.(row);
      else if (visit(row) === false) return;
    }
  }
}

/** An `.xlsx` file. Only the parts that a sheet needs are unpacked. */
export class Workbook {
  private readonly archive: Archive;
  private readonly sheets: { name: string; part: string; isHidden: boolean }[] = [];
  private readonly partsByType = new Map<string, string>();
  private epoch = Date.UTC(1899, 11, 30);
  private shared?: { strings: string[]; dateStyles: boolean[] };

  constructor(bytes: Uint8Array) {
    const archive = (this.archive = new Archive(bytes));
    const book = archive.text('xl/workbook.xml');
    if (book === undefined) throw new TableFault(' is not an .xlsx workbook. Open it, and save as .xlsx or CSV.');
    const partsById = new Map<string | undefined, string>();
    visitXml(archive.text('xl/_rels/workbook.xml.rels'), {
      open: (_, attribute) => {
        const target = attribute('Target') ?? '';
        const part = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
        const type = attribute('Type')?.replace(/.*\//, '') ?? '';
        if (type === 'worksheet') partsById.set(attribute('Id'), part);
        else this.partsByType.set(type, part);
      },
    });
    visitXml(book, {
      open: (element, attribute) => {
        if (element === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? ''))
          this.epoch = Date.UTC(1904, 0, 1);
        const part = element === 'sheet' ? partsById.get(attribute('id')) : undefined;
        if (part)
          this.sheets.push({ name: attribute('name') ?? '', part, isHidden: /hidden/i.test(attribute('state') ?? '') });
      },
    });
  }

  get sheetNames(): string[] {
    return this.sheets.map(({ name }) => name);
  }

  /** With no name, the first sheet that a user sees. */
  sheet(name: string | undefined): Sheet {
    const found = this.sheets.find((some) =>
      name === undefined ? !some.isHidden : some.name.toLowerCase() === name.toLowerCase(),
    );
    if (!found && name !== undefined) {
      const meant = nearest(name, this.sheetNames);
      const advice = meant
        ? `Did you mean ${quoted(meant)}?`
        : `Its sheets are ${this.sheetNames.slice(0, 12).map(quoted).join(', ')}.`;
      throw new TableFault(`: there is no sheet ${quoted(name)}. ${advice}`);
    }
    const xml = found && this.archive.text(found.part);
    if (!xml) throw damaged();
    return new WorkbookSheet(this.rowsOf(xml));
  }

  private part(type: string): string | undefined {
    const name = this.partsByType.get(type);
    return name && this.archive.text(name);
  }

  private readStrings(): string[] {
    const strings: string[] = [];
    const reader = new StringReader();
    visitXml(this.part('sharedStrings'), {
      open: (element) => reader.mark(element, true),
      text: (text) => reader.add(text),
      close: (element) => (element === 'si' ? void strings.push(reader.take()) : reader.mark(element, false)),
    });
    return strings;
  }

  private readDateStyles(): boolean[] {
    const codes = new Map<number, string | undefined>();
    const styles: boolean[] = [];
    let section = '';
    visitXml(this.part('styles'), {
      open: (element, attribute) => {
        const id = Number(attribute('numFmtId'));
        if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(element)) section = element;
        else if (element === 'numFmt' && section === 'numFmts') codes.set(id, attribute('formatCode'));
        else if (element === 'xf' && section === 'cellXfs') styles.push(isDateFormat(id, codes.get(id)));
      },
    });
    return styles;
  }

  /** A date is a label, as it would be in a CSV file, and never its count of days. */
  private dateOf(days: number): string {
    const date = new Date(this.epoch + Math.round((days * DAY) / 1000) * 1000);
    if (Number.isNaN(date.getTime())) return '#NUM!';
    const [day, time] = date
      .toISOString()
      .replace(/(:00)?\.000Z$/, '')
      .split('T');
    return days < 1 ? time : time === '00:00' ? day : `${day} ${time}`;
  }

  private rowsOf(xml: string): Row[] {
    const { strings, dateStyles } = (this.shared ??= {
      strings: this.readStrings(),
      dateStyles: this.readDateStyles(),
    });
    const rows: Row[] = [];
    const reader = new StringReader();
    let row = { number: 0, cells: [] as string[], stored: [] as boolean[] };
    const cell = { column: -1, type: 'n', isDate: false, hasFormula: false };
    let total = 0;
    const finishCell = (): void => {
      const raw = reader.take();
      const isNumber = cell.type === 'n' && raw !== '';
      let text = raw;
      if (raw === '') text = cell.hasFormula && cell.type !== 'str' ? UNCALCULATED : '';
      else if (cell.type === 's') text = strings[Number(raw)] ?? '#REF!';
      else if (cell.type === 'b') text = raw === '0' ? 'FALSE' : 'TRUE';
      else if (isNumber) text = cell.isDate ? this.dateOf(Number(raw)) : String(Number(raw));
      if ((text = trimmed(text)) === '') return;
      if ((total += Math.max(1, cell.column + 1 - row.cells.length)) > LIMITS.terms)
        throw new TableFault(` has more than ${grouped(LIMITS.terms)} cells, which is the limit.`, 'limit');
      while (row.cells.length < cell.column) row.cells.push('');
      row.cells[cell.column] = text;
      row.stored[cell.column] = isNumber && !cell.isDate;
    };
    visitXml(xml, {
      open: (element, attribute) => {
        if (element === 'row') {
          row = { number: Number(attribute('r') ?? row.number + 1), cells: [], stored: [] };
          cell.column = -1;
        } else if (element === 'c') {
          const letters = /^[A-Z]+/.exec(attribute('r') ?? '')?.[0];
          cell.column = letters
            ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
            : cell.column + 1;
          if (!(cell.column < MOST_COLUMNS && row.number > 0)) throw damaged();
          cell.type = attribute('t') ?? 'n';
          cell.isDate = dateStyles[Number(attribute('s') ?? 0)] ?? false;
          cell.hasFormula = false;
        } else if (element === 'f') cell.hasFormula = true;
        else reader.mark(element, true);
      },
      text: (text) => reader.add(text),
      close: (element) => {
        if (element === 'c') finishCell();
        else if (element === 'row' && row.cells.length > 0) rows.push(row);
        else reader.mark(element, false);
      },
    });
    // A table need not start in column A.
    const margin = rows.reduce(
      (least, { cells }) =>
        Math.min(
          least,
          cells.findIndex((text) => text !== ''),
        ),
      MOST_COLUMNS,
    );
    return margin === 0
      ? rows
      : rows.map(({ number, cells, stored }) => ({
          number,
          cells: cells.slice(margin),
          stored: stored?.slice(margin),
        }));
  }
}
