import { lackingBaseCase, usefulness } from '../grammar/deriving.js';
import {
  defaultPrecedenceSymbol,
  type Grammar,
  type GrammarSymbol,
  NONE,
  type NotationTraits,
  type Rule,
  type RuleId,
} from '../grammar/grammar.js';
import { fail, type Reporter } from '../support/diagnostic.js';
import { listed, suggestion } from '../support/words.js';
import type { Draft, DraftRule } from './draft.js';
import type { ReadOptions } from './notation.js';

const MOST_NAMED = 6;

/** Gives a draft its start rule and its numbers, as the convention has them. */
export function assemble(draft: Draft, notation: NotationTraits, options: ReadOptions, reporter: Reporter): Grammar {
  const convention = options.convention ?? draft.convention;
  const isBison = convention === 'bison';
  const start = options.start === undefined ? draft.start : findStart(draft, options.start);
  const end = draft.end ?? { name: isBison ? '$end' : '$', at: 0 };
  const error = draft.error ?? (isBison ? { name: 'error', at: 0 } : undefined);
  const usesError = draft.rules.some(({ rhs }) => error && rhs.includes(error));
  const reserved = [end, ...(error && (isBison || usesError) ? [error] : [])];
  if (isBison) reserved.push({ name: '$undefined', at: 0 });
  const terminals = isBison ? [...reserved, ...draft.terminals] : [...draft.terminals, ...reserved.toReversed()];

  const useful = findUsefulRules(draft, start, isBison, reporter);
  const kept = isBison ? useful : draft.rules;
  const ownRule = isBison ? undefined : findOwnStartRule(kept, start, end, draft, reporter);
  const startRule: DraftRule = ownRule ?? {
    lhs: { name: isBison ? '$accept' : primed(start.name, draft), at: start.at },
    rhs: isBison ? [start, end] : [start],
    at: start.at,
  };
  const draftRules = [startRule, ...kept.filter((rule) => rule !== ownRule)];
  const heads = new Set(kept.map(({ lhs }) => lhs));
  const nonterminals = draft.nonterminals.filter(
    (symbol) => symbol !== startRule.lhs && (!isBison || heads.has(symbol)),
  );
  const symbols = [...terminals, startRule.lhs, ...nonterminals];
  const ids = new Map(symbols.map((symbol, id) => [symbol, id]));
  const idOf = (symbol?: GrammarSymbol): number => (symbol && ids.get(symbol)) ?? NONE;

  const precedenceSymbolOf = ({ rhs, precedenceSymbol }: DraftRule): GrammarSymbol | undefined =>
    precedenceSymbol ??
    defaultPrecedenceSymbol(
      { notation, directives: draft.directives },
      rhs.filter((symbol) => idOf(symbol) < terminals.length),
      ({ precedence }) => precedence,
    );

  const items = new Int32Array(draftRules.reduce((sum, { rhs }) => sum + rhs.length + 1, 0));
  const itemRule = new Int32Array(items.length);
  const rulesOf = symbols.map((): RuleId[] => []);
  let nextItem = 0;
  const rules = draftRules.map((written, number): Rule => {
    const firstItem = nextItem;
    const lhs = idOf(written.lhs);
    const rhs = written.rhs.map(idOf);
    for (const symbol of rhs) items[nextItem++] = symbol;
    items[nextItem++] = ~number;
    itemRule.fill(number, firstItem, nextItem);
    rulesOf[lhs].push(number);
    const { at, layout, action, callsYyerrok, callsYyclearin, exit, otherEnds, dynamicPrecedence, merger, priority } =
      written;
    return {
      lhs,
      rhs,
      firstItem,
      precedenceSymbol: written === startRule && !ownRule ? NONE : idOf(precedenceSymbolOf(written)),
      hasPrec: written.precedenceSymbol !== undefined,
      at,
      layout,
      action,
      callsYyerrok,
      callsYyclearin,
      exit,
      otherEnds,
      merger,
      priority,
      dynamicPrecedence,
    };
  });
  return {
    source: reporter.source,
    notation,
    convention,
    symbols,
    terminalCount: terminals.length,
    end: idOf(end),
    error: idOf(error),
    reserved: reserved.map(idOf),
    rules,
    usedTokens: new Set(usedTokensOf(draft).map(idOf)),
    ownsStartRule: ownRule !== undefined,
    rulesOf,
    items,
    itemRule,
    directives: draft.directives,
    columnOrder: draft.columnOrder?.map(idOf),
    namesWithPattern: new Set(draft.lexer?.patterns?.flatMap(({ name }) => name ?? [])),
  };
}

