// The lines above and below the panes.

import { knownOpinion } from '../../engine/explain/second-opinion.js';
import { usesGuessedLexer } from '../../engine/session.js';
import { headline } from '../../engine/support/diagnostic.js';
import { counted } from '../../engine/support/words.js';
import { conflictCount } from '../../engine/tables/parsing-table.js';
import { describeStep, explainStep } from '../../render/narration.js';
import { presentationOf } from '../../render/presentation/all.js';
import { verdictLine } from '../../render/summary.js';
import { padded, truncated, wrapped } from '../../render/text/layout.js';
import { concat, joined, type Line, line, styled, widthOf } from '../../render/text/line.js';
import { isAtVerdict } from '../background.js';
import { SPEEDS } from '../commands/moving.js';
import type { DebuggerState } from '../state.js';
import { positionBar } from './bar.js';

/** As many parts as fit, leaving out those of least weight first. */
function fitByPriority(parts: readonly (readonly [number, Line | false])[], separator: Line, width: number): Line {
  const kept = parts.filter(([, part]) => part);
  const together = (): Line =>
    joined(
      kept.map(([, part]) => part),
      separator,
    );
  while (kept.length > 1 && widthOf(together()) > width) {
    const lightest = Math.min(...kept.map(([weight]) => weight));
    kept.splice(
      kept.findLastIndex(([weight]) => weight === lightest),
      1,
    );
  }
  return truncated(together(), width);
}

export function headerLines(state: DebuggerState): Line[] {
  const { session, step, size } = state;
  const { table, run, grammar } = session;
  const conflicts = conflictCount(table);
  const counter = styled('strong', `step ${step}/${run.timeline.length}`);
  const room = size.columns - widthOf(counter) - 3;
  const facts = fitByPriority(
    [
      [4, styled('strong', grammar.source.baseName)],
      [5, concat(table.method.title)],
      [1, concat(counted(...presentationOf(table).size))],
      [4, usesGuessedLexer(session) && styled('warning', 'guessed lexer')],
      conflicts === 0 ? [2, concat('no conflicts')] : [3, styled('warning', counted(conflicts, 'conflict'))],
      [7, session.departure !== undefined && styled('warning', "off the table's path")],
      [7, session.input.outcomes !== undefined && styled('warning', 'other outcome')],
      [6, state.faults !== undefined && styled('error', 'last good run')],
      [6, state.isPlaying && styled('good', `playing ${SPEEDS[state.speed]}/s`)],
    ],
    styled('dim', ' · '),
    room,
  );
  const title = line` ${padded(facts, room)} ${counter}`;
  return size.rows < 16 ? [title] : [title, line` ${positionBar(state, size.columns - 2)}`];
}

const LABEL_WIDTH = 7;

function cutTo(lines: Line[], most: number, width: number): Line[] {
  if (lines.length <= most) return lines;
  return [...lines.slice(0, most - 1), concat(truncated(lines[most - 1], width - 2), styled('dim', ' …'))];
}

/** What was just done and what happens next, in at most `most` rows. */
export function narrationLines(state: DebuggerState, most: number): Line[] {
  const { step, labels, size } = state;
  const { run } = state.session;
  const isLast = step === run.timeline.length;
  const labelled = (label: string, text: Line): Line[] =>
    wrapped(line` ${styled('strong', label.padEnd(5))} ${text}`, size.columns, LABEL_WIDTH);
  const done = labelled('Done', describeStep(run, step, labels));
  const next = isLast
    ? labelled(
        'Next',
        line`nothing: the ${run.verdict === 'loop' ? 'verdict' : 'input'} is ${verdictLine(run, labels)}`,
      )
    : labelled('Next', explainStep(run, step + 1, labels));
  const opinion = isAtVerdict(state) ? knownOpinion(run) : undefined;
  if (opinion && 'partsAt' in opinion) {
    const claim =
      opinion.kind === 'lost'
        ? `the grammar does derive it, but step ${opinion.partsAt} loses it`
        : `it has a second tree, from step ${opinion.partsAt}`;
    next.push(...labelled('But', line`${styled('warning', claim)}: o goes there, w says more`));
  }
  if (state.notes.has(step))
    next.unshift(
      ...cutTo(labelled('Note', styled('accent', state.notes.get(step))), Math.max(1, most - 3), size.columns),
    );
  const room = Math.max(2, most);
  const doneRows = cutTo(done, Math.max(1, room - next.length, isLast ? room >> 1 : 1), size.columns);
  const rows = [...doneRows, ...cutTo(next, room - doneRows.length, size.columns)];
  // A spare row keeps the panes from jumping whenever a sentence wraps.
  return rows.length < Math.min(room, size.columns < 110 ? 3 : 2) ? [...rows, []] : rows;
}

type Hint = readonly [weight: number, keys: string, meaning: string];

function hintsFor({ pages, selection, ascii, isPlaying, session, step }: DebuggerState): Hint[] {
  const [sideways, upright] = ascii ? ['s/S', 'j/k'] : ['←→', '↑↓'];
  const always: Hint[] = [
    [9, '?', 'help'],
    [8, 'q', 'quit'],
  ];
  const kind = pages.at(-1)?.kind;
  if (isPlaying) return [[7, 'p', 'pause'], [6, '+ -', 'speed'], ...always];
  if (kind === 'view')
    return [
      [4, sideways, 'step'],
      [3, 'hjkl', 'move'],
      [5, 'Enter', 'open'],
      [2, '/', 'filter'],
      [2, 'w', 'why'],
      [7, 'Esc', 'back'],
      ...always,
    ];
  if (kind === 'menu') return [[5, upright, 'choose'], [6, 'Enter', 'take'], [7, 'Esc', 'close'], ...always];
  if (kind === 'text') return [[5, upright, 'scroll'], [7, 'Esc', 'close'], ...always];
  if (selection !== undefined)
    return [
      [5, upright, 'move'],
      [6, 'Enter', 'go there'],
      [2, 'h/l', 'fold'],
      [3, 'b', 'break'],
      [3, 'w', 'why'],
      [7, 'Esc', 'drop'],
      ...always,
    ];
  const whatIf: Hint[] = session.departure === undefined && !session.input.outcomes ? [] : [[7, 'O', "table's path"]];
  if (session.run.tokens.assumptions?.at(session.run.timeline.position(step)).length)
    whatIf.push([6, 'o', 'other outcome']);
  return [
    [7, sideways, 'step'],
    ...whatIf,
    [1, 'n', 'token'],
    [5, 'c', 'continue'],
    [6, 'w', 'why'],
    [4, 'i', 'input'],
    [3, '1-9', 'views'],
    [1, 'Tab', 'focus'],
    [1, 'm', 'method'],
    [2, ':', 'command'],
    ...always,
  ];
}

/** The answer to the last command, or else the keys that matter most. */
export function footerLines(state: DebuggerState): Line[] {
  const { prompt, size, faults } = state;
  const message =
    state.message ??
    (faults &&
      line`${styled('error', faults.first.place ? headline(faults.first, 'baseName') : faults.summary)} ${styled('dim', '(e edits, W lists all)')}`);
  if (message) return cutTo(wrapped(line` ${message}`, size.columns, 1), size.rows < 16 ? 1 : 2, size.columns);
  if (prompt) return [];
  const hints = hintsFor(state).map(
    ([weight, keys, meaning]) => [weight, line`${styled('accent', keys)} ${styled('dim', meaning)}`] as const,
  );
  return [line` ${fitByPriority(hints, concat('  '), size.columns - 1)}`];
}
