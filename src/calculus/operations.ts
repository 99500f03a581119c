import { erf, gaussian, normcdf, sigmoid } from './special';

export enum Op {
  Constant,
  Variable,
  Linear,
  Multiply,
  Square,
  Reciprocal,
  Sqrt,
  Power,
  Exp,
  Log,
  XLogX,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Sinh,
  Cosh,
  Tanh,
  Log1p,
  Erf,
  NormCdf,
  Sigmoid,
  /** A kink, as `Max` and a `Curve` of straight lines are. A `Tape` takes none: `kinks/` rewrites them first. */
  Abs,
  Curve,
  /** A column's entry in the row that a variable numbers. A `Tape` takes none: `pareto/mixed/` replaces them first. */
  Lookup,
  /** Of two operands, y and x. */
  Atan2,
  /** Of any number of operands. */
  Max,
}

export const UNARY_OPS = {
  sqrt: Op.Sqrt,
  exp: Op.Exp,
  log: Op.Log,
  sin: Op.Sin,
  cos: Op.Cos,
  tan: Op.Tan,
  asin: Op.Asin,
  acos: Op.Acos,
  atan: Op.Atan,
  sinh: Op.Sinh,
  cosh: Op.Cosh,
  tanh: Op.Tanh,
  ln: Op.Log,
  log1p: Op.Log1p,
  erf: Op.Erf,
  normcdf: Op.NormCdf,
  sigmoid: Op.Sigmoid,
  abs: Op.Abs,
} as const;

export type UnaryName = keyof typeof UNARY_OPS | 'log10' | 'log2';

export function isUnaryName(name: string): name is UnaryName {
  return Object.hasOwn(UNARY_OPS, name) || name === 'log10' || name === 'log2';
}

export function applyNamed(name: UnaryName, u: number): number {
  return name === 'log10' || name === 'log2' ? Math[name](u) : applyUnary(UNARY_OPS[name], u, 0);
}

/** Stands for an infinite derivative, as of sqrt at 0, so that the chain rule's 0 · ∞ comes out as 0 and not NaN. */
export const STEEP = 1e100;

/** Anything this large came from a `STEEP` derivative. */
export const STEEP_THRESHOLD = 1e60;

function capped(value: number): number {
  return value > STEEP ? STEEP : value < -STEEP ? -STEEP : value;
}

/** `exponent` is a power's. For a square root it is added to the operand, to round off a norm's tip; else it is 0. */
export function applyUnary(op: Op, u: number, exponent: number): number {
  switch (op) {
    case Op.Square:
      return u * u;
    case Op.Reciprocal:
      return 1 / u;
    case Op.Sqrt:
      return Math.sqrt(u + exponent);
    case Op.Power:
      return exponent === 3 ? u * u * u : exponent === 4 ? u * u * (u * u) : u ** exponent;
    case Op.Exp:
      return Math.exp(u);
    case Op.Log:
      return Math.log(u);
    case Op.XLogX:
      return u === 0 ? 0 : u * Math.log(u);
    case Op.Sin:
      return Math.sin(u);
    case Op.Cos:
      return Math.cos(u);
    case Op.Tan:
      return Math.tan(u);
    case Op.Asin:
      return Math.asin(u);
    case Op.Acos:
      return Math.acos(u);
    case Op.Atan:
      return Math.atan(u);
    case Op.Sinh:
      return Math.sinh(u);
    case Op.Cosh:
      return Math.cosh(u);
    case Op.Log1p:
      return Math.log1p(u);
    case Op.Erf:
      return erf(u);
    case Op.NormCdf:
      return normcdf(u);
    case Op.Sigmoid:
      return sigmoid(u);
    case Op.Abs:
      return Math.abs(u);
    default:
      return Math.tanh(u);
  }
}

/** The first derivative at u, where the operation's value is v. */
export function unarySlope(op: Op, u: number, v: number, exponent: number): number {
  switch (op) {
    case Op.Square:
      return 2 * u;
    case Op.Reciprocal:
      return capped(-v * v);
    case Op.Sqrt:
      return capped(0.5 / Math.abs(v));
    case Op.Power:
      return capped(v === 0 ? exponent * u ** (exponent - 1) : (exponent * v) / u);
    case Op.Exp:
      return v;
    case Op.Log:
      return capped(1 / u);
    case Op.XLogX:
      return capped(Math.log(u) + 1);
    case Op.Sin:
      return Math.cos(u);
    case Op.Cos:
      return -Math.sin(u);
    case Op.Tan:
      return 1 + v * v;
    case Op.Asin:
      return capped(1 / Math.sqrt(1 - u * u));
    case Op.Acos:
      return capped(-1 / Math.sqrt(1 - u * u));
    case Op.Atan:
      return 1 / (1 + u * u);
    case Op.Sinh:
      return Math.cosh(u);
    case Op.Cosh:
      return Math.sinh(u);
    case Op.Log1p:
      return capped(1 / (1 + u));
    case Op.Erf:
      return gaussian(u);
    case Op.NormCdf:
      return Math.exp((-u * u) / 2) / Math.sqrt(2 * Math.PI);
    case Op.Sigmoid:
      return v * sigmoid(-u);
    default:
      return 1 / Math.cosh(u) ** 2;
  }
}

/** The second derivative at u, where the operation's value is v and its first derivative is `slope`. */
export function unaryCurvature(op: Op, u: number, v: number, slope: number, exponent: number): number {
  switch (op) {
    case Op.Square:
      return 2;
    case Op.Reciprocal:
      return capped(-2 * v * slope);
    case Op.Sqrt:
      return capped((-0.5 * slope) / (v * v));
    case Op.Power:
      return capped(v === 0 ? exponent * (exponent - 1) * u ** (exponent - 2) : ((exponent - 1) * slope) / u);
    case Op.Log:
    case Op.Log1p:
      return capped(-slope * slope);
    case Op.XLogX:
      return capped(1 / Math.abs(u));
    case Op.Sin:
    case Op.Cos:
      return -v;
    case Op.Tan:
      return 2 * v * slope;
    case Op.Asin:
    case Op.Acos:
      return capped(u * slope * slope * slope);
    case Op.Atan:
      return -2 * u * slope * slope;
    case Op.Tanh:
      return -2 * v * slope;
    case Op.Erf:
      return -2 * (u * slope);
    case Op.NormCdf:
      return -u * slope;
    case Op.Sigmoid:
      return -slope * Math.tanh(u / 2);
    default:
      return v;
  }
}
