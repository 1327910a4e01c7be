import { REWRITES, rewriteGrammar, USUAL_REWRITES } from '../../engine/rewrite/rewrite.js';
import { openOnConflict, TYPED_INPUT } from '../../engine/sentences.js';
import {
  buildParser,
  type Input,
  openGiven,
  openSession,
  readLanguage,
  type Session,
  type Settings,
  textOfInput,
} from '../../engine/session.js';
import { fail } from '../../engine/support/diagnostic.js';
import { oneOf } from '../../engine/support/operands.js';
import { Source } from '../../engine/support/source.js';
import type { Task } from '../../engine/support/task.js';
import { METHOD_NAMES, METHODS, plainMethodName } from '../../engine/tables/methods/all.js';
import { listingOf } from '../../render/listing.js';
import { tableSummary, verdictLine } from '../../render/summary.js';
import { padded } from '../../render/text/layout.js';
import { concat, line, styled } from '../../render/text/line.js';
import type { Files } from '../host.js';
import type { DebuggerState } from '../state.js';
import { initialState, openPage, openPrompt, say, withSamePlace, withSession } from '../transitions.js';
import { type Call, type CommandGroup, symbolNames } from './command.js';

export function* openFiles({ grammar, lexers, input }: Files, settings: Settings): Task<Session> {
  const parser = yield* buildParser(readLanguage(grammar, lexers, settings));
  return yield* input ? openGiven(parser, input) : openOnConflict(parser);
}

const LONGEST_EDITED_INPUT = 1_000_000;

function editInput(state: DebuggerState): DebuggerState {
  const { input } = state.session;
  const [source, form] = [textOfInput(input), input.text ? 'text' : input.form];
  const { grammar, tokens } = state.session.run;
  const logged = (): string =>
    Array.from(tokens.symbols.subarray(0, -1), (symbol) => grammar.symbols[symbol]?.name ?? '?').join(' ');
  const text = form === 'log' ? logged() : source.text.trimEnd();
  const command = form === 'text' ? 'input' : 'tokens';
  // Joining lines would let a comment swallow the rest, so only an input of one line is offered for editing.
  const isEditable = text.length <= LONGEST_EDITED_INPUT && !/\p{Cc}/u.test(text.replaceAll('\t', ''));
  return openPrompt(state, `${command}: `, command, isEditable ? text.replaceAll('\t', ' ') : '');
}

function* setInput(state: DebuggerState, text: string, form: Input['form']): Task<DebuggerState> {
  const session = yield* openGiven(state.session, { source: new Source(TYPED_INPUT, text), form });
  return say(withSession(state, session, 0), line`the new input is ${verdictLine(session.run, state.labels)}`);
}

function* setMethod(state: DebuggerState, { argument }: Call): Task<DebuggerState> {
  if (argument === '') {
    const entries = METHODS.map((method) => ({
      line: concat(padded(method.title, 9), styled('dim', method.summary)),
      open: `method ${method.name}`,
    }));
    return openPage(state, {
      kind: 'menu',
      list: () =>
        listingOf('Method', entries, {
          current: METHODS.findIndex(({ name }) => name === state.session.table.method.name),
        }),
    });
  }
  const parser = yield* buildParser(state.session, oneOf(plainMethodName(argument), 'a method', METHOD_NAMES));
  const session = yield* openSession(parser, state.session.input);
  const changed = withSamePlace(state, session);
  return say(changed, line`${tableSummary(parser.table)}; ${verdictLine(session.run, changed.labels)}`);
}

function* openSample(state: DebuggerState, { argument, host }: Call): Task<DebuggerState> {
  const samples = host.samples();
  if (argument === '') {
    const own = { line: styled('accent', 'Type or paste a grammar…'), open: 'paste' };
    const nameWidth = Math.max(...samples.map(({ name }) => name.length)) + 2;
    const entries = samples.map(({ name, teaches }) => ({
      line: concat(padded(name, nameWidth), styled('dim', teaches)),
      open: `sample ${name}`,
    }));
    return openPage(state, {
      kind: 'menu',
      list: () => listingOf('Pick a sample, or bring your own', [own, ...entries], { current: 1 }),
    });
  }
  const files = host.openSample(
    oneOf(
      argument,
      'a sample',
      samples.map(({ name }) => name),
    ),
  );
  const { limits, method } = state.session.settings;
  return initialState(yield* openFiles(files, { limits, method }), state.size, state.ascii);
}

