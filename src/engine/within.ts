import type { Limit, Request } from '../api/request';
import { compile, type Complaint } from '../language';
import type { Content } from '../language/memory';
import type { Model } from '../language/model';

/** Reads a request's `withinText` as the file's last `at` line, so that it has the same forms and the same errors. */
export function readWithin(
  { withinText = [], set }: Request,
  text: string,
  contents: Map<string, Content>,
  model: Model,
): Limit[] | Complaint {
  const form = "Write a limit on an objective, such as 'cost <= 8000'.";
  const parts = withinText.map((part) => part.replace(/[\r\n\u0085\u2028\u2029]+/g, ' '));
  if (parts.some((part) => /^\s*(#|$)/.test(part))) return { code: 'option', message: `--within is empty. ${form}` };
  // With a name in front, no text can be taken for a name, or for the rest of the line above.
  let name = 'within';
  while (model.points.some((point) => point.name === name)) name += '+';
  const readFile = (path: string): Content => contents.get(path) ?? { error: 'only the file itself can read a table' };
  const read = compile(`${text}\nat "${name}" ${parts.join('\n, ')}`, { readFile, set });
  const error = read.diagnostics.find(({ severity }) => severity === 'error');
  const limits = read.model?.points.at(-1)?.limits;
  if (limits) return limits;
  const isWeights = !error || error.code === 'weights';
  const message = isWeights ? `Weights go in --lambda. ${form}` : error.message;
  return { code: 'option', message: `--within: ${message}` };
}