function usedTokensOf({ rules, terminals }: Draft): GrammarSymbol[] {
  const used = new Set(rules.flatMap(({ rhs, precedenceSymbol }) => [...rhs, precedenceSymbol]));
  return terminals.filter((token) => used.has(token));
}

function findStart(draft: Draft, wanted: string): GrammarSymbol {
  const names = draft.nonterminals.map(({ name }) => name);
  return (
    draft.nonterminals.find(({ name }) => name === wanted || name === `<${wanted}>`) ??
    fail(`cannot start from ${wanted}: it has no rules${suggestion(wanted, names)}`)
  );
}

function primed(name: string, { terminals, nonterminals }: Draft): string {
  const taken = new Set([...terminals, ...nonterminals].map((symbol) => symbol.name));
  let fresh = `${name}'`;
  while (taken.has(fresh)) fresh += "'";
  return fresh;
}

function findOwnStartRule(
  rules: DraftRule[],
  start: GrammarSymbol,
  end: GrammarSymbol,
  draft: Draft,
  reporter: Reporter,
): DraftRule | undefined {
  const [rule, another] = rules.filter(({ lhs }) => lhs === start);
  if (!rule || another || rules.some(({ rhs }) => rhs.includes(start))) return undefined;
  const isPrimedCopy = /'>?$/.test(start.name) && rule.rhs.length === 1 && draft.nonterminals.includes(rule.rhs[0]);
  if (isPrimedCopy || rule.rhs.at(-1) === end) return rule;
  if (/'>?$|^<?goal>?$/i.test(start.name)) {
    const message = `a rule 0 is added above ${start.name}, so the numbers may not be your book's; to make this rule 0, write it as S' -> S, or end it in $`;
    reporter.note('read-as-augmented', 'augmented', message, start.at);
  }
  return undefined;
}

function findUsefulRules(draft: Draft, start: GrammarSymbol, removes: boolean, reporter: Reporter): DraftRule[] {
  const nonterminals = new Set(draft.nonterminals);
  const { productive, reachable, usefulRules } = usefulness(draft.rules, start, (symbol) => !nonterminals.has(symbol));
  const lacking = new Set(lackingBaseCase(draft.rules, (symbol) => !productive.has(symbol)));
  const heads = new Set(draft.rules.map(({ lhs }) => lhs));
  const ruleless = draft.nonterminals.filter((symbol) => !heads.has(symbol));
  const names = [...lacking, ...ruleless].map(({ name }) => name);
  const culprits = `${listed(names, 'and', MOST_NAMED)} ${names.length > 1 ? 'lack' : 'lacks'} a base case`;
  if (removes && !productive.has(start)) {
    reporter.fatal(
      `the start symbol ${start.name} derives no sentence, since ${culprits}: a rule that ends the recursion`,
      ([...lacking][0] ?? start).at,
    );
  }
  const elsewhere = (draft.otherStarts ?? []).flatMap((other) => [
    ...usefulness(draft.rules, other, (symbol) => !nonterminals.has(symbol)).reachable,
  ]);
  const unreported = new Set([...elsewhere, ...(draft.helpers ?? [])]);
  const outcome = removes ? '; its rules are left out' : '';
  for (const symbol of draft.nonterminals) {
    if (!productive.has(symbol)) {
      reporter.warning(
        'unproductive-symbol',
        `${symbol.name} is unproductive: ${!heads.has(symbol) ? 'it has no rules' : lacking.has(symbol) ? 'it lacks a base case, a rule that ends its recursion' : `no rule of it ever ends in terminals alone, since ${culprits}`}${outcome}`,
        symbol.at,
      );
    } else if (
      !reachable.has(symbol) &&
      productive.has(start) &&
      start === draft.start &&
      !symbol.isMidRule &&
      !unreported.has(symbol)
    ) {
      reporter.warning(
        'unreachable-symbol',
        `${symbol.name} is unreachable: no sentence of ${start.name} uses it${outcome}`,
        symbol.at,
      );
    }
  }
  return usefulRules;
}
