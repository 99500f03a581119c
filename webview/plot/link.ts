import type { Axis, Spot } from '../../src/report/plot/figure';

export interface Brush {
  axis: Axis;
  min: number;
  max: number;
}

/** What plots of the same points share: the point under the pointer, and the ranges brushed on parallel axes. */
export class Link {
  pointed?: Spot;
  picked?: Spot;
  /** By the axis's label. */
  readonly brushes = new Map<string, Brush>();
  private readonly listeners = new Set<(what: 'point' | 'brush') => void>();

  /** Whether a spot lies within every brush. Undefined while there is none. */
  get chosen(): ((spot: Spot) => boolean) | undefined {
    const brushes = [...this.brushes.values()];
    if (brushes.length === 0) return undefined;
    return (spot) => brushes.every(({ axis, min, max }) => axis.value(spot) >= min && axis.value(spot) <= max);
  }

  /** Returns the function that stops listening. */
  listen(listener: (what: 'point' | 'brush') => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  point(spot: Spot | undefined): void {
    this.pointed = spot;
    this.tell('point');
  }

  pick(spot: Spot | undefined): void {
    this.picked = spot;
    this.tell('point');
  }

  /** Without a range, takes the axis's brush away. */
  brush(axis: Axis, range?: readonly number[]): void {
    if (range) this.brushes.set(axis.label, { axis, min: Math.min(...range), max: Math.max(...range) });
    else this.brushes.delete(axis.label);
    this.tell('brush');
  }

  clearBrushes(): void {
    if (this.brushes.size === 0) return;
    this.brushes.clear();
    this.tell('brush');
  }

  private tell(what: 'point' | 'brush'): void {
    for (const listener of this.listeners) listener(what);
  }
}
