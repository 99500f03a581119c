/** A list of numbers on a typed array that grows as needed. */
export class NumberList<T extends Int32Array | Float64Array> {
  length = 0;

  constructor(public data: T) {}

  push(value: number): void {
    if (this.length === this.data.length) this.data = doubled(this.data);
    this.data[this.length++] = value;
  }

  finish(): T {
    return this.data.subarray(0, this.length) as T;
  }
}

export function intList(): NumberList<Int32Array> {
  return new NumberList<Int32Array>(new Int32Array(16));
}

export function floatList(): NumberList<Float64Array> {
  return new NumberList<Float64Array>(new Float64Array(16));
}

export function doubled<T extends Uint8Array | Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(array.length * 2);
  larger.set(array);
  return larger;
}
