import type { ReadFile } from './tables/tables';

export type Content = ReturnType<ReadFile>;

/** The value under a key, made if need be. Beyond `most` entries, the least recently used goes. */
export function remembered<T>(cache: Map<string, T>, key: string, make: () => T, most = 3): T {
  const value = cache.get(key) ?? make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > most) cache.delete(cache.keys().next().value as string);
  return value;
}

export function sameContent(a: Content, b: Content): boolean {
  if ('error' in a || 'error' in b) return 'error' in a && 'error' in b && a.error === b.error;
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}
