// Each match of the lexer in order: tokens, skipped text, and changes of start condition.

import { isSkipped, type MatchLog } from '../../engine/lexer/match-log.js';
import { quotedText } from '../../engine/lexer/rule-set.js';
import { stepAtToken } from '../../engine/run/run.js';
import type { Session } from '../../engine/session.js';
import { cached } from '../../engine/support/cache.js';
import { firstIndex, range } from '../../engine/support/int-list.js';
import type { Listing } from '../listing.js';
import { alignedRow, alignedTitles } from '../sheet.js';
import { truncated } from '../text/layout.js';
import { concat, joined, styled } from '../text/line.js';
import type { Viewpoint } from '../viewpoint.js';
import { ruleLine } from '../why/token.js';

const [TEXT_WIDTH, TOKEN_WIDTH] = [0.24, 0.2];

/** The rows that a filter leaves: those of the tokens that it names. */
const filteredRows = cached((_: MatchLog) => ({ filter: '', rows: [] as number[] }));

export function matchesListing(
  { run, lexer }: Session,
  log: MatchLog,
  { labels, width, filter, now }: Viewpoint,
): Listing {
  const { tokens, timeline, grammar } = run;
  const { source } = tokens;
  const set = lexer().ruleSet();
  const isGiver = (index: number): boolean => {
    const match = log.get(index);
    return !isSkipped(tokens, match) && log.countBefore(match.token + 1) === index + 1;
  };
  const known = filteredRows(log);
  if (filter !== '' && known.filter !== filter) {
    const words = filter.toLowerCase().split(/\s+/);
    const isNamed = grammar.symbols.map(({ name }) => words.some((word) => name.toLowerCase().includes(word)));
    known.rows = range(0, log.length).filter(
      (index) => isNamed[tokens.symbols[log.get(index).token]] && isGiver(index),
    );
    known.filter = filter;
  }
  const length = filter === '' ? log.length : known.rows.length;
  const indexOf = (row: number): number => (filter === '' ? row : known.rows[row]);
  const lookahead = timeline.position(now?.step ?? 0);
  const columns = [
    { title: 'At', alignment: 'right' },
    { title: 'Text' },
    { title: 'Token' },
    { title: 'Rule' },
  ] as const;
  const widths = [
    String(source.lineCount).length + 4,
    ...[TEXT_WIDTH, TOKEN_WIDTH].map((share) => Math.floor(Math.min(width, 100) * share)),
    0,
  ];
  return {
    title: 'Tokens',
    header: [alignedTitles(columns, widths)],
    length,
    current:
      length > 0 ? Math.max(0, firstIndex(0, length, (row) => log.get(indexOf(row)).token > lookahead) - 1) : undefined,
    row(row) {
      const index = indexOf(row);
      const match = log.get(index);
      const next = index + 1 < log.length ? log.get(index + 1).condition : match.condition;
      const text = quotedText(source.text.slice(match.start, match.end));
      const isAssumed = (tokens.assumptions?.at(match.token).length ?? 0) > 0;
      const token = isGiver(index)
        ? concat(isAssumed && styled('warning', '≈'), labels.symbol(tokens.symbols[match.token]))
        : styled('dim', isSkipped(tokens, match) ? 'skipped' : 'part');
      const change = next !== match.condition && styled('accent', `${labels.arrow} ${set.conditionNames[next]}`);
      return alignedRow(columns, widths, [
        styled('dim', source.locate(match.start)),
        truncated(styled(isSkipped(tokens, match) ? 'dim' : 'plain', text), widths[1]),
        truncated(token, widths[2]),
        joined([change, ruleLine(set.rules[match.rule])], '  '),
      ]);
    },
    target(row) {
      const { token, rule } = log.get(indexOf(row));
      return {
        open: `go ${stepAtToken(run, token)}`,
        question: `token ${token + 1}`,
        breakpoint: { kind: 'scanner', number: rule },
        place: set.rules[rule].place,
        extent: [token, token + 1],
      };
    },
  };
}
