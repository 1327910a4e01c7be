// What a token, an error or a verdict rests on, in words.

import type { Grammar, RuleId } from '../../engine/grammar/grammar.js';
import type { AssumptionAt, Outcome } from '../../engine/lexer/assumptions.js';
import { outcomeName } from '../../engine/lexer/assumptions.js';
import { type Tokens, tokenText } from '../../engine/lexer/tokens.js';
import { type Run, stepAtToken } from '../../engine/run/run.js';
import { placeOfAction } from '../../engine/run/step-writer.js';
import { cached } from '../../engine/support/cache.js';
import type { Diagnostic } from '../../engine/support/diagnostic.js';
import { atMost, counted, grouped, listed, shortened } from '../../engine/support/words.js';

const MOST_PLACES = 4;
const MOST_OUTCOMES = 5;
/** How many of the assumptions before an error are named, and how far back they are looked for. */
const [MOST_SUSPECTS, FURTHEST_SUSPECT] = [3, 50];

export const citeOf = ({ assumption: { place } }: AssumptionAt): string => place.source.cite(place.at);

export function outcomeText(grammar: Grammar, { symbol, difference }: Outcome): string {
  const name = outcomeName(grammar, symbol);
  return difference ? `${name} ${difference}` : name;
}

export function assumptionText(grammar: Grammar, tokens: Tokens, { token, assumption }: AssumptionAt): string {
  const { cause, isPremise, outcomes, taken, isOpen, skipped } = assumption;
  const where = tokens.source.locate(skipped?.start ?? tokens.starts[token]);
  if (isPremise) return `from ${where} on, ${cause}`;
  const text = skipped ? tokens.source.text.slice(skipped.start, skipped.end) : tokenText(tokens, token);
  const own = outcomeText(grammar, { symbol: outcomes[taken].symbol });
  const others = new Set(
    outcomes.filter((_, index) => index !== taken).map((outcome) => outcomeText(grammar, outcome)),
  );
  others.delete(own);
  const rest = [...others, ...(isOpen ? ['any other token'] : [])];
  const subject =
    text === '' ? `at ${where} the scanner is taken to give` : `"${shortened(text, 30)}" at ${where} is taken for`;
  return `${subject} ${own}, since ${cause}${rest.length > 0 ? `; it may be ${listed(rest, 'or', MOST_OUTCOMES)}` : ''}`;
}

function diagnosticOf(grammar: Grammar, tokens: Tokens, at: AssumptionAt, more = ''): Diagnostic {
  return {
    severity: 'note',
    code: 'assumption',
    message: assumptionText(grammar, tokens, at) + more,
    place: at.assumption.place,
  };
}

/** Those that the parser has read, by their place in the scanner. */
const placesOf = cached(
  ({ tokens, timeline }: Run) => tokens.assumptions?.byPlace(timeline.position(timeline.length)) ?? [],
);

const actionsOf = cached(({ assumedEnds, timeline }: Run) => [...(assumedEnds?.counts(timeline.length) ?? [])]);

/** `resting on 3 assumptions: scan.l:12 (2), scan.l:40`, or nothing. */
export function assumptionSummary(run: Run): string | undefined {
  const places = [
    ...placesOf(run).map(({ first, count }) => ({ place: first.assumption.place, count })),
    ...actionsOf(run).map(([rule, count]) => ({ place: placeOfAction(run.grammar, rule), count })),
  ].sort((a, b) => b.count - a.count);
  if (places.length === 0) return undefined;
  const total = places.reduce((sum, { count }) => sum + count, 0);
  const cited = places.map(
    ({ place, count }) => place.source.cite(place.at) + (count > 1 && places.length > 1 ? ` (${grouped(count)})` : ''),
  );
  return `resting on ${counted(total, 'assumption')}: ${atMost(cited, MOST_PLACES).join(', ')}`;
}

/** What a rule's action is taken to do, as a clause after the action. */
export function assumedEndText(grammar: Grammar, rule: RuleId): string {
  const { exit, otherEnds = [] } = grammar.rules[rule];
  const others = listed(
    otherEnds.map((end) =>
      end === 'none' ? 'end before that' : grammar.notation.tool ? `end as with Bison's ${end}` : `call ${end}`,
    ),
    'or',
  );
  return exit ? `is taken to come to its ${exit}, though it may ${others}` : `may ${others}, and is taken not to`;
}

/** The first assumption of each place. */
export function assumptionNotes(run: Run): Diagnostic[] {
  const { grammar, tokens } = run;
  const more = (count: number): string => (count > 1 ? ` (and ${grouped(count - 1)} more here)` : '');
  const ofActions = actionsOf(run).map(
    ([rule, count]): Diagnostic => ({
      severity: 'note',
      code: 'assumption',
      message: `this action ${assumedEndText(grammar, rule)}${more(count)}`,
      place: placeOfAction(grammar, rule),
    }),
  );
  return [...placesOf(run).map(({ first, count }) => diagnosticOf(grammar, tokens, first, more(count))), ...ofActions];
}

export function tokenAssumptionNote(grammar: Grammar, tokens: Tokens, token: number): Diagnostic | undefined {
  const behind = tokens.assumptions?.behind(token);
  return behind && diagnosticOf(grammar, tokens, behind);
}

/** Whether the parser would reject the token whichever outcome were taken. */
function failsEitherWay(run: Run, { token, assumption }: AssumptionAt): boolean {
  if (assumption.isOpen || assumption.isPremise || assumption.changesState) return false;
  const expected = run.expectedAt(stepAtToken(run, token));
  return !assumption.outcomes.some(({ symbol }) => expected.includes(symbol));
}

/** The assumptions that an error may be due to: the nearest of each place first. */
export function suspectsAt(run: Run, step: number): AssumptionAt[] {
  const {
    tokens: { assumptions },
    timeline,
  } = run;
  const token = timeline.position(step);
  const lasting = assumptions?.firstLasting;
  const all = [
    ...(assumptions?.nearest(token, FURTHEST_SUSPECT) ?? []),
    ...(lasting && lasting.token <= token ? [lasting] : []),
  ];
  if (all.length > 1 && all[0].token === token && failsEitherWay(run, all[0])) all.shift();
  return all
    .filter((each, index) => all.findIndex((other) => citeOf(other) === citeOf(each)) === index)
    .slice(0, MOST_SUSPECTS);
}

export function suspectNotes(run: Run, step: number): Diagnostic[] {
  return suspectsAt(run, step).map((suspect) => diagnosticOf(run.grammar, run.tokens, suspect));
}

export function suspectTexts(run: Run, step: number): string[] {
  return suspectsAt(run, step).map(
    (suspect) => `${citeOf(suspect)}: ${assumptionText(run.grammar, run.tokens, suspect)}`,
  );
}
