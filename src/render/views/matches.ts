// Each match of the lexer in order: tokens, skipped text, and changes of start condition.

import { NONE } from '../../engine/grammar/grammar.js';
import { isSkipped, type LoggedMatch, type MatchLog } from '../../engine/lexer/match-log.js';
import { quotedText } from '../../engine/lexer/rule-set.js';
import { unmatchedReason } from '../../engine/lexer/tokens.js';
import { stepAtToken } from '../../engine/run/run.js';
import type { Session } from '../../engine/session.js';
import { firstIndex, IntList, range } from '../../engine/support/int-list.js';
import type { Listing } from '../listing.js';
import { alignedRow, alignedTitles, type Column } from '../sheet.js';
import { truncated } from '../text/layout.js';
import { concat, joined, type Line, styled } from '../text/line.js';
import type { Viewpoint } from '../viewpoint.js';
import { ruleLine } from '../why/token.js';

const [TEXT_SHARE, TOKEN_SHARE, WIDEST] = [0.2, 0.26, 100];
const COLUMNS: readonly Column[] = [
  { title: 'At', alignment: 'right' },
  { title: 'Text' },
  { title: 'Token' },
  { title: 'Rule' },
];

/** Two columns: the token of each row, and its match. A token that no match gave has a row with NONE. */
interface Rows {
  readonly tokens: Int32Array;
  readonly matches: Int32Array;
}

function rowsOf(log: MatchLog, { run: { tokens, grammar } }: Session, filter: string): Rows {
  const words = filter.toLowerCase().split(/\s+/);
  const isNamed = grammar.symbols.map(({ name }) => words.some((word) => name.toLowerCase().includes(word)));
  const [owners, matches] = [new IntList(), new IntList()];
  for (let token = 0, index = 0; token < tokens.symbols.length; token++) {
    const first = index;
    while (index < log.length && log.get(index).token === token) index++;
    const own = range(first, index);
    if (index === first || isSkipped(tokens, log.get(index - 1))) own.push(NONE);
    for (const match of filter === '' ? own : isNamed[tokens.symbols[token]] ? own.slice(-1) : []) {
      owners.push(token);
      matches.push(match);
    }
  }
  return { tokens: owners.view(), matches: matches.view() };
}

const lastRows = new WeakMap<MatchLog, Rows & { readonly filter: string }>();

export function matchesListing(session: Session, log: MatchLog, { labels, width, filter, now }: Viewpoint): Listing {
  const { run } = session;
  const { tokens } = run;
  const { source } = tokens;
  const set = session.lexer().ruleSet();
  const known = lastRows.get(log);
  const rows = known?.filter === filter ? known : { ...rowsOf(log, session, filter), filter };
  lastRows.set(log, rows);
  const { length } = rows.tokens;
  const lookahead = run.timeline.position(now?.step ?? 0);
  const widths = [
    String(source.lineCount).length + 4,
    ...[TEXT_SHARE, TOKEN_SHARE].map((share) => Math.floor(Math.min(width, WIDEST) * share)),
    0,
  ];
  const matchOf = (row: number): LoggedMatch | undefined =>
    rows.matches[row] === NONE ? undefined : log.get(rows.matches[row]);
  const ruleCell = (row: number): Line => {
    const [match, token, next] = [matchOf(row), rows.tokens[row], rows.matches[row] + 1];
    const atEnd = tokens.ruleOf?.(token);
    if (!match)
      return tokens.symbols[token] === NONE
        ? styled('error', unmatchedReason(tokens, token))
        : concat(atEnd?.source.cite(atEnd.at));
    const { condition } = next < log.length ? log.get(next) : match;
    return joined(
      [
        condition !== match.condition && styled('accent', `${labels.arrow} ${set.conditionNames[condition]}`),
        ruleLine(set.rules[match.rule]),
      ],
      '  ',
    );
  };
  return {
    title: 'Tokens · e edits the rule',
    header: [alignedTitles(COLUMNS, widths)],
    length,
    current: length > 0 ? Math.max(0, firstIndex(0, length, (row) => rows.tokens[row] > lookahead) - 1) : undefined,
    row(row) {
      const [match, token] = [matchOf(row), rows.tokens[row]];
      const { start, end } = match ?? { start: tokens.starts[token], end: tokens.ends[token] };
      const isDropped = match !== undefined && isSkipped(tokens, match);
      const isAssumed = (tokens.assumptions?.at(token).length ?? 0) > 0;
      const given =
        rows.tokens[row + 1] === token
          ? styled('dim', isDropped ? 'skipped' : 'part')
          : concat(isAssumed && styled('warning', '≈'), labels.symbol(tokens.symbols[token]));
      return alignedRow(COLUMNS, widths, [
        styled('dim', source.locate(start)),
        truncated(
          styled(isDropped ? 'dim' : 'plain', end > start || match ? quotedText(source.text.slice(start, end)) : ''),
          widths[1],
        ),
        truncated(given, widths[2]),
        ruleCell(row),
      ]);
    },
    target(row) {
      const [match, token] = [matchOf(row), rows.tokens[row]];
      return {
        open: `go ${stepAtToken(run, token)}`,
        question: `token ${token + 1}`,
        breakpoint: match && { kind: 'scanner', number: match.rule },
        place: match ? set.rules[match.rule].place : tokens.ruleOf?.(token),
        extent: [token, token + 1],
      };
    },
  };
}
