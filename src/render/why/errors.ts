// What more there is to say of a syntax error, and of a verdict that the grammar would not give.
import { type Edit, findRepairs, type Repair } from '../../engine/explain/repairs.js';
import type { SecondOpinion } from '../../engine/explain/second-opinion.js';
import { dotOf, type ItemId, inputTerminals, NONE } from '../../engine/grammar/grammar.js';
import { tokenText } from '../../engine/lexer/tokens.js';
import { actionAt, lookaheadAt, type Run } from '../../engine/run/run.js';
import { EXPLICIT_ERROR } from '../../engine/tables/action.js';
import { kernelOf } from '../../engine/tables/automaton.js';
import { type Labels, series } from '../labels.js';
import { precedenceReason } from '../narration.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';

const MOST_CONSTRUCTS = 3;
const DEEPEST_LOOK = 50;

function placeOf({ tokens }: Run, index: number): string {
  return tokens.source.locate(tokens.starts[index]);
}

/** The rules that the parser had begun and not finished, innermost first, each with its first token. */
export function unfinishedAt(run: Run, step: number): { item: ItemId; from: number }[] {
  const { grammar, timeline, table } = run;
  const found: { item: ItemId; from: number }[] = [];
  if (table.kind === 'll') return unfinishedPredictions(run, step);
  let entry = timeline.top(step);
  for (let looks = 0; entry > 0 && found.length < MOST_CONSTRUCTS && looks < DEEPEST_LOOK; looks++) {
    const least = looks === 0 ? 0 : grammar.terminalCount;
    const open = Array.from(kernelOf(table.automaton, timeline.state(entry))).filter(
      (each) => grammar.items[each] >= least && grammar.itemRule[each] > 0,
    );
    const item = open.reduce(
      (best, each) => (best === NONE || dotOf(grammar, each) > dotOf(grammar, best) ? each : best),
      NONE,
    );
    for (let count = item === NONE ? 1 : dotOf(grammar, item); count > 0; count--) entry = timeline.link(entry);
    if (item !== NONE) found.push({ item, from: timeline.position(entry) });
  }
  return found;
}

function unfinishedPredictions(run: Run, step: number): { item: ItemId; from: number }[] {
  const forest = run.forestAt(step);
  const found: { item: ItemId; from: number }[] = [];
  for (
    let node = forest.top;
    forest.parent(node) !== NONE && found.length < MOST_CONSTRUCTS;
    node = forest.parent(node)
  ) {
    const parent = forest.parent(node);
    const dot = forest.children(parent).indexOf(node);
    if (dot > 0)
      found.push({ item: run.grammar.rules[forest.rule(parent)].firstItem + dot, from: forest.extent(parent)[0] });
  }
  return found;
}

export function unfinishedLines(run: Run, step: number, labels: Labels): Line[] {
  return unfinishedAt(run, step).map(
    ({ item, from }) => line`${labels.item(item, 100)}  ${styled('dim', `from ${placeOf(run, from)}`)}`,
  );
}

const PATTERNS_BY_NAME: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^\p{L}/u, /^(?:id|ident|identifier|name|var)$/i, '/[a-z]\\w*/i'],
  [/^\d/, /^(?:num|number|int|integer|const|digit)$/i, '/[0-9]+/'],
];

/** For `a + 1` where the grammar has `id` and `num`, and no patterns for them. */
export function spellingHints({ grammar, tokens, timeline }: Run, step: number, labels: Labels): Line[] {
  const index = timeline.position(step);
  if (tokens.symbols[index] !== NONE || tokens.reasons.has(index) || grammar.lexer.isExternal) return [];
  return PATTERNS_BY_NAME.filter(([text]) => text.test(tokenText(tokens, index))).flatMap(([, names, pattern]) => {
    const terminal = inputTerminals(grammar).find((token) => names.test(grammar.symbols[token].name));
    if (terminal === undefined || grammar.lexer.patterns.some(({ name }) => name === grammar.symbols[terminal].name))
      return [];
    const name = labels.symbol(terminal);
    return [
      line`${name} matches only its own spelling, unless the grammar has a line such as %token ${name} ${pattern}`,
    ];
  });
}

function editPhrase(run: Run, { kind, index, token }: Edit, isLast: boolean, labels: Labels): Line {
  const old = line`${labels.token(run.tokens, index)} at ${placeOf(run, index)}`;
  if (kind === 'delete') return line`delete ${old}`;
  if (kind === 'replace') return line`replace ${old} by ${labels.symbol(token)}`;
  return line`insert ${labels.symbol(token)}${isLast && (index === run.tokens.symbols.length - 1 ? ' at the end' : line` before ${old}`)}`;
}

function repairPhrase(run: Run, { edits, isAccepted, reaches }: Repair, labels: Labels): Line {
  const phrases = edits.map((edit, at) => editPhrase(run, edit, edits[at + 1]?.kind !== 'insert', labels));
  return concat(
    joined(phrases, ', '),
    styled('dim', isAccepted ? ' (then accepted)' : ` (then parses on to ${placeOf(run, reaches)})`),
  );
}

export function repairLines(run: Run, step: number, labels: Labels): Line[] {
  return findRepairs(run, step).map((repair) => repairPhrase(run, repair, labels));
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
