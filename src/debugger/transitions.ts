// The few ways in which a state changes that many commands share.

import { type Tokens, tokenText } from '../engine/lexer/tokens.js';
import { stepAtToken } from '../engine/run/run.js';
import type { Session } from '../engine/session.js';
import { lexerLintsOf } from '../engine/session.js';
import type { Diagnostic } from '../engine/support/diagnostic.js';
import { clamp } from '../engine/support/int-list.js';
import { Labels } from '../render/labels.js';
import { concat, type Piece, styled } from '../render/text/line.js';
import type { DebuggerState, Page, Prompt, Size } from './state.js';

export function initialState(session: Session, size: Size, ascii: boolean): DebuggerState {
  return {
    session,
    labels: new Labels(session.grammar, ascii, session.table.kind, session),
    ascii,
    size,
    step: 0,
    focus: 'stack',
    isZoomed: false,
    folds: new Map(),
    togglesChains: false,
    showsAllLookaheads: false,
    skipsUnitRuns: false,
    unfolded: new Set(),
    pages: [],
    message: firstRemark(session),
    notes: new Map(),
    history: [],
    breakpoints: [],
    plans: [],
    isPlaying: false,
    speed: 2,
    hasQuit: false,
  };
}

export function allRemarks(session: Session): Diagnostic[] {
  return [...lexerLintsOf(session), ...(session.remarks ?? []), ...session.diagnostics];
}

function firstRemark(session: Session): DebuggerState['message'] {
  const diagnostics = allRemarks(session);
  if (diagnostics.length === 0) return undefined;
  const [{ severity, message }] = diagnostics;
  return concat(
    styled('warning', `${severity}: `),
    message,
    diagnostics.length > 1 && styled('dim', ` (W lists all ${diagnostics.length})`),
  );
}

export function say(state: DebuggerState, message: Piece): DebuggerState {
  return { ...state, message: concat(message) };
}

/** Views follow the new step. Pages that were about the old one close. */
export function moveTo(state: DebuggerState, step: number): DebuggerState {
  const pages = state.pages
    .filter(({ isLasting }) => isLasting)
    .map((page) => (page.kind === 'view' ? { ...page, cursor: undefined, column: undefined } : page));
  return {
    ...state,
    step: clamp(step, 0, state.session.run.timeline.length),
    selection: undefined,
    isPlaying: false,
    pages,
  };
}

/** Notes keep their place in the input. Two that come to one step are joined, so that none is lost. */
function movedNotes({ notes, session }: DebuggerState, next: Session): Map<number, string> {
  const moved = new Map<number, string>();
  for (const [step, text] of notes) {
    const place = samePlace(session, step, next);
    moved.set(place, moved.has(place) ? `${moved.get(place)}; ${text}` : text);
  }
  return moved;
}

export function withSession(state: DebuggerState, session: Session, step: number): DebuggerState {
  const labels = new Labels(session.grammar, state.ascii, session.table.kind, session);
  const plans =
    session.run.tokens === state.session.run.tokens && session.table === state.session.table ? state.plans : [];
  return moveTo(
    { ...state, session, labels, plans, notes: movedNotes(state, session), folds: new Map(), unfolded: new Set() },
    step,
  );
}

/** Where a token is in an edited input: counted from the end if the edit lies before it. */
function sameToken(old: Tokens, fresh: Tokens, token: number): number {
  if (old.source.text === fresh.source.text) return token;
  const growth = fresh.symbols.length - old.symbols.length;
  let alike = 0;
  while (alike <= token && alike < fresh.symbols.length && tokenText(old, alike) === tokenText(fresh, alike)) alike++;
  return alike > token ? token : Math.max(alike, token + growth);
}

export function withSamePlace(state: DebuggerState, session: Session): DebuggerState {
  return withSession(state, session, samePlace(state.session, state.step, session));
}

/** The step of another run that has come as far through the input. */
function samePlace(session: Session, step: number, { run }: Session): number {
  const old = session.run.timeline;
  if (step === 0) return 0;
  if (step === old.length) return run.timeline.length;
  const token = sameToken(session.run.tokens, run.tokens, old.position(step));
  const arrival = stepAtToken(run, token);
  const departure =
    token < run.timeline.position(run.timeline.length) ? stepAtToken(run, token + 1) - 1 : run.timeline.length;
  return Math.min(arrival + step - stepAtToken(session.run, old.position(step)), departure);
}

export function openPage(state: DebuggerState, page: Omit<Page, 'filter'>): DebuggerState {
  return { ...state, pages: [...state.pages, { filter: '', ...page }] };
}

export function updatePage(state: DebuggerState, changes: Partial<Page>): DebuggerState {
  return {
    ...state,
    pages: state.pages.map((page, index) => (index === state.pages.length - 1 ? { ...page, ...changes } : page)),
  };
}

export function openPrompt(
  state: DebuggerState,
  label: string,
  command: string,
  text = '',
  preview?: Prompt['preview'],
): DebuggerState {
  return { ...state, prompt: { label, command, text, preview, cursor: text.length } };
}
