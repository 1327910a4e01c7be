// Chooses among the outcomes of a call: the token that the text spells; else one that the parser can take next; else
// the way that falls through.
import { NONE, type SymbolId } from '../../grammar/grammar.js';
import { type Change, type Decision, type Fact, Halt } from '../../interpreter/running/machine.js';
import { areSame, type Value } from '../../interpreter/running/values.js';
import type { Follower } from '../lexer.js';
import { contradictsPremise } from './attempts.js';
import type { Link, Position } from './position.js';
import type { ScannerProgram } from './program.js';
import { likelySymbol, spellerOf, symbolOf } from './results.js';
import type { Result } from './runtime.js';

/** One way through a call, and how it leaves the scanner. */
export interface Call {
  readonly decisions: readonly Decision[];
  readonly facts: readonly Fact[];
  readonly result: Result;
  readonly position: Position;
  readonly condition?: number;
  readonly changes: readonly Change[];
  readonly writeCount: number;
  readonly text: string;
  readonly matchCount: number;
  readonly isAtEndOfInput: boolean;
  /** It gives the last token again and changes nothing, as it then would for ever. */
  readonly repeatsItself: boolean;
  readonly isExhaustive: boolean;
  readonly hasComplained: boolean;
}

export interface Candidate {
  readonly call: Call;
  readonly symbol: SymbolId;
  readonly isSpelt: boolean;
}

/** Where nothing tells which token a text is, the parser chooses among this many. */
const MOST_UNPLACED = 40;

function areSameStacks(first: Link<Value> | undefined, second: Link<Value> | undefined): boolean {
  let [a, b] = [first, second];
  while (a !== b && a && b && areSame(a.item, b.item)) [a, b] = [a.below, b.below];
  return a === b;
}

export function leaveSameState(a: Call, b: Call): boolean {
  const [here, there] = [a.position, b.position];
  return (
    here.buffer === there.buffer &&
    here.cursor === there.cursor &&
    here.isAtLineStart === there.isAtLineStart &&
    here.keepsText === there.keepsText &&
    a.result instanceof Halt === b.result instanceof Halt &&
    areSameStacks(here.conditionStack, there.conditionStack) &&
    a.changes.length === b.changes.length &&
    a.changes.every(
      ([target, key, value], index) =>
        b.changes[index][0] === target && b.changes[index][1] === key && areSame(b.changes[index][2], value),
    )
  );
}

/** Whether two calls part only within their last match. A spelling settles nothing between different matches. */
function endInOneMatch(a: Call, b: Call): boolean {
  const parting = a.decisions.find(({ way }, index) => way !== b.decisions[index]?.way);
  return !parting || (parting.matchCount === a.matchCount && parting.matchCount === b.matchCount);
}

export class Chooser {
  private readonly program: ScannerProgram;
  private readonly parser: () => Follower;

  constructor(program: ScannerProgram, parser: () => Follower) {
    this.program = program;
    this.parser = parser;
  }

  /** The distinct outcomes. One whose token is unknown stands for those tokens that its text may be. */
  candidatesAmong(calls: readonly Call[]): Candidate[] {
    const { program } = this;
    const candidates: Candidate[] = [];
    const add = (call: Call, symbol: SymbolId, isSpelt: boolean): void => {
      if (!candidates.some((other) => other.symbol === symbol && leaveSameState(other.call, call)))
        candidates.push({ call, symbol, isSpelt });
    };
    const open: Call[] = [];
    const plausible = calls.filter((call) => this.holdsFor(call, 'mayBe'));
    for (const call of plausible.length > 0 ? plausible : calls) {
      const symbol = symbolOf(program, call.result);
      if (symbol === undefined) open.push(call);
      else add(call, symbol, calls.length > 1 && this.spells(call, symbol));
    }
    for (const call of open) {
      const ruledOut = call.facts
        .filter(({ subject }) => subject === call.result)
        .map(({ number }) => symbolOf(program, number));
      for (const [symbol, isSpelt] of this.guessesFor(call, candidates))
        if (!ruledOut.includes(symbol)) add(call, symbol, isSpelt);
    }
    if (candidates.length === 0) add(calls[0], NONE, false);
    const isFar = ({ call }: Candidate): number => Number(!this.holdsFor(call, 'resembles'));
    return candidates.sort((a, b) => isFar(a) - isFar(b));
  }

