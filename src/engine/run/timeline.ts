// A run is a list of steps in one typed array, 16 bytes each. In an LR run a shift or a reduction pushes exactly one
// stack entry, named by its step, which links to the entry below it. So the stack after any step is a chain that is
// already there, and going to a step costs nothing. Step 0 is the start, before any action.

import type { Id } from '../grammar/grammar.js';
import { enlarged } from '../support/int-list.js';
import { DEFAULT_LIMITS } from '../support/limits.js';
import type { Method } from '../tables/method.js';

/** A stack entry, which is also a node of the tree. */
export type NodeId = Id<'node'>;

export const STEP_KINDS = [
  'start',
  'shift',
  'reduce',
  'accept',
  'error',
  'pop',
  'discard',
  'predict',
  'match',
] as const;
export type StepKind = (typeof STEP_KINDS)[number];
export const Kind = {
  start: 0,
  shift: 1,
  reduce: 2,
  accept: 3,
  error: 4,
  pop: 5,
  discard: 6,
  predict: 7,
  match: 8,
} as const;

/** The step was taken at an unresolved conflict. */
export const AT_CONFLICT = 0x10;
/** After the step, a lookahead has been read and not used up. */
export const HOLDS_LOOKAHEAD = 0x20;
/** Two bits: after the step, the number of tokens to shift before errors are reported again. */
export const RECOVERY_SHIFT = 6;

export const TOKENS_TO_RECOVER = 3;

/** A step's first word is its subject over a byte of marks, whose low bits are its Kind. */
const [SUBJECT_SHIFT, MARKS_MASK, KIND_MASK] = [8, 0xff, 0xf];
const STRIDE = 4;
const SPARE_STEPS = 16;

/** More than most grammars take. */
const STEPS_PER_TOKEN = 8;

export class Timeline {
  /** The number of actions. */
  length = -1;
  private data: Int32Array;

  /** Room that is never written to takes no memory, and growing needs the old steps and the new at once. */
  static forTokens(count: number): Timeline {
    return new Timeline(Math.min(count * STEPS_PER_TOKEN, DEFAULT_LIMITS.steps + count));
  }

  constructor(expectedSteps: number) {
    this.data = new Int32Array((expectedSteps + SPARE_STEPS) * STRIDE);
  }

  /** `marks` is a Kind with its flags, and `subject` the rule of a reduction or prediction, else a symbol. */
  append(marks: number, subject: number, state: number, link: NodeId, position: number): number {
    const at = ++this.length * STRIDE;
    if (at === this.data.length) this.data = enlarged(this.data);
    const { data } = this;
    data[at] = (subject << SUBJECT_SHIFT) | marks;
    data[at + 1] = state;
    data[at + 2] = link;
    data[at + 3] = position;
    return this.length;
  }

  upTo(step: number): Timeline {
    const shorter = new Timeline(0);
    shorter.data = this.data;
    shorter.length = step;
    return shorter;
  }

  marks(step: number): number {
    return this.data[step * STRIDE] & MARKS_MASK;
  }

  kind(step: number): StepKind {
    return STEP_KINDS[this.data[step * STRIDE] & KIND_MASK];
  }

  subject(step: number): number {
    return this.data[step * STRIDE] >> SUBJECT_SHIFT;
  }

  /** The state on top of the stack after the step. */
  state(step: number): number {
    return this.data[step * STRIDE + 1];
  }

  /** For a step that pushes an entry, the entry below it; for any other, the top entry. */
  link(step: number): NodeId {
    return this.data[step * STRIDE + 2];
  }

  /** The index of the lookahead token after the step. */
  position(step: number): number {
    return this.data[step * STRIDE + 3];
  }

  top(step: number): NodeId {
    return (this.data[step * STRIDE] & KIND_MASK) <= Kind.reduce ? step : this.link(step);
  }

  /** An error within three tokens of the last one, which yacc does not report. */
  isSuppressed(step: number): boolean {
    return this.marks(step - 1) >> RECOVERY_SHIFT > 0;
  }
}

/** By kind of table: the step that applies a rule. */
export const RULE_STEP = { lr: 'reduce', ll: 'predict' } as const satisfies Record<Method['kind'], StepKind>;
