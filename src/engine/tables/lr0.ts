// The canonical collection of sets of LR(0) items. Dragon Book, 2nd edition, section 4.6.2:
//   CLOSURE(I) adds B → •γ for each A → α•Bβ in it.
//   GOTO(I, X) = CLOSURE({ A → αX•β | A → α•Xβ ∈ I })

import { type Grammar, NONE, type SymbolId } from '../grammar/grammar.js';
import { GOLDEN_MULTIPLIER, SMALL_INTEGER_MASK } from '../support/hash.js';
import { IntList } from '../support/int-list.js';
import { type Limits, refuse } from '../support/limits.js';
import type { Task } from '../support/task.js';
import { counted } from '../support/words.js';
import { type Automaton, Closure, type StateId } from './automaton.js';

const STATES_PER_PAUSE = 512;

/** The LR(0) automaton, numbered breadth-first as the grammar's convention has it. */
export function* buildLr0(grammar: Grammar, limits: Limits): Task<Automaton> {
  const builder = new Lr0Builder(grammar);
  for (let state = 0; state < builder.stateCount; state++) {
    builder.expand(state);
    if (builder.stateCount > limits.states) {
      refuse('states', `the LR(0) automaton has more than ${counted(limits.states, 'state')}`);
    }
    if ((state + 1) % STATES_PER_PAUSE === 0) yield `LR(0) automaton: ${counted(builder.stateCount, 'state')}`;
  }
  return builder.automaton();
}

class Lr0Builder {
  private readonly grammar: Grammar;
  private readonly closure: Closure;
  private readonly entrySymbol = new IntList();
  private readonly kernelStart = new IntList();
  private readonly kernelItems = new IntList();
  private readonly transitionStart = new IntList();
  private readonly transitionTargets = new IntList();
  private readonly reductionStart = new IntList();
  private readonly reductionRules = new IntList();

  // The kernels of a state's successors: each symbol has a stretch of `buckets` as long as its number of uses.
  private readonly buckets: Int32Array;
  private readonly bucketStart: Int32Array;
  private readonly bucketSize: Int32Array;
  private readonly symbolsMet: Int32Array;
  private readonly symbolBits: Int32Array;
  private readonly targetOn: Int32Array;

  // Most kernels are one item, and are found without hashing.
  private readonly stateOfItem: Int32Array;
  private readonly statesOfHash = new Map<number, StateId[]>();
  private readonly markedIn: Int32Array;
  private marking = 0;

  constructor(grammar: Grammar) {
    const symbolCount = grammar.symbols.length;
    this.grammar = grammar;
    this.closure = new Closure(grammar);
    this.buckets = new Int32Array(grammar.items.length);
    this.bucketStart = new Int32Array(symbolCount + 1);
    this.bucketSize = new Int32Array(symbolCount);
    this.symbolsMet = new Int32Array(symbolCount);
    this.symbolBits = new Int32Array((symbolCount + 31) >>> 5);
    this.targetOn = new Int32Array(symbolCount);
    this.stateOfItem = new Int32Array(grammar.items.length);
    this.markedIn = new Int32Array(grammar.items.length);
    for (const symbol of grammar.items) if (symbol >= 0) this.bucketStart[symbol + 1]++;
    for (let symbol = 0; symbol < symbolCount; symbol++) this.bucketStart[symbol + 1] += this.bucketStart[symbol];
    for (const list of [this.kernelStart, this.transitionStart, this.reductionStart, this.kernelItems]) list.push(0);
    this.kernelStart.push(1);
    this.entrySymbol.push(NONE);
  }

  get stateCount(): number {
    return this.entrySymbol.length;
  }