  /** Tests the text against each token that a lookup is taken to have given: that of a keyword fits no other text. */
  private holdsFor({ facts, text }: Call, test: 'mayBe' | 'resembles'): boolean {
    const { codes, grammar } = this.program;
    return facts.every(({ number, isEqual }) => {
      const symbol = isEqual && !grammar.directives.hasRawTokens ? codes.symbolOf(number) : NONE;
      if (symbol === NONE || grammar.reserved.includes(symbol) || !grammar.symbols[symbol].identifier) return true;
      return spellerOf(this.program)[test](text, symbol);
    });
  }

  private spells(call: Call, symbol: SymbolId): boolean {
    return spellerOf(this.program).read(call.text).spelt.includes(symbol);
  }

  private guessesFor(call: Call, known: readonly Candidate[]): (readonly [symbol: SymbolId, isSpelt: boolean])[] {
    if (call.hasComplained) return [[NONE, false]];
    const speller = spellerOf(this.program);
    const likely = likelySymbol(this.program, call.result);
    const { spelt, alike } = speller.read(call.text);
    // A token that an action names has a rule of its own, which did not match.
    // Nor is a name that is one letter the token of that character.
    const isLetter = (symbol: SymbolId): boolean =>
      alike.length > 0 && /^'\w'$/.test(this.program.grammar.symbols[symbol].name);
    const unnamed = spelt.filter((symbol) => !speller.named.has(symbol) && !isLetter(symbol));
    if (unnamed.length > 0)
      return [
        ...unnamed.map((symbol) => [symbol, true] as const),
        ...(likely === undefined ? [] : [[likely, false] as const]),
      ];
    const guesses = likely === undefined ? (alike.length > 0 ? alike : spelt) : [likely];
    if (call.isAtEndOfInput && call.text === '') return [[likely ?? this.program.grammar.end, false]];
    const hasAny = guesses.length > 0 || known.some((candidate) => this.isSound(candidate));
    const rest = hasAny
      ? likely === undefined && /^[A-Za-z_]/.test(call.text)
        ? speller.kindsOfName
        : []
      : speller.unplaced.slice(0, MOST_UNPLACED);
    return [...guesses, ...rest].map((symbol) => [symbol, false]);
  }

  /** An outcome that good input may have: no error, and no end of the input before its end. */
  private isSound({ call, symbol }: Candidate): boolean {
    const { end, error } = this.program.grammar;
    return (
      symbol !== NONE &&
      symbol !== error &&
      !call.hasComplained &&
      !call.repeatsItself &&
      (symbol !== end || call.isAtEndOfInput) &&
      !contradictsPremise(call)
    );
  }

  /** Those among which the parser has to choose. There is always one. */
  rivalsAmong(candidates: readonly Candidate[]): Candidate[] {
    const sound = candidates.filter((candidate) => this.isSound(candidate));
    const spelt = sound.filter(({ isSpelt }) => isSpelt);
    const rivals = sound.filter(
      ({ call, isSpelt }) => isSpelt || !spelt.some((other) => endInOneMatch(call, other.call)),
    );
    return rivals.length > 0 ? rivals : [candidates.find(({ call }) => !contradictsPremise(call)) ?? candidates[0]];
  }

  best<Rival extends { readonly symbol: SymbolId }>(rivals: readonly Rival[]): Rival {
    return (rivals.length > 1 && rivals.find(({ symbol }) => this.parser().canTake(symbol))) || rivals[0];
  }
}
