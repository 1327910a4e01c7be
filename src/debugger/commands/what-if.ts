import { isTerminal, type SymbolId } from '../../engine/grammar/grammar.js';
import { actionAt, lookaheadAt, stepAtToken } from '../../engine/run/run.js';
import { inputOf, readsAs, TYPED_INPUT, textOfToken } from '../../engine/sentences.js';
import { type Input, openSession, runTokens, withChoice } from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import { Source } from '../../engine/support/source.js';
import type { Task } from '../../engine/support/task.js';
import { type Action, actionCode } from '../../engine/tables/action.js';
import { listingOf } from '../../render/listing.js';
import { matchingSymbols } from '../../render/scene.js';
import { verdictLine } from '../../render/summary.js';
import { padded } from '../../render/text/layout.js';
import { concat, line, styled } from '../../render/text/line.js';
import type { DebuggerState, Page } from '../state.js';
import { openPage, say, withSession } from '../transitions.js';
import { type Call, type CommandGroup, oneOf, symbolNamed, symbolNames } from './command.js';

/** The actions that the automaton offers for the next step, if there are several. */
function rivalsAt({ session: { run }, step }: DebuggerState): readonly Action[] {
  const isChoice =
    step < run.timeline.length &&
    !['pop', 'discard'].includes(run.timeline.kind(step + 1)) &&
    !['error', 'pop'].includes(run.timeline.kind(step));
  return (isChoice && run.table.contestAt(run.timeline.state(step), lookaheadAt(run, step))?.actions) || [];
}

function* takeOther(state: DebuggerState, { argument }: Call): Task<DebuggerState> {
  const { session, step, labels } = state;
  const rivals = rivalsAt(state);
  if (rivals.length === 0) fail('the parser has no choice at this step; c goes on to the next conflict');
  const others = rivals.filter((action) => action !== actionAt(session.run, step + 1));
  if (argument === '' && others.length > 1) {
    const entries = others.map((action) => ({ line: labels.action(action), open: `other ${actionCode(action)}` }));
    return openPage(state, { kind: 'menu', list: () => listingOf('Take which action?', entries) });
  }
  const codes = rivals.map(actionCode);
  const action = argument === '' ? others[0] : rivals[codes.indexOf(oneOf(argument, 'an action here', codes))];
  const changed = yield* withChoice(session, { step: step + 1, action });
  return say(
    withSession(state, changed, step),
    line`next: ${labels.action(action)}, and then the input is ${verdictLine(changed.run, labels)}`,
  );
}

function* returnToTable(state: DebuggerState): Task<DebuggerState> {
  const { session, labels } = state;
  const departure = session.departure ?? fail("the run is on the table's path already");
  const run = yield* runTokens(session, session.run.tokens);
  return say(
    withSession(state, { ...session, run, departure: undefined }, departure - 1),
    line`back on the table's path, where the input is ${verdictLine(run, labels)}`,
  );
}

const listNextTokens: Page['list'] = ({ session, step, labels }, { filter }) => {
  const { run, grammar } = session;
  const wanted = matchingSymbols(grammar, filter);
  const entries = run
    .expectedAt(step)
    .filter((token) => wanted.has(token))
    .map((token) => ({
      line: concat(padded(labels.symbol(token), 8), token === grammar.end && styled('dim', ' the end of the input')),
      open: `append ${grammar.symbols[token].name}`,
    }));
  return listingOf('Which token comes next?', entries);
};

/** The input as far as it is used up, and then one more token. */
function inputWith({ session, step }: DebuggerState, token: SymbolId): Input {
  const { tokens, timeline, grammar } = session.run;
  const position = timeline.position(step);
  const added = token === grammar.end ? [] : [token];
  const symbols = [...tokens.symbols.subarray(0, position), ...added];
  const kept = position === 0 ? '' : tokens.source.text.slice(0, tokens.ends[position - 1]);
  const text = [kept, ...added.map((symbol) => textOfToken(session, symbol))].filter(Boolean).join(' ');
  return session.input.form === 'text' && readsAs(session, text, symbols)
    ? { source: new Source(TYPED_INPUT, text), form: 'text' }
    : inputOf(session, symbols);
}

function* append(state: DebuggerState, { argument }: Call): Task<DebuggerState> {
  const { session, step } = state;
  const { grammar, timeline, choices } = session.run;
  const token = symbolNamed(grammar, argument);
  if (!isTerminal(grammar, token) || !session.run.expectedAt(step).includes(token))
    fail(`the parser would not take ${argument} here; t lists what it would`);
  const position = timeline.position(step);
  const earlier =
    session.departure === undefined
      ? []
      : choices.filter((choice) => choice.step <= stepAtToken(session.run, position));
  const changed = yield* openSession(session, inputWith(state, token), earlier);
  if (token === grammar.end) return withSession(state, changed, Infinity);
  return openPage(withSession(state, changed, stepAtToken(changed.run, position + 1)), {
    kind: 'view',
    closesOnChoice: true,
    list: listNextTokens,
  });
}

export const whatIf: CommandGroup = {
  title: 'What if',
  commands: [
    {
      name: 'other',
      keys: ['o'],
      argument: '[ACTION]',
      summary: 'at a conflict, take the other action',
      run: takeOther,
      complete: (state) => rivalsAt(state).map(actionCode),
    },
    { name: 'return', keys: ['O'], summary: "back to the table's path", run: returnToTable },
    {
      name: 'pick',
      keys: ['t'],
      summary: 'pick the next token, and so build an input',
      run: (state) => openPage(state, { kind: 'view', closesOnChoice: true, list: listNextTokens }),
    },
    {
      name: 'append',
      argument: 'TOKEN',
      summary: 'make this the next and last token',
      takesText: true,
      run: append,
      complete: (state) => symbolNames(state, 0, state.session.grammar.terminalCount),
    },
  ],
};
