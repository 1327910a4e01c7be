// Faults of a grammar that need no table to find. Useless symbols are reported when the grammar is assembled.

import { BitMatrix } from '../support/bit-matrix.js';
import { groupBy } from '../support/cache.js';
import type { Diagnostic } from '../support/diagnostic.js';
import type { DiagnosticCode } from '../support/diagnostic-codes.js';
import { digraph, RelationBuilder, shortestPath, successors } from '../support/digraph.js';
import { range } from '../support/int-list.js';
import { nearest } from '../support/words.js';
import { type Grammar, inputTerminals, namesOf, ownNonterminals, ruleOf, ruleText, usesOf } from './grammar.js';
import { nullableOf } from './sets.js';

const LONGEST_CYCLE_SHOWN = 10;

export function warningAt({ source }: Grammar, code: DiagnosticCode, at: number, message: string): Diagnostic {
  return { severity: 'warning', code, message, place: { source, at } };
}

/** Comparing every terminal with every nonterminal is quadratic, and a grammar this large is not typed from a slide. */
const MOST_COMPARISONS = 1_000_000;

/** Where terminals need no declaration, a slip in a nonterminal's name silently makes one. */
export function misspeltNonterminals(grammar: Grammar): Diagnostic[] {
  const names = namesOf(grammar, ownNonterminals(grammar));
  if (grammar.notation.lexer !== 'spelling' || names.length * grammar.terminalCount > MOST_COMPARISONS) return [];
  const isCapital = (name: string): boolean => /^\p{Lu}'*$/u.test(name);
  return inputTerminals(grammar).flatMap((terminal) => {
    const { name, at, precedence } = grammar.symbols[terminal];
    if (grammar.namesWithPattern.has(name) || precedence || !/^\p{L}/u.test(name)) return [];
    // NUMBER beside number is a convention, and so is If -> if E then S. Otherwise term beside Term is a slip.
    const isUsedBy = (other: string): boolean =>
      usesOf(grammar)[terminal].some((item) => grammar.symbols[ruleOf(grammar, item).lhs].name === other);
    const differs = (other: string): boolean =>
      other.slice(1) === name.slice(1)
        ? other[0].toLowerCase() === name[0].toLowerCase() && !isUsedBy(other)
        : other[0] === name[0] && other.toLowerCase() !== name.toLowerCase();
    const alike = names.filter((other) => name.length > 3 && other.length > 3 && differs(other));
    const meant = nearest(
      name,
      alike.filter((other) => Math.abs(other.length - name.length) < 2),
    );
    if (meant === undefined && !(isCapital(name) && names.every(isCapital))) return [];
    return [
      warningAt(
        grammar,
        'misspelt-nonterminal',
        at,
        `${name} has no rules, so it is a terminal; ${meant ? `did you mean ${meant}? If not, write` : 'give it rules, or write'} '${name}'`,
      ),
    ];
  });
}

function unusedTokens(grammar: Grammar): Diagnostic[] {
  const unused = inputTerminals(grammar).filter((token) => !grammar.usedTokens.has(token));
  return unused.map((token) =>
    warningAt(
      grammar,
      'unused-token',
      grammar.symbols[token].at,
      `the token ${grammar.symbols[token].name} is in no rule`,
    ),
  );
}

function duplicateRules(grammar: Grammar): Diagnostic[] {
  const alike = groupBy(range(0, grammar.rules.length), (rule) => ruleText(grammar, rule));
  return [...alike].flatMap(([text, [first, ...again]]) =>
    again.map((rule) =>
      warningAt(
        grammar,
        'duplicate-rule',
        grammar.rules[rule].at,
        `rule ${rule}, ${text}, repeats rule ${first} at ${grammar.source.cite(grammar.rules[first].at)}`,
      ),
    ),
  );
}

function cycles(grammar: Grammar): Diagnostic[] {
  const nullable = nullableOf(grammar);
  const derivesAlone = new RelationBuilder();
  for (const { lhs, rhs } of grammar.rules) {
    const needed = rhs.filter((symbol) => !nullable[symbol]);
    if (needed.length < 2) for (const symbol of needed.length === 0 ? rhs : needed) derivesAlone.add(lhs, symbol);
  }
  const relation = derivesAlone.build(grammar.symbols.length);
  const component = digraph(relation, new BitMatrix(grammar.symbols.length, 0));
  return ownNonterminals(grammar)
    .filter((symbol) => component[symbol] === symbol)
    .flatMap((symbol) => {
      const within = (from: number): number[] =>
        Array.from(successors(relation, from)).filter((next) => component[next] === symbol);
      const path = shortestPath(within(symbol), within, (found) => found === symbol);
      if (!path) return [];
      const { name, at } = grammar.symbols[symbol];
      const chain = namesOf(grammar, [symbol, ...path]);
      const shown =
        chain.length > LONGEST_CYCLE_SHOWN ? [...chain.slice(0, LONGEST_CYCLE_SHOWN - 2), '…', name] : chain;
      return [
        warningAt(
          grammar,
          'cycle',
          at,
          `${name} derives itself (${shown.join(' => ')}), so a sentence that uses it has endlessly many trees`,
        ),
      ];
    });
}

export function lintGrammar(grammar: Grammar): Diagnostic[] {
  return [...unusedTokens(grammar), ...duplicateRules(grammar), ...cycles(grammar)];
}
