import type { Request } from '../api/request';
import type { Result } from '../api/result';
import { isTable } from './choices';

/** A table's rows cost nothing to find, but more than these would slow a page and add nothing to a plot. */
const MOST_ROWS = 2000;
/** Each of these takes a search. */
const MOST_DESIGNS = 200;

/** A user who asks for the front gets this many times more. */
const ASKED_FACTOR = 5;

/** The front that is drawn of a model with choices. */
export function choiceFrontRequest(result: Result, isAsked = false): Request {
  return {
    command: 'front',
    plots: true,
    points: (isTable(result) ? MOST_ROWS : MOST_DESIGNS) * (isAsked ? ASKED_FACTOR : 1),
  };
}
