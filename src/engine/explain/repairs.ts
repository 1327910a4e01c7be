// The cheapest few edits that get a parser past a syntax error. Each is checked by parsing on.
// After Corchuelo and others, "Repairing syntax errors in LR parsers" (2002).

import { NONE, type SymbolId } from '../grammar/grammar.js';
import { tokenText } from '../lexer/tokens.js';
import type { Run } from '../run/run.js';
import type { Trial } from '../run/trial.js';
import { groupBy } from '../support/cache.js';
import { range } from '../support/int-list.js';

export interface Edit {
  readonly kind: 'insert' | 'delete' | 'replace';
  /** The token that is deleted or replaced, or that the new one goes before. */
  readonly index: number;
  readonly token: SymbolId;
}

export interface Repair {
  readonly edits: readonly Edit[];
  /** The rest of the input is then accepted. Otherwise the parse goes on to the token `reaches`. */
  readonly isAccepted: boolean;
  readonly reaches: number;
}

interface Candidate {
  readonly trial: Trial;
  readonly index: number;
  readonly edits: readonly Edit[];
}

const MOST_EDITS = 4;
const MOST_REPAIRS = 3;
/** Tokens that may be tried, in all, beyond single edits. */
const BUDGET = 30_000;
/** A repair, or a cause, must get this many tokens further, and is not followed further than the longest trial. */
export const LEAST_PROGRESS = 3;
export const LONGEST_TRIAL = 250;

/** To offer a token where its own text stands is no advice: the fault is the lexer's. */
function isMisread({ grammar, tokens }: Run, index: number, token: SymbolId): boolean {
  const { name, spelling } = grammar.symbols[token];
  const text = tokenText(tokens, index);
  return token !== tokens.symbols[index] && text === (spelling ?? name.toLowerCase());
}

/** The text round an error after a repair, by which two that come to the same are known. */
function outcomeOf({ tokens, grammar }: Run, { edits }: Repair, position: number): string {
  const { symbols } = tokens;
  return range(Math.max(0, position - 1), Math.min(symbols.length, position + MOST_EDITS * LEAST_PROGRESS + 1))
    .flatMap((index) => {
      const here = edits.filter((edit) => edit.index === index);
      const added = here
        .filter(({ kind }) => kind !== 'delete')
        .map(({ token }) => grammar.symbols[token].spelling ?? grammar.symbols[token].name);
      return here.every(({ kind }) => kind === 'insert') ? [...added, tokenText(tokens, index)] : added;
    })
    .join();
}

export function findRepairs(run: Run, errorStep: number): Repair[] {
  // What comes after the text at which a scanner ended the program is not known.
  if (run.tokens.isHalted && run.timeline.position(errorStep) === run.tokens.symbols.length - 2) return [];
  if (run.causes?.has(errorStep) || run.tokens.isPartial || run.tokens.isSentential) return [];
  const { symbols } = run.tokens;
  const { grammar } = run;
  const position = run.timeline.position(errorStep);
  let work = 0;

  /** Also gives the candidate as it stands where the parse stops. */
  const parseOn = ({ trial, index, edits }: Candidate): { repair: Repair; stopped: Candidate } => {
    let [current, reaches, isAccepted] = [trial, index, false];
    for (; reaches < index + LONGEST_TRIAL; reaches++) {
      const next = symbols[reaches] === NONE ? undefined : current.take(symbols[reaches]);
      work++;
      isAccepted = next === 'accepted';
      if (typeof next !== 'object') break;
      current = next;
    }
    return { repair: { edits, isAccepted, reaches }, stopped: { trial: current, index: reaches, edits } };
  };

  const editsOf = ({ trial, index, edits }: Candidate): Candidate[] => {
    // A deletion next to an insertion is a replacement.
    const last = edits.at(-1);
    const canDrop = index < symbols.length - 1 && !(last?.kind === 'insert' && last.index === index);
    const canAdd = !(last?.kind === 'delete' && last.index === index - 1);
    const candidates: Candidate[] = canDrop
      ? [{ trial, index: index + 1, edits: [...edits, { kind: 'delete', index, token: NONE }] }]
      : [];
    for (let token = 0; token < grammar.terminalCount; token++) {
      const next = grammar.reserved.includes(token) || !canAdd ? undefined : trial.take(token);
      work++;
      if (typeof next !== 'object' || isMisread(run, index, token)) continue;
      candidates.push({ trial: next, index, edits: [...edits, { kind: 'insert', index, token }] });
      if (index < symbols.length - 1 && token !== symbols[index])
        candidates.push({ trial: next, index: index + 1, edits: [...edits, { kind: 'replace', index, token }] });
    }
    return candidates;
  };

  let level = editsOf({ trial: run.trialAt(errorStep), index: position, edits: [] });
  // The fault is often one token before the place where it shows, as with the comma in [1, 2, ].
  const shifted = position > 0 ? run.stepThatTook(position - 1) : NONE;
  const earlier = shifted === NONE ? [] : editsOf({ trial: run.trialAt(shifted - 1), index: position - 1, edits: [] });
  work = 0;
  for (let cost = 1; cost <= MOST_EDITS && level.length > 0; cost++) {
    const checked = (cost === 1 ? [...level, ...earlier] : level).map((candidate) => ({
      candidate,
      ...parseOn(candidate),
    }));
    const good = checked.filter(
      ({ candidate, repair }) =>
        repair.isAccepted || repair.reaches >= Math.max(candidate.index, position) + LEAST_PROGRESS,
    );
    if (good.length > 0)
      return best(
        run,
        good.map(({ repair }) => repair),
        position,
      );
    // The next edit comes at once, or where the parse stops again.
    const stopped = checked
      .slice(0, level.length)
      .flatMap(({ candidate, stopped }) => (stopped.index > candidate.index ? [stopped] : []));
    level = [...stopped, ...level].flatMap((candidate) => (work < BUDGET ? editsOf(candidate) : [])).slice(0, BUDGET);
  }
  return [];
}

/** Those that get furthest, one of each kind first, and signs before words. */
function best(run: Run, all: readonly Repair[], position: number): Repair[] {
  const { grammar } = run;
  const repairs = Array.from(groupBy(all, (repair) => outcomeOf(run, repair, position)).values(), ([first]) => first);
  const distance = ({ isAccepted, reaches }: Repair): number =>
    Math.min(isAccepted ? Infinity : reaches, position + LONGEST_TRIAL - 1);
  const furthest = repairs.reduce((most, repair) => Math.max(most, distance(repair)), 0);
  const editCost = ({ edits }: Repair): number =>
    edits.filter(({ token }) => token !== NONE && !/^\W+$/.test(grammar.symbols[token].spelling ?? '')).length;
  const kindOf = ({ edits }: Repair): string => edits.map(({ kind, index }) => `${kind} ${index}`).join();
  const ranked = repairs.filter((repair) => distance(repair) === furthest).sort((a, b) => editCost(a) - editCost(b));
  const kinds = new Set<string>();
  const firsts = ranked.filter((repair) => !kinds.has(kindOf(repair)) && kinds.add(kindOf(repair)));
  const rank = ({ edits: [{ kind, index }] }: Repair): number =>
    (index < position ? 1.5 : 0) + ['insert', 'delete', 'replace'].indexOf(kind);
  return [...new Set([...firsts.sort((a, b) => rank(a) - rank(b)), ...ranked])].slice(0, MOST_REPAIRS);
}
