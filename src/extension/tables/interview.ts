// The questions that turn a table into a problem: which sheet, what to minimise and what to maximise.
import { basename, dirname } from 'node:path';
import type { ProblemSource } from '../../host/protocol';
import type { Column, QueryFault } from '../../language/tables/short-model';
import type { Answer, Arguments, EditingClient, Feature } from '../editing-client';
import { showError } from '../errors';
import type { Aims } from './features';
import { ask, type Offer, plain } from './question';

const WORKBOOK = /\.xls[xm]$/i;
const LEAST_OBJECTIVES = 2;

function columnOffers(columns: Column[]): Offer<number>[] {
  return columns.flatMap(({ name, isNumeric }, value) =>
    isNumeric ? { label: name === `${value + 1}` ? `Column ${name}` : plain(name), value } : [],
  );
}

export class Interview {
  private readonly file: string;
  /** Empty, or `#` and the sheet's name. */
  private sheet = '';
  private columns: Column[] = [];
  private aims: Aims = { minimize: [], maximize: [] };

  /** `table` is a path on disk. */
  constructor(
    private readonly table: string,
    private readonly source: ProblemSource,
    private readonly editing: EditingClient,
  ) {
    this.file = basename(table);
  }

  /** Whether the user answered to the end. */
  async hold(): Promise<boolean> {
    if (!WORKBOOK.test(this.file)) return (await this.askAims(false)) === true;
    let sheets: string[] | undefined;
    for (;;) {
      const answer = await ask<string>({
        title: `Find the knee of ${this.file}`,
        prompt: 'Which sheet holds the results?',
        takesLoneOffer: true,
        offers: async (signal) => {
          sheets ??= await this.call('tableSheets', [this.file], signal);
          // With no sheet to name, the reading of columns says what is wrong.
          return sheets.length > 1
            ? sheets.map((name) => ({ label: plain(name), value: `#${name}` }))
            : [{ label: this.file, value: '' }];
        },
      });
      if (!Array.isArray(answer)) return false;
      [this.sheet] = answer;
      const outcome = await this.askAims(this.sheet !== '').catch((error: unknown) => {
        if (!this.sheet) throw error;
        showError(error);
        return 'back';
      });
      if (outcome !== 'back') return outcome === true;
    }
  }

  /** The problem's text: for a file beside the table, or for one that may be saved anywhere. */
  async problem(where: 'beside' | 'anywhere'): Promise<string> {
    const folder = where === 'beside' ? '' : `${dirname(this.table).replaceAll('\\', '/').replace(/\/$/, '')}/`;
    return (await this.call('tableProblem', [folder + this.file + this.sheet, this.columns, this.aims])).text;
  }

  private async askAims(canGoBack: boolean): Promise<boolean | 'back'> {
    const path = this.file + this.sheet;
    const title = (step: string): string => `Find the knee of ${path}: ${step}`;
    let offers: Offer<number>[] | undefined;
    for (let ticked: number[] = []; ;) {
      const minimize = await ask<number>({
        title: title('columns to minimise (1/2)'),
        prompt: 'Tick the columns in which less is better, if any',
        offers: async (signal) => (offers ??= await this.readColumns(path, signal)),
        ticked,
        canGoBack,
      });
      if (!Array.isArray(minimize)) return minimize ?? false;
      ticked = minimize;
      const rest = offers?.filter(({ value }) => !minimize.includes(value)) ?? [];
      const maximize =
        rest.length === 0
          ? []
          : await ask<number>({
              title: title('columns to maximise (2/2)'),
              prompt: 'Tick the columns in which more is better, if any',
              offers: () => rest,
              ticked: [],
              objection: (answer) =>
                minimize.length + answer.length < LEAST_OBJECTIVES
                  ? 'A trade-off needs two columns in all: tick more to maximise, or go back'
                  : undefined,
              canGoBack: true,
            });
      if (maximize === 'back') continue;
      if (maximize) this.aims = { minimize, maximize };
      return maximize !== undefined;
    }
  }

  private async readColumns(path: string, signal: AbortSignal): Promise<Offer<number>[]> {
    ({ columns: this.columns } = await this.call('tableColumns', [path], signal));
    const offers = columnOffers(this.columns);
    if (offers.length >= LEAST_OBJECTIVES) return offers;
    const has = offers.length === 0 ? 'no column of numbers' : `only one column of numbers, “${offers[0].label}”`;
    throw new Error(`"${path}" has ${has}. A trade-off needs at least two.`);
  }

  /** A fault is thrown. */
  private async call<K extends Feature>(
    feature: K,
    args: Arguments<K>,
    signal?: AbortSignal,
  ): Promise<Exclude<Answer<K>, QueryFault | undefined>> {
    const answer = await this.editing.call(feature, this.source, args, { signal });
    if (!answer) throw new Error(`"${this.file}" could not be read: see “Snee: Show log”.`);
    if (typeof answer === 'object' && 'error' in answer) throw new Error(String(answer.error));
    return answer as Exclude<Answer<K>, QueryFault | undefined>;
  }
}
