import { readFileSync } from 'node:fs';
import { ruleText } from '../../src/engine/grammar/grammar.js';
import { buildParser, openSession, readLanguage } from '../../src/engine/session.js';
import { UserError } from '../../src/engine/support/diagnostic.js';
import { range } from '../../src/engine/support/int-list.js';
import { DEFAULT_LIMITS } from '../../src/engine/support/limits.js';
import { Source } from '../../src/engine/support/source.js';
import { finish } from '../../src/engine/support/task.js';
import { stepJson } from '../../src/render/json/shapes.js';

export const EXPR = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n';

export const sample = (name) => readFileSync(new URL(`../../samples/${name}`, import.meta.url), 'utf8');

export function languageOf(text, { lexers = [], limits = {}, name = 'g', ...settings } = {}) {
  const sources = lexers.map((lexer, index) => new Source(`lexer${index + 1}`, lexer));
  return readLanguage(new Source(name, text), sources, { limits: { ...DEFAULT_LIMITS, ...limits }, ...settings });
}

export const parserOf = (text, settings = {}) => finish(buildParser(languageOf(text, settings)));

export function sessionOf(grammar, input, settings = {}, form = 'text') {
  const parser = typeof grammar === 'string' ? parserOf(grammar, settings) : grammar;
  return finish(openSession(parser, { source: new Source('<input>', input), form }));
}

export function rulesOf(text, settings = {}) {
  const { grammar } = languageOf(text, settings);
  return range(1, grammar.rules.length).map((rule) => ruleText(grammar, rule));
}

export const stepsOf = ({ run }) => range(1, run.timeline.length + 1).map((step) => stepJson(run, step));

export const rulesApplied = (session) => stepsOf(session).flatMap(({ rule }) => (rule ? [rule] : []));

/** The tokens of an input as `name:text`, or `?:text` for text that is no token. */
export function tokensOf(grammar, input, settings = {}) {
  const { run } = sessionOf(grammar, input, settings);
  const { symbols, starts, ends } = run.tokens;
  const name = (symbol) => run.grammar.symbols[symbol]?.name ?? '?';
  return Array.from(
    symbols.subarray(0, -1),
    (symbol, index) => `${name(symbol)}:${input.slice(starts[index], ends[index])}`,
  );
}

/** The message of the UserError that some work throws. */
export function complaintOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
  throw new Error('nothing was thrown');
}
