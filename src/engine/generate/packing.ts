/** A table cut into blocks of cells, each distinct block stored once. */
export interface Packed {
  /** Blocks to a row. */
  readonly span: number;
  /** By row and block of the row: the block's number. */
  readonly index: number[];
  readonly blocks: number[];
}

export const BLOCK_BITS = 4;
const BLOCK_SIZE = 1 << BLOCK_BITS;

export function pack(rows: Iterable<ArrayLike<number>>, width: number): Packed {
  const packed: Packed = { span: Math.ceil(width / BLOCK_SIZE), index: [], blocks: Array(BLOCK_SIZE).fill(0) };
  const numbers = new Map<string, number>();
  for (const row of rows) {
    for (let from = 0; from < width; from += BLOCK_SIZE) {
      // Most blocks are empty, as block 0 is.
      let filled = 0;
      for (let cell = from; cell < from + BLOCK_SIZE && cell < width; cell++) filled |= row[cell];
      if (filled === 0) {
        packed.index.push(0);
        continue;
      }
      const block = Array.from({ length: BLOCK_SIZE }, (_, offset) => row[from + offset] ?? 0);
      const key = block.join();
      if (!numbers.has(key)) {
        numbers.set(key, numbers.size + 1);
        packed.blocks.push(...block);
      }
      packed.index.push(numbers.get(key) as number);
    }
  }
  return packed;
}
