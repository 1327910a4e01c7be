// A running scanner's start condition, and its stack of them.
import { Halt, type Machine, type Site } from '../../interpreter/running/machine.js';
import { type Block, Unknown, unknownFrom, type Value } from '../../interpreter/running/values.js';
import type { Place } from '../../support/diagnostic.js';
import { range } from '../../support/int-list.js';
import type { Link, Position } from './position.js';
import type { ScannerProgram } from './program.js';

/** A start condition that is one of a few, the likeliest first. The next token decides. */
class OpenCondition extends Unknown {
  readonly conditions: readonly number[];
  readonly place?: Place;

  constructor(cause: string, conditions: readonly number[], place?: Place) {
    super(cause);
    this.conditions = conditions;
    this.place = place;
  }
}

const DEEPEST_STACK = 1_000_000;

export class StartConditions {
  private readonly machine: Machine;
  private readonly position: Position;
  /** Flex keeps twice the start condition, plus 1. */
  private readonly start: Block;
  private readonly count: number;
  private readonly site: Site;
  private pushCount = 0;

  constructor(program: ScannerProgram, machine: Machine, position: Position, start: Block) {
    this.machine = machine;
    this.position = position;
    this.start = start;
    this.count = program.file.conditionNames.length;
    this.site = { kind: 'branch', place: program.scanner.place };
  }

  /** The start condition, if the program has set it to something known. */
  get known(): number | undefined {
    const start = this.start.cells[0];
    return typeof start === 'number' ? (start - 1) >> 1 : undefined;
  }

  leaveOpen(conditions: readonly number[], cause: string, place?: Place): void {
    this.set(new OpenCondition(cause, conditions, place));
  }

  private set(condition: Value): void {
    this.machine.store(this.start, 0, typeof condition === 'number' ? 1 + 2 * condition : condition);
  }

  push(condition: Value): void {
    const { position } = this;
    if (++this.pushCount > DEEPEST_STACK) this.checkDepth();
    position.conditionStack = { item: this.known ?? unknownFrom(this.start.cells[0]), below: position.conditionStack };
    this.set(condition);
  }

  /** Counting pushes alone needs no undoing, so the stack is measured only now and then. */
  private checkDepth(): void {
    let depth = 0;
    for (let link = this.position.conditionStack; link; link = link.below) depth++;
    this.pushCount = 0;
    if (depth > DEEPEST_STACK) throw new Halt('pushes start conditions without bound, and was stopped', 'limit');
  }

  pop(): boolean {
    const top = this.position.conditionStack;
    if (top) this.set(top.item);
    this.position.conditionStack = top?.below;
    return top !== undefined;
  }

  /** The one in which the next match is made. */
  settle(): number {
    const { position } = this;
    const condition = this.known ?? this.choose();
    if (condition === position.trail.item) return condition;
    if (condition < 0 || condition >= this.count)
      throw new Halt(`begins the start condition ${condition}, which there is not`);
    let earlier: Link<number> | undefined = position.trail;
    while (earlier && earlier.item !== condition) earlier = earlier.below;
    position.trail = earlier ?? { item: condition, below: position.trail };
    return condition;
  }

  /** A start condition that cannot be computed is most often one that led to the present one. */
  private choose(): number {
    const { machine, position } = this;
    const earlier: number[] = [];
    for (let link = position.trail.below; link; link = link.below) earlier.push(link.item);
    const start = this.start.cells[0];
    const open = start instanceof OpenCondition ? start : undefined;
    const candidates = [...new Set(open?.conditions ?? [...earlier, position.trail.item, ...range(0, this.count)])];
    machine.rule = position.case;
    const site = open?.place ? { ...this.site, place: open.place } : this.site;
    const condition = candidates[machine.decide(site, candidates.length, unknownFrom(start).cause)] ?? candidates[0];
    this.set(condition);
    return condition;
  }
}
