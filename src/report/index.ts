import type { Result } from '../api/result';

export { toCsv } from './csv';
export * from './format';
export { toHtml } from './html';
export * from './rates';
export * from './standings';
export * from './words';

export function toJson(result: Result): string {
  return `${JSON.stringify(result)}\n`;
}