export const TYPED_GRAMMAR = '<grammar>';

export function openEditor(state: DebuggerState, text = '', cursor = text.length): DebuggerState {
  return {
    ...state,
    prompt: {
      label: 'Type or paste rules such as S -> a S b | c, then Ctrl-D',
      command: 'rules',
      text,
      cursor,
      isMultiline: true,
    },
  };
}

/** A grammar that is typed again keeps its input. */
function* setGrammar(state: DebuggerState, { argument, host, execute }: Call): Task<DebuggerState> {
  // The strip calls the grammar view so.
  if (argument === '') return yield* execute(state, 'grammar');
  const { grammar, input, settings } = state.session;
  const files = { grammar: new Source(TYPED_GRAMMAR, `${argument}\n`), lexers: [] };
  const isKept = grammar.source.name === TYPED_GRAMMAR && !input.isMadeUp;
  const session = yield* openFiles(
    { ...files, input: isKept ? input : undefined },
    { limits: settings.limits, method: settings.method },
  );
  host.adopt(files);
  return openPrompt(initialState(session, state.size, state.ascii), 'save it as (Esc skips): ', 'keep');
}

/** The files stay as they are, and a reload goes back to them. */
function* rewrite(state: DebuggerState, { argument }: Call): Task<DebuggerState> {
  const { session } = state;
  const { input, settings, lexerSources } = session;
  if (input.form === 'log') fail('a log belongs to the grammar as it is; i gives an input to try a rewrite on');
  const asked = argument
    .split(/\s+/)
    .flatMap((word) => (word === '' ? [] : oneOf(word.replace(/^--/, ''), 'a rewrite', REWRITES)));
  const { lines, notes } = yield* rewriteGrammar(session, asked.length > 0 ? asked : USUAL_REWRITES);
  const grammar = new Source(TYPED_GRAMMAR, `${lines.join('\n')}\n`);
  const fresh = yield* openFiles(
    { grammar, lexers: lexerSources, input },
    { limits: settings.limits, method: settings.method, budget: settings.budget },
  );
  const said = notes.at(-1)?.message ?? `${tableSummary(fresh.table)}; :keep FILE saves it, r goes back`;
  const remarks = [...notes, ...(fresh.remarks ?? [])];
  return say(
    withSession({ ...state, untried: undefined, showsSource: true }, { ...fresh, remarks }, 0),
    `rewritten: ${said}`,
  );
}

export const changing: CommandGroup = {
  title: 'Changing what is parsed',
  commands: [
    { name: 'edit-input', keys: ['i'], summary: 'edit the input', run: editInput },
    {
      name: 'input',
      argument: 'TEXT',
      summary: 'parse this text',
      takes: 'text',
      run: (state, { argument }) => setInput(state, argument, 'text'),
    },
    {
      name: 'tokens',
      argument: 'NAMES',
      summary: 'parse these terminals',
      takes: 'text',
      run: (state, { argument }) => setInput(state, argument, 'names'),
      complete: (state) => symbolNames(state, 0, state.session.grammar.terminalCount),
    },
    {
      name: 'method',
      keys: ['m'],
      argument: '[NAME]',
      summary: 'change the method, and keep the place',
      run: setMethod,
      complete: () => METHOD_NAMES,
    },
    {
      name: 'rewrite',
      shortest: 'rew',
      argument: '[KINDS]',
      summary: 'go on with the grammar rewritten for LL(1), or in layers',
      run: rewrite,
      complete: () => REWRITES,
    },
    { name: 'paste', summary: 'type or paste a grammar', run: (state) => openEditor(state) },
    { name: 'rules', argument: 'TEXT', summary: 'use this grammar', takes: 'text', run: setGrammar },
    {
      name: 'sample',
      argument: '[NAME]',
      summary: 'open a sample',
      run: openSample,
      complete: (_state, _words, host) => host.samples().map(({ name }) => name),
    },
  ],
};
