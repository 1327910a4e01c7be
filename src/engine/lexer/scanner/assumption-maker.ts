// Says what it assumes to take one way through a call of the scanner.

import { type Decision, Halt } from '../../interpreter/running/machine.js';
import { areSame } from '../../interpreter/running/values.js';
import { getOrAdd } from '../../support/cache.js';
import type { Place } from '../../support/diagnostic.js';
import type { Assumption, Outcome } from '../assumptions.js';
import type { Call, Candidate } from './choice.js';
import { leaveSameState } from './choice.js';
import type { Emitter } from './emitter.js';
import type { ScannerProgram } from './program.js';
import { symbolOf, whyUnknown } from './results.js';

/** Memory is bounded by the number of distinct assumptions that are shared. */
const MOST_SHARED = 100_000;

export class AssumptionMaker {
  private readonly program: ScannerProgram;
  private readonly emitter: Emitter;
  private readonly shared = new Map<string, Assumption>();
  private readonly statedPremises = new Set<string>();

  constructor(program: ScannerProgram, emitter: Emitter) {
    this.program = program;
    this.emitter = emitter;
  }

  assumptionsFor(
    taken: Candidate,
    candidates: readonly Candidate[],
    calls: readonly Call[],
    isComplete: boolean,
  ): Assumption[] {
    const { program } = this;
    const open = calls.find(({ result }) => symbolOf(program, result) === undefined);
    const differing = calls.find((call) => !leaveSameState(call, calls[0]) || !areSame(call.result, calls[0].result));
    const changesState = !isComplete || calls.some((call) => !leaveSameState(call, taken.call) && !this.endsScan(call));
    const outcomes = candidates.map((candidate) => this.outcomeOf(candidate, candidates[0]));
    const found: Assumption[] = [];
    const add = (place: Place, cause: string, isPremise: boolean): void => {
      const assumption = {
        place,
        cause,
        isPremise,
        outcomes,
        taken: candidates.indexOf(taken),
        isOpen: open !== undefined,
        changesState: changesState || isPremise,
      };
      found.push(this.share(assumption));
    };
    for (const decision of taken.call.decisions)
      if (decision.site.kind === 'premise' && this.isNew(decision)) add(this.placeOf(decision), decision.cause, true);
    const isBranch = ({ site }: Decision): boolean => site.kind !== 'premise';
    const turn = differing?.decisions.findLast(({ way }) => way > 0);
    const branch = turn
      ? isBranch(turn)
        ? turn
        : undefined
      : isComplete
        ? undefined
        : taken.call.decisions.find(isBranch);
    const later = branch ?? (candidates.length > 1 ? taken.call.decisions.find(isBranch) : undefined);
    if (later) add(this.placeOf(later), later.cause, false);
    else if (open) add(this.emitter.placeOfCase(open.position.case), whyUnknown(open.result), false);
    return found;
  }

  /** A premise with no other way holds for the rest of the input, and so is stated once. */
  private isNew({ wayCount, site, cause }: Decision): boolean {
    const { size } = this.statedPremises;
    return wayCount > 1 || this.statedPremises.add(`${site.place.at} ${cause}`).size > size;
  }

  /** After such an outcome there are no later tokens that could differ. */
  private endsScan({ result }: Call): boolean {
    return result instanceof Halt || symbolOf(this.program, result) === this.program.grammar.end;
  }

  private placeOf({ site, rule }: Decision): Place {
    const { program } = this;
    return rule >= 0 && rule < program.file.rules.length ? this.emitter.placeOfCase(rule) : site.place;
  }

  private outcomeOf({ call, symbol }: Candidate, { call: first }: Candidate): Outcome {
    const { conditionNames } = this.program.file;
    if (call.result instanceof Halt) return { symbol, difference: `as the scanner ${call.result.reason}` };
    if (leaveSameState(call, first)) return { symbol };
    if (call.position.tokenStart !== first.position.tokenStart)
      return {
        symbol,
        difference: call.position.tokenStart > first.position.tokenStart ? 'from later text' : 'from earlier text',
      };
    if (call.position.tokenEnd !== first.position.tokenEnd)
      return {
        symbol,
        difference: call.position.tokenEnd > first.position.tokenEnd ? 'with more text' : 'with less text',
      };
    const isElsewhere = call.condition !== first.condition && call.condition !== undefined;
    return { symbol, difference: isElsewhere ? `going on in ${conditionNames[call.condition as number]}` : undefined };
  }

  private share(assumption: Assumption): Assumption {
    const { place, cause, outcomes, taken, isOpen, changesState } = assumption;
    let key = `${place.at} ${taken} ${isOpen} ${changesState} ${cause}`;
    for (const { symbol, difference = '' } of outcomes) key += ` ${symbol}${difference}`;
    return this.shared.size > MOST_SHARED ? assumption : getOrAdd(this.shared, key, () => assumption);
  }
}
