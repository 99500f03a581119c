export interface Builtin {
  /** Empty for a constant. */
  args: readonly string[];
  /** The fewest and the most arguments. */
  arity: readonly [number, number];
  /** Whether its argument may be `body for i in 1..n`. */
  reduces: boolean;
  description: string;
}

function fixed(args: string[], description: string): Builtin {
  return { args, arity: [args.length, args.length], reduces: false, description };
}

function entrywise(what: string): Builtin {
  return fixed(['x'], `${what}, entry by entry.`);
}

function constantsOnly(what: string): Builtin {
  return fixed(['c'], `${what}, entry by entry. It jumps, so it takes constants, or a formula of one chosen row.`);
}

function reducer(description: string): Builtin {
  return { ...fixed(['array'], description), reduces: true };
}

function extreme(what: string): Builtin {
  const description = `The ${what} entry of one array or of a loop. Of several arguments, the ${what}, entry by entry.`;
  return { args: ['a', '…'], arity: [1, Infinity], reduces: true, description };
}

function curve(what: string): Builtin {
  return fixed(
    ['x', 'xs', 'ys'],
    `${what} through the constant points (xs, ys), at x. It confines x to the range of xs.`,
  );
}

const PI = fixed([], 'The number 3.14159…');
const INFINITY = fixed([], 'Infinity, for a bound that is open.');

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    sum: reducer('The sum of all entries, or of a comprehension: sum(x[i]^2 for i in 1..n). An empty sum is 0.'),
    prod: reducer('The product of all entries, or of a comprehension. An empty product is 1.'),
    mean: reducer('The average of all entries, or of a comprehension.'),
    norm: reducer('The square root of the sum of all squared entries.'),
    dot: fixed(['a', 'b'], 'The inner product of two vectors of one length.'),
    len: fixed(['array'], 'The number of entries of a vector or a set, or of rows of a matrix.'),
    transpose: fixed(['matrix'], 'The matrix with its rows and columns swapped.'),
    csv: {
      ...fixed(
        ['"path"', '"column"'],
        "A table's numbers as a matrix, or one column as a vector. The path starts from this file's folder. " +
          'A workbook\'s sheet is "book.xlsx#Prices". Rows are matched by label to the set of what is declared.',
      ),
      arity: [1, 2] as const,
    },
    fit: {
      ...fixed(
        ['"path"', '"column"', 'x', '…'],
        "The least-squares quadratic for a table's column, in the columns that have the variables' names.",
      ),
      arity: [3, Infinity] as const,
    },
    sqrt: entrywise('The square root'),
    exp: entrywise('The exponential function'),
    log: entrywise('The natural logarithm'),
    log10: entrywise('The logarithm to base 10'),
    sin: entrywise('The sine of an angle in radians'),
    cos: entrywise('The cosine of an angle in radians'),
    tan: entrywise('The tangent of an angle in radians'),
    asin: entrywise('The inverse sine, in radians'),
    acos: entrywise('The inverse cosine, in radians'),
    atan: entrywise('The inverse tangent, in radians'),
    sinh: entrywise('The hyperbolic sine'),
    cosh: entrywise('The hyperbolic cosine'),
    tanh: entrywise('The hyperbolic tangent'),
    ln: entrywise('The natural logarithm'),
    log2: entrywise('The logarithm to base 2'),
    log1p: entrywise('log(1 + x), with all its digits near 0'),
    erf: entrywise('The error function'),
    normcdf: entrywise('The chance that a standard normal variable is at most x'),
    sigmoid: entrywise('The logistic function 1 / (1 + exp(-x))'),
    atan2: fixed(['y', 'x'], 'The angle of the point (x, y), from -pi to pi, entry by entry.'),
    cumsum: fixed(['vector'], 'The running totals of a vector.'),
    diff: fixed(['array'], 'Each entry less the one before it, and so one fewer. For a matrix, along each row.'),
    interp: curve('Straight lines'),
    spline: curve('The natural cubic spline'),
    abs: entrywise('The absolute value'),
    floor: constantsOnly('The next whole number down'),
    ceil: constantsOnly('The next whole number up'),
    round: constantsOnly('The nearest whole number, with halves away from 0'),
    min: extreme('smallest'),
    max: extreme('largest'),
    pi: PI,
    inf: INFINITY,
    π: PI,
    '∞': INFINITY,
  }),
);

/** What other languages call our built-ins. */
export const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    arctan2: 'atan2',
    fabs: 'abs',
    maximum: 'max',
    minimum: 'min',
    expit: 'sigmoid',
    logistic: 'sigmoid',
    interp1: 'interp',
    xlsx: 'csv',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    length: 'len',
    size: 'len',
    avg: 'mean',
    average: 'mean',
    product: 'prod',
    infinity: 'inf',
  }),
);

/** What other languages have built in, and how it is written here. */
export const LACKED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    e: "For Euler's number, write exp(1), or exp(x) for e^x.",
    pow: 'Write a power as x^2.',
    erfc: 'Write 2*normcdf(-sqrt(2)*x).',
    relu: 'Write max(x, 0).',
    clip: 'Write min(max(x, low), high).',
    asinh: 'Write log(x + sqrt(x^2 + 1)).',
    acosh: 'Write log(x + sqrt(x^2 - 1)).',
    atanh: 'Write log((1 + x) / (1 - x)) / 2.',
    cot: 'Write 1 / tan(x).',
    sind: 'Angles are in radians: write sin(x*pi/180).',
    cosd: 'Angles are in radians: write cos(x*pi/180).',
    end: 'The last entry of x is x[len(x)].',
  }),
);
