// Flex's macros and functions, on a buffer that behaves as flex's does: `yytext` points into it, and ends in a held NUL.

import type { HostFunction } from '../../interpreter/running/context.js';
import { Halt, type Site } from '../../interpreter/running/machine.js';
import {
  asNumber,
  Block,
  Handle,
  Pointer,
  pointerToText,
  textOf,
  truthOf,
  unknownFrom,
  type Value,
} from '../../interpreter/running/values.js';
import { LINE_FEED } from '../../support/encoding.js';
import { hasArrayText } from '../flex/file.js';
import type { Units } from '../matcher.js';
import type { ScannerAutomaton } from './automaton.js';
import type { Buffer, Link } from './position.js';
import { Case } from './program.js';
import { Runtime } from './runtime.js';
import type { FLEX_FUNCTIONS } from './skeleton.js';
import type { SlicedProgram } from './sliced-program.js';

/** Flex's buffer has this size, so no more can be pushed back. */
const ROOM = 16384;
/** With `%array`, the size of `yytext`. */
const YYLMAX = 8192;
const BUFFER_WORK = 100;
const NOT_HELD = -1;

class FlexBuffer implements Buffer {
  readonly units: Uint8Array;
  readonly first: number;
  readonly limit: number;
  readonly block = new Block({ name: 'yytext', fill: 'unknown', born: 0 });
  readonly handle = new Handle(this);
  /** Where it stands while another buffer is read. */
  cursor: number;
  isAtLineStart = true;

  constructor(bytes: ArrayLike<number>, room: number) {
    this.units = new Uint8Array(room + bytes.length + 2).fill(LINE_FEED, 0, room);
    this.units.set(bytes, room);
    this.first = room;
    this.cursor = room;
    this.limit = room + bytes.length;
    this.block.cells = new Int8Array(this.units.buffer);
  }
}

export class FlexRuntime extends Runtime {
  /** `input()` has come to the end, where it gives 0. */
  hasReadPastEnd = false;
  protected readonly countsLines: boolean;
  private readonly original: Units;
  private readonly isArray: boolean;
  /** The byte that the NUL after `yytext` stands in for. */
  private heldAt = NOT_HELD;
  private held = 0;
  private heldIn?: Units;
  private readonly state: { hasWrapped: boolean; buffers?: Link<FlexBuffer>; hasNoBuffer: boolean; keptAtEnd: number } =
    {
      hasWrapped: false,
      hasNoBuffer: false,
      keptAtEnd: 0,
    };
  private readonly lossSite: Site;

  constructor(sliced: SlicedProgram, automaton: ScannerAutomaton, bytes: Units) {
    super(sliced, automaton, new FlexBuffer(bytes, ROOM));
    const { options } = sliced.program.file;
    this.original = bytes;
    this.isArray = hasArrayText(sliced.program.file);
    this.countsLines = options.get('yylineno') === true || options.get('lex-compat') === true;
    this.lossSite = { kind: 'premise', place: sliced.program.scanner.place };
    this.adopt(this.buffer);
    this.prepare(this.functions());
  }

  private get buffer(): FlexBuffer {
    return this.position.buffer as FlexBuffer;
  }

  private adopt(buffer: FlexBuffer): FlexBuffer {
    this.machine.spend(BUFFER_WORK);
    buffer.block.writer = (index, value) => {
      if (typeof value === 'number' && index >= 0 && index <= buffer.limit) this.write(buffer, index, value);
      else
        this.machine.decide(this.lossSite, 1, 'what is written to yytext is not known, and is taken to change nothing');
    };
    return buffer;
  }

  private write({ units }: FlexBuffer, index: number, byte: number): void {
    // The held byte is put back whatever stands in its place.
    if (index === this.heldAt && units === this.heldIn) units[index] = byte;
    else if (units[index] !== (byte & 0xff)) this.machine.set(units, index, byte);
    this.machine.spend(1);
    this.resume();
  }

  override retry(ways: readonly number[]): void {
    super.retry(ways);
    this.resume();
  }

