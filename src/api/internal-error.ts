import type { Result } from './result';

/** What a result says of an exception that no input should have caused. */
export function internalError(error: unknown): Required<Pick<Result, 'status' | 'message'>> & Pick<Result, 'stack'> {
  const { message = String(error), stack } = (error ?? {}) as Partial<Error>;
  return {
    status: 'internal-error',
    message: `This is a fault in Snee, not in your model: ${message.replace(/\.$/, '')}.`,
    stack,
  };
}
