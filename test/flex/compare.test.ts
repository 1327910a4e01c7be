import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { lexerLintsOf, rescan } from '../../src/engine/session.js';
import { finish } from '../../src/engine/support/task.js';
import { folderWith } from '../support/cli.js';
import { parserOf, sessionOf } from '../support/engine.js';
import { diceFrom } from '../support/random.js';
import { SCANNER_CASES } from '../support/scanner-cases.js';
import { compiled, MOST_TOKENS, outcomeOfPair } from './oracle.js';
import { OUTSIDE, randomScanner, randomText, TOKENS } from './scanners.js';

const SEED = Number(process.env.SEED ?? 1);
const SCANNERS = 200 * Number(process.env.RUNS ?? 1);
const INPUTS = 12;
const CHARACTERS = ["'a'", "'b'", "'\\n'"];
const GRAMMAR = `%token ${TOKENS.join(' ')}\n%%\nall: %empty | all any;\nany: ${[...TOKENS, ...CHARACTERS].join(' | ')};`;
const NAMES = new Map([...TOKENS.map((name, index) => [258 + index, name]), [97, "'a'"], [98, "'b'"], [10, "'\\n'"]]);
const HEADER = `enum { ${TOKENS.join(', ').replace('T0', 'T0 = 258')} };`;

/** Ours and flex's, with those left out that are marked as assumed. */
function comparable({ tokens, grammar }, { codes, status }) {
  const ours = Array.from(tokens.symbols, (symbol) => grammar.symbols[symbol]?.name ?? '?');
  if (tokens.isHalted) ours.splice(-2, 2, 'halt');
  const theirs = [...codes.map((code) => NAMES.get(code) ?? '?'), status === 0 ? '$end' : 'halt'];
  const length = Math.min(MOST_TOKENS, Math.max(ours.length, theirs.length));
  const isAssumed = (index) => tokens.assumptions.behind(index) !== undefined;
  // Where the end of the scan is assumed, so is all that flex gives after it.
  const last = [ours, theirs].map((names) => names.length - 1).find(isAssumed) ?? length;
  const kept = (names) => names.slice(0, Math.min(length, last)).filter((_, index) => !isAssumed(index));
  return [kept(ours), kept(theirs)];
}

test('a token that is not marked as assumed is the one that flex gives', () => {
  const folder = folderWith();
  const counts = { exact: 0, assumed: 0, assumedInClosedScanners: 0 };
  for (let number = 0; number < SCANNERS; number++) {
    const roll = diceFrom(SEED * 100_000 + number);
    const scanner = randomScanner(roll);
    const scan = compiled(folder, scanner, { header: HEADER, others: OUTSIDE });
    const parser = parserOf(GRAMMAR, { lexers: [scanner.text] });
    for (let left = INPUTS; left > 0; left--) {
      const input = randomText(roll);
      const { run } = sessionOf(parser, input);
      const [ours, theirs] = comparable(run, scan(input));
      const context = `scanner ${number} on ${JSON.stringify(input)}:\n${scanner.text}`;
      expect(ours.join(' '), context).toBe(theirs.join(' '));
      const assumed = run.tokens.assumptions.countUpTo(Infinity);
      counts.exact += ours.length;
      counts[scanner.hasOutside ? 'assumed' : 'assumedInClosedScanners'] += assumed;
    }
  }
  // Marking everything would pass the comparison, so the marks must be as rare as their causes.
  expect(counts.assumedInClosedScanners).toBe(0);
  expect(counts.assumed).toBeGreaterThan(SCANNERS / 2);
  expect(counts.exact).toBeGreaterThan(20 * SCANNERS);
});

test.each(SCANNER_CASES)('the answer to $name is that of the real tools', (pair) => {
  expect(outcomeOfPair(folderWith(), pair)).toBe(pair.gives);
});

test('the rules that can never match are those that flex warns of, and no lint is belied by a run', () => {
  let shadowedCount = 0;
  for (let number = 0; number < SCANNERS; number++) {
    const roll = diceFrom(SEED * 100_000 + number);
    const { text } = randomScanner(roll);
    const parser = parserOf(GRAMMAR, { lexers: [text] });
    const lints = lexerLintsOf(parser);
    const shadowed = lints
      .filter(({ code }) => code === 'shadowed-rule')
      .map(({ place }) => place.source.lineOf(place.at));
    const { stderr, stdout } = spawnSync('flex', ['-t'], { input: text, encoding: 'utf8' });
    // Flex looks for none where it needs REJECT.
    if (!stdout.includes('yy_acclist')) {
      const warned = Array.from(stderr.matchAll(/:(\d+): warning, rule cannot be matched/g), ([, line]) =>
        Number(line),
      );
      expect(shadowed.length, text).toBe(warned.length);
      shadowedCount += warned.length;
    }
    const missing = lints.flatMap(({ message }) => /^the grammar needs (\S+),/.exec(message)?.[1] ?? []);
    for (let left = INPUTS; left > 0; left--) {
      const session = sessionOf(parser, randomText(roll));
      const { tokens, log } = finish(
        rescan(session, session.input, { first: 0, last: Infinity, wantsRivals: () => true }),
      );
      const { rules } = parser.lexer().ruleSet();
      const lines = log
        .between(0, tokens.symbols.length)
        .flatMap(({ rule }) => rules[rule].place ?? [])
        .map(({ source, at }) => source.lineOf(at));
      expect(tokens.symbols, text).toEqual(session.run.tokens.symbols);
      expect(
        lines.filter((line) => shadowed.includes(line)),
        text,
      ).toEqual([]);
      expect(
        [...tokens.symbols].filter((symbol) => missing.includes(parser.grammar.symbols[symbol]?.name)),
        text,
      ).toEqual([]);
    }
  }
  expect(shadowedCount).toBeGreaterThan(SCANNERS / 20);
});
