import { alternatives, quoted } from './finding';
import { nearest } from './spelling';

const MOST_LISTED = 6;
/** The nearest label is looked for among this many. */
const MOST_COMPARED = 5000;

/** What is compared of a label in a table: not its letter case, nor its spaces. */
export function labelKey(label: string): string {
  return label.normalize('NFKC').replace(/\s+/g, '').toLowerCase().toUpperCase();
}

/** Distinct labels, in order. */
export class LabelSet {
  /** Whether any label starts with a digit, and so could be taken for a number. */
  readonly hasNumbers: boolean;
  private readonly positions: Map<string, number>;

  /** `heading` is the name of the column that the labels were read from. */
  constructor(
    readonly name: string,
    readonly labels: readonly string[],
    readonly heading?: string,
  ) {
    this.positions = new Map(labels.map((label, k) => [labelKey(label), k]));
    this.hasNumbers = labels.some((label) => /^-?\d/.test(label));
  }

  get size(): number {
    return this.labels.length;
  }

  /** From 0, for a label as a table may spell it. */
  match(cell: string): number | undefined {
    return this.positions.get(labelKey(cell));
  }

  /** From 0, for a label as the set spells it. */
  find(label: string): number | undefined {
    const position = this.match(label);
    return position !== undefined && this.labels[position].normalize() === label.normalize() ? position : undefined;
  }

  /** The label that an unknown one is likely a slip for. */
  meant(label: string): string | undefined {
    return this.labels[this.match(label) ?? -1] ?? nearest(label, this.labels.slice(0, MOST_COMPARED));
  }

  /** Its first labels, for a message. */
  get choices(): string {
    const first = this.labels.slice(0, MOST_LISTED).map(quoted);
    return this.size > MOST_LISTED ? `${first.join(', ')}, …` : alternatives(first);
  }
}

/** The rows or the columns of a table, as they stand in its file. */
export interface TableOrder {
  /** Why they cannot be taken for the set's entries in turn, if the table's own labels say otherwise. */
  objection(set: LabelSet): string | undefined;
}

/** What an array's entries belong to, along one of its dimensions. */
export type Axis = LabelSet | TableOrder;

/** An array's lengths. The axes ride along, so that every result of the same shape has them too. */
export interface Shape extends ReadonlyArray<number> {
  readonly axes?: readonly (Axis | undefined)[];
}

export function shaped(lengths: readonly number[], axes: readonly (Axis | undefined)[]): Shape {
  return axes.some((axis) => axis) ? Object.assign([...lengths], { axes }) : [...lengths];
}

export function setOf(shape: Shape, dimension: number): LabelSet | undefined {
  const axis = shape.axes?.[dimension];
  return axis instanceof LabelSet ? axis : undefined;
}

/** A shape made of the given dimensions of others. */
export function shapeFrom(...parts: [shape: Shape, dimension: number][]): Shape {
  const present = parts.filter(([shape, dimension]) => dimension < shape.length);
  return shaped(
    present.map(([shape, dimension]) => shape[dimension]),
    present.map(([shape, dimension]) => shape.axes?.[dimension]),
  );
}