  protected expose(): void {
    const { textStart, textEnd, cursor } = this.position;
    const { units, block } = this.buffer;
    this.textLength.cells[0] = textEnd - textStart;
    if (this.isArray) {
      if (textEnd - textStart >= YYLMAX) throw new Halt('matches more than the array yytext holds');
      const copy = pointerToText(String.fromCharCode(...units.subarray(textStart, textEnd)), {
        name: 'yytext',
        fill: 'zero',
        born: Infinity,
      });
      this.text.cells[0] = new Pointer(
        Object.assign(new Block(copy.block.origin, YYLMAX), { cells: copy.block.cells }),
      ) as never;
      return;
    }
    this.text.cells[0] = new Pointer(block, textStart) as never;
    if (cursor !== textEnd) return;
    this.heldAt = cursor;
    this.heldIn = units;
    this.held = units[cursor];
    units[cursor] = 0;
  }

  protected release(): void {
    if (this.heldAt !== NOT_HELD) (this.heldIn as Units)[this.heldAt] = this.held;
    this.heldAt = NOT_HELD;
  }

  protected atEnd(condition: number): number {
    const { position, state } = this;
    if (state.keptAtEnd > 0 && !state.hasWrapped)
      throw new Halt('runs into a fault of flex itself, since yymore() was called at the end of the input');
    if (position.keepsText && !this.isArray && this.isAtEndOfInput)
      this.machine.set(state, 'keptAtEnd', position.cursor - position.textStart);
    position.textStart = position.textEnd = position.cursor;
    position.keepsText = false;
    position.isAtLineStart = true;
    this.moveTo(position.cursor);
    if (this.sliced.program.hasOwnWrap && !state.hasWrapped) return this.endOfBufferCase;
    state.hasWrapped = false;
    return this.automaton.endCases[condition];
  }

  protected unmatched(): number {
    return this.ruleCount + Case.defaultRule;
  }

  private less(count: Value, site: Site): void {
    const { position, machine } = this;
    const length = position.textEnd - position.textStart;
    const known = asNumber(count);
    // An unknown count is taken to keep all, or else one character, or none.
    const kept = known ?? [length, 1, 0][machine.decide({ ...site, kind: 'branch' }, 3, unknownFrom(count).cause)];
    // With %array, flex counts from the end of the text that yymore() has kept.
    const from = this.isArray && length > 0 ? this.lastMatch.from : position.textStart;
    const end = Math.max(0, Math.min(this.buffer.limit, from + kept));
    this.release();
    this.countLines(end, position.textEnd, -1);
    position.textEnd = end;
    this.moveTo(end);
    this.expose();
  }

  private nextByte(): number {
    const { position, machine } = this;
    const { cursor } = position;
    const wasHeld = this.heldAt === cursor;
    this.release();
    if (cursor >= this.buffer.limit) {
      this.hasReadPastEnd = true;
      position.isAtLineStart = true;
      machine.spend(1);
      return 0;
    }
    const byte = this.buffer.units[cursor];
    this.countLines(cursor, cursor + 1, 1);
    if (wasHeld) this.write(this.buffer, cursor, 0);
    this.moveTo(cursor + 1);
    if (this.automaton.hasAnchors) position.isAtLineStart = byte === LINE_FEED;
    return byte;
  }

  private pushBack(given: Value, site: Site): void {
    const { position, buffer } = this;
    const at = position.cursor - 1;
    if (at < 0) throw new Halt('pushes back more than the buffer holds');
    this.release();
    const original = buffer === this.input ? this.original[at - buffer.first] : undefined;
    if (typeof given !== 'number')
      this.machine.decide(site, 1, `${unknownFrom(given).cause}, so unput() is taken to give back what was read`);
    const byte = typeof given === 'number' ? given & 0xff : (original ?? 32);
    this.write(buffer, at, byte);
    this.countLines(at, at + 1, -1);
    position.cursor = at;
    if (byte === original && position.tokenEnd === at + 1 - buffer.first) position.tokenEnd--;
  }

  private switchTo(value: Value, site: Site): void {
    const { machine, position, buffer: old } = this;
    const next = value instanceof Handle ? (value.content as FlexBuffer) : this.fileBuffer();
    if (next === old) return;
    if (next.limit === next.first && next !== this.input && next.first === 0)
      machine.decide(site, 1, 'the file that this goes on to is not read, and is taken to be empty');
    this.release();
    machine.set(old, 'cursor', position.cursor);
    machine.set(old, 'isAtLineStart', position.isAtLineStart);
    machine.set(this.state, 'hasNoBuffer', false);
    position.buffer = next;
    position.cursor = position.textStart = position.textEnd = next.cursor;
    position.isAtLineStart = next.isAtLineStart;
    this.resume();
  }

