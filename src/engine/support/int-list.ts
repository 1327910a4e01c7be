/** Past this length a list only doubles. */
const LARGE_LIST = 1 << 22;

/** A growable list of 32-bit integers. */
export class IntList {
  values: Int32Array;
  length = 0;

  constructor(capacity = 64) {
    this.values = new Int32Array(Math.max(capacity, 4));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = enlarged(this.values);
    this.values[this.length++] = value;
  }

  /** A view of the contents, valid until the next push. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Room that is never written to takes no memory, so generous growth only saves copying. */
export function enlarged(values: Int32Array): Int32Array {
  const larger = new Int32Array(values.length * (values.length < LARGE_LIST ? 8 : 2));
  larger.set(values);
  return larger;
}

/** The first index in [low, high) for which `reached` holds, or `high`. It must hold for every later index too. */
export function firstIndex(low: number, high: number, reached: (index: number) => boolean): number {
  let from = low;
  let to = high;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (reached(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** The integers from `low` up to, and without, `high`. */
export function range(low: number, high: number): number[] {
  return Array.from({ length: Math.max(0, high - low) }, (_, index) => low + index);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