  expand(state: StateId): void {
    const { symbolsMet, symbolBits, targetOn } = this;
    const symbolCount = this.fillBuckets(state);
    if (this.grammar.convention === 'textbook') {
      for (let index = 0; index < symbolCount; index++) targetOn[symbolsMet[index]] = this.successor(symbolsMet[index]);
    }
    for (let word = 0; word < symbolBits.length; word++) {
      for (let rest = symbolBits[word]; rest !== 0; rest &= rest - 1) {
        const symbol = word * 32 + 31 - Math.clz32(rest & -rest);
        this.transitionTargets.push(this.bucketSize[symbol] === 0 ? targetOn[symbol] : this.successor(symbol));
      }
      symbolBits[word] = 0;
    }
    this.transitionStart.push(this.transitionTargets.length);
  }

  /** Sorts the state's items by the symbol after the dot, notes its reductions, and returns the number of symbols. */
  private fillBuckets(state: StateId): number {
    const { buckets, bucketStart, bucketSize, symbolsMet, symbolBits, reductionRules } = this;
    const symbolAt = this.grammar.items;
    const { items } = this.closure;
    const count = this.closure.close(
      this.kernelItems.values,
      this.kernelStart.values[state],
      this.kernelStart.values[state + 1],
    );
    const firstReduction = reductionRules.length;
    let symbolCount = 0;
    for (let index = 0; index < count; index++) {
      const symbol = symbolAt[items[index]];
      if (symbol < 0) {
        reductionRules.push(~symbol);
        continue;
      }
      if (bucketSize[symbol] === 0) {
        symbolsMet[symbolCount++] = symbol;
        symbolBits[symbol >>> 5] |= 1 << (symbol & 31);
      }
      buckets[bucketStart[symbol] + bucketSize[symbol]++] = items[index] + 1;
    }
    if (reductionRules.length > firstReduction + 1) reductionRules.view().subarray(firstReduction).sort();
    this.reductionStart.push(reductionRules.length);
    return symbolCount;
  }

  /** The state whose kernel is in the symbol's bucket, which is emptied. */
  private successor(symbol: SymbolId): StateId {
    const { buckets, markedIn } = this;
    const from = this.bucketStart[symbol];
    const to = from + this.bucketSize[symbol];
    this.bucketSize[symbol] = 0;
    if (to === from + 1) {
      this.stateOfItem[buckets[from]] ||= this.addState(symbol, from, to);
      return this.stateOfItem[buckets[from]];
    }
    // One kernel can arrive in several orders, so neither the hash nor the comparison depends on order.
    const marking = ++this.marking;
    let hash = 0;
    for (let index = from; index < to; index++) {
      const mixed = Math.imul(buckets[index], GOLDEN_MULTIPLIER);
      hash = (hash + (mixed ^ (mixed >>> 15))) & SMALL_INTEGER_MASK;
      markedIn[buckets[index]] = marking;
    }
    const candidates = this.statesOfHash.get(hash) ?? [];
    for (const candidate of candidates) if (this.isMarkedKernel(candidate, to - from)) return candidate;
    this.statesOfHash.set(hash, [...candidates, this.stateCount]);
    return this.addState(symbol, from, to);
  }

  private isMarkedKernel(state: StateId, size: number): boolean {
    const from = this.kernelStart.values[state];
    if (this.kernelStart.values[state + 1] - from !== size) return false;
    for (let index = from; index < from + size; index++) {
      if (this.markedIn[this.kernelItems.values[index]] !== this.marking) return false;
    }
    return true;
  }

  private addState(symbol: SymbolId, from: number, to: number): StateId {
    if (to > from + 1 && this.grammar.convention === 'bison') this.buckets.subarray(from, to).sort();
    for (let index = from; index < to; index++) this.kernelItems.push(this.buckets[index]);
    this.kernelStart.push(this.kernelItems.length);
    this.entrySymbol.push(symbol);
    return this.stateCount - 1;
  }

  automaton(): Automaton {
    return {
      grammar: this.grammar,
      stateCount: this.stateCount,
      entrySymbol: this.entrySymbol.view(),
      kernels: { start: this.kernelStart.view(), targets: this.kernelItems.view() },
      transitions: { start: this.transitionStart.view(), targets: this.transitionTargets.view() },
      reductions: { start: this.reductionStart.view(), targets: this.reductionRules.view() },
    };
  }
}
