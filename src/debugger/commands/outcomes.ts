// Taking another outcome of an assumption of the scanner.
import { NONE } from '../../engine/grammar/grammar.js';
import { splitNames } from '../../engine/grammar/names.js';
import type { AssumptionAt, OutcomeChoice } from '../../engine/lexer/assumptions.js';
import { landmarksOf, type Run, stepAtToken } from '../../engine/run/run.js';
import { openSession } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import type { Task } from '../../engine/support/task.js';
import { listingOf } from '../../render/listing.js';
import { verdictLine } from '../../render/summary.js';
import { concat, type Line, line, styled } from '../../render/text/line.js';
import { citeOf, outcomeText, suspectsAt } from '../../render/why/assumptions.js';
import type { DebuggerState } from '../state.js';
import { moveTo, openPage, say, withSession } from '../transitions.js';
import type { Call } from './command.js';

export interface Offer {
  readonly line: Line;
  readonly open: string;
}

export interface OutcomeOffer extends Offer {
  readonly argument: string;
}

const offer = (label: Line, argument: string): OutcomeOffer => ({ line: label, argument, open: `outcome ${argument}` });

const hasOthers = ({ assumption }: AssumptionAt): boolean => assumption.outcomes.length > 1 || assumption.isOpen;

function openAt({ tokens }: Run, token: number): AssumptionAt | undefined {
  return tokens.assumptions
    ?.at(token)
    .map((assumption) => ({ token, assumption }))
    .findLast(hasOthers);
}

const givenAt = (run: Run, token: number): string =>
  `${run.tokens.symbols[token]} ${openAt(run, token)?.assumption.taken}`;

/** The token selected in the Input pane, or else the lookahead. */
function tokenInQuestion({ session, step, focus, selection }: DebuggerState): number {
  return focus === 'input' && selection !== undefined ? selection : session.run.timeline.position(step);
}

/** What else the scanner may give for the token in question. */
export function outcomeOffers(state: DebuggerState): OutcomeOffer[] {
  const { run, grammar } = state.session;
  const token = tokenInQuestion(state);
  const { outcomes = [], taken = 0, isOpen = false } = openAt(run, token)?.assumption ?? {};
  const nameOf = (symbol: number): string => (symbol === NONE ? '$undefined' : grammar.symbols[symbol].name);
  const listed = outcomes.flatMap((outcome, index) =>
    index === taken ? [] : [offer(concat(outcomeText(grammar, outcome)), `${nameOf(outcome.symbol)} ${index}`)],
  );
  const expected = isOpen
    ? run.expectedAt(stepAtToken(run, token)).filter((symbol) => !outcomes.some((outcome) => outcome.symbol === symbol))
    : [];
  return [
    ...listed,
    ...expected.map((symbol) => offer(concat(nameOf(symbol), styled('dim', '  fits here')), nameOf(symbol))),
  ];
}

/** At or after an error: the step at which the likeliest assumed token to blame is the lookahead. */
export function goToSuspect(state: DebuggerState): DebuggerState | undefined {
  const { run } = state.session;
  const error = landmarksOf(run).errors.findLast((step) => step <= state.step + 1);
  const isAtError = error !== undefined && tokenInQuestion(state) === run.timeline.position(error);
  if (error === undefined || (!isAtError && outcomeOffers(state).length > 0)) return undefined;
  const suspect = suspectsAt(run, error).find(hasOthers);
  return suspect && moveTo(state, stepAtToken(run, suspect.token));
}

export function offerMenu(state: DebuggerState, title: string, offers: readonly Offer[]): DebuggerState {
  return openPage(state, { kind: 'menu', list: () => listingOf(title, offers) });
}

export function outcomeTitle(state: DebuggerState): string {
  const at = openAt(state.session.run, tokenInQuestion(state));
  return at ? `What else does ${citeOf(at)} give here?` : '';
}

export function* takeOutcome(state: DebuggerState, { argument }: Pick<Call, 'argument'>): Task<DebuggerState> {
  const { session, labels } = state;
  const { run, input, grammar } = session;
  const token = tokenInQuestion(state);
  if (!openAt(run, token)) fail('this token is not assumed, so it has no other outcome');
  const [symbol = fail('name the token that the scanner is to give'), number] = splitNames(grammar, argument);
  const choice: OutcomeChoice = { token, symbol, outcome: number === undefined ? undefined : Number(number) || 0 };
  const earlier = (input.outcomes ?? []).filter((each) => each.token < token);
  const kept = session.departure === undefined ? [] : run.choices.filter(({ step }) => step <= stepAtToken(run, token));
  const chosen = yield* openSession(session, { ...input, outcomes: [...earlier, choice] }, kept);
  const unchosen = input.outcomes?.some((each) => each.token === token)
    ? yield* openSession(session, { ...input, outcomes: earlier.length > 0 ? earlier : undefined }, kept)
    : undefined;
  // To choose what the scanner gives anyway is to take the choice back.
  const changed = unchosen && givenAt(unchosen.run, token) === givenAt(chosen.run, token) ? unchosen : chosen;
  const given = grammar.symbols[changed.run.tokens.symbols[token]];
  if (![given?.name ?? '$undefined', given?.identifier, given?.spelling].includes(symbol))
    fail(`the scanner cannot give ${symbol} here; o lists what it can`);
  return say(
    withSession(state, changed, stepAtToken(changed.run, token)),
    line`the lookahead is now ${labels.token(changed.run.tokens, token)}, and in the end the input is ${verdictLine(changed.run, labels)}`,
  );
}
