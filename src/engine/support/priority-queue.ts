/** A binary min-heap. Equal priorities leave in the order they came, so that searches repeat exactly. */
export class PriorityQueue<Value> {
  private readonly heap: { priority: number; serial: number; value: Value }[] = [];
  private pushed = 0;

  push(priority: number, value: Value): void {
    const { heap } = this;
    const entry = { priority, serial: this.pushed++, value };
    let at = heap.length;
    for (; at > 0 && priority < heap[(at - 1) >> 1].priority; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
  }

  pop(): Value | undefined {
    const { heap } = this;
    const first = heap[0];
    if (first === undefined) return undefined;
    const size = heap.length - 1;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, size)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = heap[size];
    heap.pop();
    return first.value;
  }

  private precedes(a: number, b: number): boolean {
    return (this.heap[a].priority - this.heap[b].priority || this.heap[a].serial - this.heap[b].serial) < 0;
  }
}
