const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau ' +
  'upsilon phi chi psi omega';
const DISTINCT_CAPITALS = 'ΓΔΘΛΞΠΣΦΨΩ';

/** LaTeX's names for the Greek letters, which Unicode has in the same order. */
export const LETTERS: readonly (readonly [string, string])[] = GREEK.split(' ').flatMap((name, k) => {
  const letter = String.fromCharCode('α'.charCodeAt(0) + k);
  const capital = letter.toUpperCase();
  const hasCapital = DISTINCT_CAPITALS.includes(capital) && letter !== 'ς';
  return [[name, letter] as const, ...(hasCapital ? [[name[0].toUpperCase() + name.slice(1), capital] as const] : [])];
});

const LETTER_NAMED = new Map(LETTERS);
const COMMAND = `\\\\(${[...LETTER_NAMED.keys()].join('|')})(?![A-Za-z])`;
const COMMANDS = new RegExp(COMMAND, 'g');

/** The rest of a name from a letter that is typed as in LaTeX, such as `\sigma_max`. */
export const TYPED_LETTERS = new RegExp(`(?:${COMMAND}(?:(?!ˆ)[\\p{L}\\p{M}\\p{Nd}_₀-₉])*)+`, 'uy');

/** `σ_max` for `\sigma_max`, as if each suggestion had been accepted. */
export function withLetters(name: string): string {
  return name.replace(COMMANDS, (typed, command: string) => LETTER_NAMED.get(command) ?? typed);
}
