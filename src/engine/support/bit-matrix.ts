/** Many bitsets of one width in one array. A row is a set, most often of terminals. */
export class BitMatrix {
  readonly words: number;
  readonly bits: Int32Array;

  constructor(rows: number, columns: number) {
    this.words = (columns + 31) >>> 5;
    this.bits = new Int32Array(rows * this.words);
  }

  add(row: number, column: number): void {
    this.bits[row * this.words + (column >>> 5)] |= 1 << (column & 31);
  }

  has(row: number, column: number): boolean {
    return (this.bits[row * this.words + (column >>> 5)] & (1 << (column & 31))) !== 0;
  }

  addRow(row: number, other: BitMatrix, otherRow: number): void {
    const { words, bits } = this;
    const otherBits = other.bits;
    for (let to = row * words, from = otherRow * words, end = to + words; to < end; ) bits[to++] |= otherBits[from++];
  }

  /** Whether the two rows have a member in common. */
  meets(row: number, other: BitMatrix, otherRow: number): boolean {
    const { words } = this;
    for (let word = 0; word < words; word++) {
      if (other.bits[otherRow * words + word] & this.bits[row * words + word]) return true;
    }
    return false;
  }

  row(row: number): Int32Array {
    return this.bits.subarray(row * this.words, (row + 1) * this.words);
  }

  size(row: number): number {
    let count = 0;
    for (let word = row * this.words, end = word + this.words; word < end; word++) {
      const pairs = this.bits[word] - ((this.bits[word] >>> 1) & 0x55555555);
      const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return count;
  }

  members(row: number): number[] {
    const members: number[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let rest = this.bits[row * this.words + word]; rest !== 0; rest &= rest - 1) {
        members.push(word * 32 + 31 - Math.clz32(rest & -rest));
      }
    }
    return members;
  }
}
