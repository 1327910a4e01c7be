// What a scanner's tokens rest on, where its file does not determine them.

import type { SymbolId } from '../grammar/grammar.js';
import { type Grammar, NONE } from '../grammar/grammar.js';
import type { Place } from '../support/diagnostic.js';
import { firstIndex, IntList } from '../support/int-list.js';

/** One thing that a call of the scanner may do. */
export interface Outcome {
  /** NONE for text that is no token. */
  readonly symbol: SymbolId;
  /** How it differs from the first outcome, where that is not in its token alone. */
  readonly difference?: string;
}

export interface Assumption {
  /** The action, or the code outside the actions, that needs it. */
  readonly place: Place;
  /** What is not known, as a clause. */
  readonly cause: string;
  /** The parser had no say in it. */
  readonly isPremise: boolean;
  readonly outcomes: readonly Outcome[];
  readonly taken: number;
  /** Where it is about text that is skipped before the token, and not about the token. */
  readonly skipped?: { readonly start: number; readonly end: number };
  /** The token is computed outside the file, so that it may be any other too. */
  readonly isOpen: boolean;
  /** The outcomes leave the scanner in different states, so that all later tokens rest on it too. */
  readonly changesState: boolean;
}

/** The user's choice among the outcomes at a token. The number only tells those with the same symbol apart. */
export interface OutcomeChoice {
  readonly token: number;
  readonly symbol: string;
  readonly outcome?: number;
}

export interface AssumptionAt {
  readonly token: number;
  readonly assumption: Assumption;
}

/** In order of token. Tokens with the same assumption share one object. */
export class Assumptions {
  /** The first that all later tokens rest on. */
  firstLasting?: AssumptionAt;
  private readonly tokens = new IntList();
  private readonly list: Assumption[] = [];

  add(token: number, assumption: Assumption): void {
    this.tokens.push(token);
    this.list.push(assumption);
    if (assumption.changesState) this.firstLasting ??= { token, assumption };
  }

  /** One that all the tokens rest on. */
  addPremise(place: Place, cause: string): void {
    this.add(0, {
      place,
      cause,
      isPremise: true,
      outcomes: [{ symbol: NONE }],
      taken: 0,
      isOpen: false,
      changesState: true,
    });
  }

  /** How many are made at this token or before it. */
  countUpTo(token: number): number {
    return firstIndex(0, this.list.length, (index) => this.tokens.values[index] > token);
  }

  get(index: number): AssumptionAt {
    return { token: this.tokens.values[index], assumption: this.list[index] };
  }

  at(token: number): Assumption[] {
    return this.list.slice(this.countUpTo(token - 1), this.countUpTo(token));
  }

  /** What a token rests on: its own assumption, or else one that has changed the scanner's state. */
  behind(token: number): AssumptionAt | undefined {
    const assumption = this.at(token).at(-1);
    if (assumption) return { token, assumption };
    return this.firstLasting && this.firstLasting.token < token ? this.firstLasting : undefined;
  }

  /** Up to `most` of those at a token or before it, the nearest first. */
  nearest(token: number, most: number): AssumptionAt[] {
    const count = this.countUpTo(token);
    return Array.from({ length: Math.min(most, count) }, (_, back) => this.get(count - 1 - back));
  }

  /** One of each place, with how often that is assumed at up to a token. */
  byPlace(token: number): { readonly first: AssumptionAt; count: number }[] {
    const places = new Map<number, { first: AssumptionAt; count: number }>();
    for (let index = 0, count = this.countUpTo(token); index < count; index++) {
      const { at } = this.list[index].place;
      const known = places.get(at);
      if (known) known.count++;
      else places.set(at, { first: this.get(index), count: 1 });
    }
    return [...places.values()];
  }
}

export function outcomeName(grammar: Grammar, symbol: SymbolId): string {
  return symbol === grammar.end ? 'the end of the input' : symbol === NONE ? 'no token' : grammar.symbols[symbol].name;
}
