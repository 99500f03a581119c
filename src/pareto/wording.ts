/** "a, b and c", cut short after `most`. */
export function listed(names: readonly string[], most = 5): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join('');
}

export function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}
