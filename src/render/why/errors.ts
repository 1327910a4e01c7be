// What more there is to say of a syntax error, and of a verdict that the grammar would not give.
import type { ErrorCause, Progress } from '../../engine/causes/error-site.js';
import { type Edit, findRepairs, type Repair } from '../../engine/explain/repairs.js';
import type { SecondOpinion } from '../../engine/explain/second-opinion.js';
import { inputTerminals, NONE } from '../../engine/grammar/grammar.js';
import { tokenText } from '../../engine/lexer/tokens.js';
import { actionAt, lookaheadAt, type Run } from '../../engine/run/run.js';
import { groupBy } from '../../engine/support/cache.js';
import { EXPLICIT_ERROR } from '../../engine/tables/action.js';
import { type Labels, series } from '../labels.js';
import { precedenceReason } from '../resolution.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';

/** How many unfinished rules an error names. */
export const MOST_UNFINISHED = 3;

function placeOf({ tokens }: Run, index: number): string {
  return tokens.source.locate(tokens.starts[index]);
}

export function unfinishedLines(run: Run, step: number, labels: Labels): Line[] {
  return run
    .unfinishedAt(step, MOST_UNFINISHED)
    .map(({ item, from }) => line`${labels.item(item, 100)}  ${styled('dim', `from ${placeOf(run, from)}`)}`);
}

const PATTERNS_BY_NAME: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^\p{L}/u, /^(?:id|ident|identifier|name|var)$/i, '/[a-z]\\w*/i'],
  [/^\d/, /^(?:num|number|int|integer|const|digit)$/i, '/[0-9]+/'],
];

/** For `a + 1` where the grammar has `id` and `num`, and no patterns for them. */
export function spellingHints({ grammar, tokens, timeline }: Run, step: number, labels: Labels): Line[] {
  const index = timeline.position(step);
  if (tokens.symbols[index] !== NONE || tokens.reasons.has(index) || grammar.notation.lexer !== 'spelling') return [];
  return PATTERNS_BY_NAME.filter(([text]) => text.test(tokenText(tokens, index))).flatMap(([, names, pattern]) => {
    const terminal = inputTerminals(grammar).find((token) => names.test(grammar.symbols[token].name));
    if (terminal === undefined || grammar.namesWithPattern.has(grammar.symbols[terminal].name)) return [];
    const name = labels.symbol(terminal);
    return [
      line`${name} matches only its own spelling, unless the grammar has a line such as %token ${name} ${pattern}`,
    ];
  });
}

/** `added` stands for the edit's token, and for those that are inserted just before it. */
function editPhrase(run: Run, { kind, index }: Edit, added: Line, labels: Labels): Line {
  const old = line`${labels.token(run.tokens, index)} at ${placeOf(run, index)}`;
  if (kind === 'delete') return line`delete ${old}`;
  if (kind === 'replace') return line`replace ${old} by ${added}`;
  return line`insert ${added} ${index === run.tokens.symbols.length - 1 ? 'at the end' : line`before ${old}`}`;
}

export function progressNote({ tokens }: Run, { reaches }: Progress): Line {
  return styled(
    'dim',
    reaches === undefined ? ' (then accepted)' : ` (then parses on to ${tokens.source.locate(reaches)})`,
  );
}

/** For repairs that differ in their last token alone. */
function repairPhrase(run: Run, alike: readonly Repair[], labels: Labels): Line {
  const [{ edits, isAccepted, reaches }] = alike;
  const phrases: Line[] = [];
  let added: Line[] = [];
  edits.forEach((edit, at) => {
    const tokens = new Set(edit.kind === 'delete' ? [] : alike.map((repair) => repair.edits[at].token));
    added.push(
      series(
        Array.from(tokens, (token) => labels.typed(token)),
        'or',
      ),
    );
    if (edit.kind === 'insert' && edits[at + 1]?.kind === 'insert' && edits[at + 1].index === edit.index) return;
    phrases.push(editPhrase(run, edit, joined(added), labels));
    added = [];
  });
  return concat(
    joined(phrases, ', '),
    progressNote(run, { reaches: isAccepted ? undefined : run.tokens.starts[reaches] }),
  );
}

export function repairLines(run: Run, step: number, labels: Labels): Line[] {
  const shapeOf = ({ edits, reaches }: Repair): string =>
    `${edits.map(({ kind, index, token }, at) => `${kind} ${index} ${at < edits.length - 1 && token}`)} ${reaches}`;
  return Array.from(groupBy(findRepairs(run, step), shapeOf).values(), (alike) => repairPhrase(run, alike, labels));
}

export function causeLine(run: Run, { place, message, progress }: ErrorCause): Line {
  return concat(
    place && styled('strong', `${place.source.cite(place.at)}: `),
    message,
    progress && progressNote(run, progress),
  );
}

/** Undefined where the grammar has nothing to add to the table's verdict. */
export function opinionLine(run: Run, opinion: SecondOpinion, labels: Labels): Line | undefined {
  if (!('partsAt' in opinion)) {
    return opinion.kind === 'unknown'
      ? concat('the search through the actions that lost their conflicts was too large, and was given up')
      : undefined;
  }
  const { kind, choices, partsAt } = opinion;
  const [state, token] = [run.timeline.state(partsAt - 1), lookaheadAt(run, partsAt - 1)];
  const inadequacy = run.table.inadequacyAt(state, token);
  const needed = labels.action(choices.find(({ step }) => step === partsAt)?.action ?? run.table.action(state, token));
  const where = line`at step ${partsAt}, in ${labels.place(state)} on ${labels.symbol(token)}`;
  const taken = actionAt(run, partsAt) || EXPLICIT_ERROR;
  if (kind === 'ambiguous')
    return line`the input has a second tree: ${where}, ${needed} works as well as ${labels.action(taken)}`;
  const reasons = inadequacy?.solvedConflicts.map((solved) => {
    const { at = 0 } = run.grammar.symbols[token].precedence ?? {};
    return line`${precedenceReason(solved, token, labels)} (${run.grammar.source.cite(at)})`;
  });
  const since =
    taken !== inadequacy?.chosen
      ? 'you chose so'
      : reasons?.length
        ? series(reasons, 'and', 3)
        : 'that wins the conflict by default';
  return line`the grammar does derive this input, but ${where}, it needs ${needed}; the parser took ${labels.action(taken)}, since ${since}`;
}
