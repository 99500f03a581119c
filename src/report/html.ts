import type { Result } from '../snee/result';
import { headline } from './words';

export function toHtml(result: Result, _fileName: string): string {
  return `<!DOCTYPE html><title>Snee</title><h1>${headline(result)}</h1>`;
}
