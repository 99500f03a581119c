import { checkOptions, checkWeights, normalizeWeights, type Complaint } from '../language';
import type { Model } from '../language/model';
import { optionsFor } from './answer';
import type { Request } from '../api/request';

const MOST_FRONT_POINTS = 5000;

function checkNumbers({ points, timeLimit, within, through, near }: Request, model: Model): Complaint | undefined {
  const complaint = (message: string): Complaint => ({ code: 'option', message });
  if (points !== undefined && !(Number.isInteger(points) && points > 0))
    return complaint('The number of points is a whole number from 1.');
  // A table's front takes no solves.
  const isTable = model.variables.length === 1 && model.choices?.length === 1;
  if (points !== undefined && points > MOST_FRONT_POINTS && !isTable) {
    return { code: 'limit', message: `A front can have at most ${MOST_FRONT_POINTS} points, not ${points}.` };
  }
  if (timeLimit !== undefined && !(timeLimit > 0)) return complaint('The time limit is a number of seconds above 0.');
  if (within?.some(({ objective, value }) => !model.objectives[objective] || !Number.isFinite(value))) {
    return complaint('A limit is a finite number for one of the objectives.');
  }
  if (through && [through.f, through.lambda].some(({ length }) => length !== model.objectives.length))
    return complaint('The point to solve again does not fit the objectives.');
  return near && near.length !== model.variables.length
    ? complaint('The point to start near does not fit the variables.')
    : undefined;
}

/** What is wrong with a request for this model, if anything. */
export function checkRequest(request: Request, model: Model): Complaint | undefined {
  const q = model.objectives.length;
  const weights = [...(request.lambdas ?? []), ...(request.start ? [request.start] : [])];
  return (
    checkOptions(optionsFor(model, request), q) ??
    weights.map((lambda) => checkWeights(lambda, q)).find((complaint) => complaint) ??
    checkNumbers(request, model)
  );
}

/** A checked request, with its weights summing to 1. */
export function normalizeRequest(request: Request): Request {
  return {
    ...request,
    lambdas: request.lambdas?.map(normalizeWeights),
    start: request.start && normalizeWeights(request.start),
  };
}