  /** Before anything is matched, whatever the program opens is the input. Later it is another file. */
  private fileBuffer(): FlexBuffer {
    return this.position.reach === 0 ? (this.input as FlexBuffer) : this.adopt(new FlexBuffer([], 0));
  }

  private scanText(text: string | undefined, site: Site): Value {
    this.machine.spend(text?.length ?? 0);
    const buffer =
      text === undefined
        ? this.fileBuffer()
        : this.adopt(
            new FlexBuffer(
              Array.from(text, (byte) => byte.charCodeAt(0)),
              2,
            ),
          );
    this.switchTo(buffer.handle, site);
    return buffer.handle;
  }

  private popBuffer(site: Site): void {
    const { machine, state } = this;
    if (state.buffers) this.switchTo(state.buffers.item.handle, site);
    else machine.set(state, 'hasNoBuffer', true);
    machine.set(state, 'buffers', state.buffers?.below);
  }

  private functions(): Record<(typeof FLEX_FUNCTIONS)[number], HostFunction> {
    const { machine, position, state } = this;
    const doing =
      (act: (values: readonly Value[], site: Site) => unknown): HostFunction =>
      (values, site) => {
        act(values, site);
        return 0;
      };
    const halt = (reason: string): never => {
      throw new Halt(reason);
    };
    const underflow = (): never => halt('takes from the stack of start conditions when that is empty');
    return {
      yy_match: () => {
        const found = this.match();
        // At the end of the input flex has counted the NUL that ends its buffer.
        if (position.textStart === this.buffer.limit) this.textLength.cells[0] = state.keptAtEnd + 1;
        return found;
      },
      yy_overlay: () => this.sliced.program.codes.codeOf(position.overlay?.result ?? 0) ?? 0,
      yy_reject: doing(() => this.reject()),
      yy_wrapped: doing(([result], site) => {
        state.hasWrapped = truthOf(result) ?? true;
        if (!state.hasWrapped && this.isAtEndOfInput)
          machine.decide(site, 1, 'yywrap() goes on to another file, which is not read and is taken to be empty');
      }),
      yy_assume: ([cause, wayCount], site) => machine.decide(site, asNumber(wayCount) ?? 1, textOf(cause) ?? ''),
      yy_line_start: () => Number(position.isAtLineStart),
      yy_current_buffer: () => (state.hasNoBuffer ? 0 : this.buffer.handle),
      yy_fatal_error: ([message]) => halt(`ends the program with "${textOf(message) ?? 'a fatal error'}"`),
      yy_set_bol: doing(([value = 0], site) => {
        position.isAtLineStart = machine.holds(value, site);
      }),
      yyless: doing(([count = 0], site) => this.less(count, site)),
      yymore: doing(() => {
        position.keepsText = true;
      }),
      yyinput: () => this.nextByte(),
      yyunput: doing(([byte = 0], site) => this.pushBack(byte, site)),
      yy_push_state: doing(([condition = 0]) => this.conditions.push(condition)),
      yy_pop_state: doing(() => this.conditions.pop() || underflow()),
      yy_top_state: () => position.conditionStack?.item ?? underflow(),
      yy_create_buffer: () => this.fileBuffer().handle,
      yy_scan_string: ([text], site) => this.scanText(textOf(text), site),
      yy_scan_bytes: ([bytes, length], site) =>
        this.scanText(typeof length === 'number' ? textOf(bytes, length, length) : undefined, site),
      yy_switch_to_buffer: doing(([buffer = 0], site) => this.switchTo(buffer, site)),
      yypush_buffer_state: doing(([buffer = 0], site) => {
        machine.allocate(1);
        if (position.reach > 0) machine.set(state, 'buffers', { item: this.buffer, below: state.buffers });
        this.switchTo(buffer, site);
      }),
      yypop_buffer_state: doing((_, site) => this.popBuffer(site)),
      yyrestart: doing((_, site) => this.switchTo(0, site)),
      yy_flush_buffer: doing(
        (_, site) =>
          position.reach > 0 &&
          machine.decide(
            site,
            1,
            'how much a flush drops depends on how the input arrives, and is taken to be nothing',
          ),
      ),
    };
  }
}
