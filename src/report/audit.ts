import { version } from '../../package.json';
import type { Result } from '../api/result';
import { counted, withUnit } from './format';
import { tableOf, tag, type Content } from './markup';
import { hint, section } from './sections';

export interface Provenance {
  fileName: string;
  /** The model as it was solved. */
  text?: string;
  date: Date;
}

export function byline({ fileName, date }: Provenance): Content {
  return hint(`${fileName}, solved by Snee ${version} on ${date.toISOString().slice(0, 16).replace('T', ' at ')} UTC`);
}

/** What a colleague needs to solve it again. */
export function modelSection({ inputs, scale, method, seeds }: Result, { text }: Provenance): Content {
  const { parameters = [], tables = [] } = inputs ?? {};
  const settings = [
    scale && `Scale: ${Array.isArray(scale) ? scale.join(', ') : scale}.`,
    method && `Method: ${method}.`,
    seeds && `The search also began at ${counted(seeds.length, 'design')} that a longer one had found.`,
  ];
  return section(
    'The model',
    text !== undefined && tag('pre', {}, text.replace(/\r\n?/g, '\n')),
    hint(settings.filter(Boolean).join(' ')),
    tag(
      'div',
      { class: 'columns' },
      parameters.length > 0 &&
        tableOf('Parameters', ['Parameter', 'Value'], parameters, ({ name, value, unit }) => [
          name,
          withUnit(String(value), unit),
        ]),
      tables.length > 0 &&
        tableOf('Tables', ['Table', 'Size'], tables, ({ path, rows, columns }) => [
          path,
          `${counted(rows, 'row')}, ${counted(columns, 'column')}`,
        ]),
    ),
  );
}
