import { firstChain, followChain, inGrammar, type Use } from '../../engine/explain/origins.js';
import { dotOf, type ItemId, NONE, restOf, ruleOf, type SymbolId } from '../../engine/grammar/grammar.js';
import { nullableOf } from '../../engine/grammar/sets.js';
import { shortestOf } from '../../engine/grammar/shortest.js';
import { type Labels, stateLabel } from '../labels.js';
import { concat, type Line, line, styled } from '../text/line.js';

const LONGEST_CHAIN = 40;

/** An item or rule with its place in the file, and what it contributes. */
export function link(labels: Labels, item: ItemId, remark: Line, state = NONE): Line[] {
  const { grammar } = labels;
  const isWritten = grammar.itemRule[item] > 0 || grammar.ownsStartRule;
  const place = [isWritten && grammar.source.cite(ruleOf(grammar, item).at), state !== NONE && `in state ${state}`]
    .filter(Boolean)
    .join(', ');
  return [line`  ${labels.item(item)}  ${styled('dim', place)}`, ...(remark.length > 0 ? [line`      ${remark}`] : [])];
}

export function abridged<Link>(chain: readonly Link[], lines: (link: Link, index: number) => Line[]): Line[] {
  const skipped = chain.length - LONGEST_CHAIN;
  return chain.flatMap((each, index) => {
    if (index < LONGEST_CHAIN / 2 || index >= LONGEST_CHAIN / 2 + skipped) return lines(each, index);
    return index === LONGEST_CHAIN / 2 ? [styled('dim', `  ⋮ ${skipped} more`)] : [];
  });
}

export function firstChainLines(labels: Labels, chain: readonly ItemId[]): Line[] {
  const { grammar } = labels;
  return abridged(chain, (item) => {
    const { lhs, rhs } = ruleOf(grammar, item);
    const skipped = rhs.slice(0, dotOf(grammar, item));
    const since = skipped.length > 0 && line`, since ${labels.symbols(skipped, 8)} can be empty`;
    return link(labels, item, line`${labels.symbol(lhs)} can begin with ${labels.symbol(grammar.items[item])}${since}`);
  });
}

export function followChainLines(labels: Labels, chain: readonly Use[], token: SymbolId): Line[] {
  const { grammar } = labels;
  return abridged(chain, ({ item, state }, index) => {
    const [used, lhs] = [grammar.items[item], ruleOf(grammar, item).lhs].map((symbol) => labels.symbol(symbol));
    const rest = restOf(grammar, item + 1);
    const since = rest.length > 0 && line`, since ${labels.symbols(rest, 8)} can be empty`;
    if (index < chain.length - 1)
      return link(labels, item, line`${used} ends ${lhs}${since}, so what follows ${lhs} follows ${used}`, state);
    const [next, ...deeper] = firstChain(grammar, [item + 1], token);
    if (next === undefined)
      return link(labels, item, line`${used} is the whole input${since}, so ${labels.symbol(token)} follows it`, state);
    const between = rest.slice(0, next - item - 1);
    const remark = line`${labels.symbol(grammar.items[next])} comes after ${used}${between.length > 0 && line`, since ${labels.symbols(between, 8)} can be empty`}`;
    return [...link(labels, item, remark, state), ...firstChainLines(labels, deeper)];
  });
}

export function whyInFirst(labels: Labels, nonterminal: SymbolId, token: SymbolId): Line[] {
  const { grammar } = labels;
  const chain = firstChain(
    grammar,
    grammar.rulesOf[nonterminal].map((rule) => grammar.rules[rule].firstItem),
    token,
  );
  const claim = line`${labels.symbol(token)} is ${chain.length === 0 && 'not '}in FIRST(${labels.symbol(nonterminal)})`;
  return chain.length === 0
    ? [line`${claim}: none of its rules can begin with it.`]
    : [line`${claim}:`, ...firstChainLines(labels, chain)];
}

export function whyInFollow(labels: Labels, nonterminal: SymbolId, token: SymbolId): Line[] {
  const { grammar } = labels;
  const claim = (isIn: boolean): Line =>
    line`${labels.symbol(token)} is ${!isIn && 'not '}in FOLLOW(${labels.symbol(nonterminal)})`;
  if (nonterminal === grammar.rules[0].lhs && token === grammar.end)
    return [line`${claim(true)}: that is the start symbol.`];
  const chain = followChain(grammar, inGrammar(grammar), [0], nonterminal, token);
  return chain
    ? [line`${claim(true)}:`, ...followChainLines(labels, chain, token)]
    : [line`${claim(false)}: no rule lets it come right after.`];
}

export function whyNullable(labels: Labels, nonterminal: SymbolId): Line[] {
  const { grammar } = labels;
  const nullable = nullableOf(grammar);
  if (!nullable[nonterminal]) {
    const obstacles = abridged(grammar.rulesOf[nonterminal], (rule) => {
      const { rhs, firstItem } = grammar.rules[rule];
      const dot = rhs.findIndex((symbol) => !nullable[symbol]);
      return link(labels, firstItem + dot, line`${labels.symbol(rhs[dot])} is never empty`);
    });
    return [line`${labels.symbol(nonterminal)} is not nullable:`, ...obstacles];
  }
  const needed = new Set([nonterminal]);
  for (const symbol of needed) for (const part of grammar.rules[shortestOf(grammar).rule[symbol]].rhs) needed.add(part);
  const rules = abridged([...needed], (symbol) => [concat('  ', labels.rule(shortestOf(grammar).rule[symbol]))]);
  return [line`${labels.symbol(nonterminal)} is nullable, by these rules:`, ...rules];
}

export function inState(state: number): Line {
  return line`state ${stateLabel(state)}`;
}
