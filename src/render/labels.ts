import {
  dotOf,
  type Grammar,
  type ItemId,
  isTerminal,
  NONE,
  type RuleId,
  ruleOf,
  type SymbolId,
} from '../engine/grammar/grammar.js';
import { quotedText } from '../engine/lexer/rule-set.js';
import { type Tokens, tokenText } from '../engine/lexer/tokens.js';
import { RULE_STEP } from '../engine/run/timeline.js';
import { plainTextOfToken } from '../engine/sentences.js';
import { hasOwnLexer, type Language } from '../engine/session.js';
import { atMost, shortened } from '../engine/support/words.js';
import { ACCEPT, type Action, isReduce, isShift, reducedRule } from '../engine/tables/action.js';
import type { Table } from '../engine/tables/table.js';
import { truncated, truncatedAtStart } from './text/layout.js';
import { concat, joined, type Line, line, type Piece, styled, widthOf } from './text/line.js';

const DOT = styled('marked', '•');
/** A rule may have thousands of symbols. Where it is only mentioned, this many are enough. */
export const MOST_SYMBOLS = 40;

export function stateLabel(state: number): Line {
  return styled('state', state);
}

/** `a, b or c`; past `most` entries, the rest are counted. */
export function series(entries: readonly Piece[], conjunction: 'and' | 'or', most = Infinity): Line {
  const shown = atMost(entries, most);
  return joined([joined(shown.slice(0, -1), ', '), shown.at(-1)], ` ${conjunction} `);
}

/** A stretch of tokens in the source's own text, on one line and at most about `most` characters long. */
export function excerpt({ source, starts, ends }: Tokens, [from, to]: readonly [number, number], most: number): string {
  if (from >= to) return '';
  return shortened(
    source.text.slice(starts[from], Math.min(ends[to - 1], starts[from] + 8 * most)).replace(/\s+/g, ' '),
    most,
  );
}

/** How the parts of one grammar are written. */
export class Labels {
  readonly grammar: Grammar;
  readonly kind: Table['kind'];
  readonly arrow: string;
  readonly derives: string;
  readonly empty: string;
  /** Present where it has a lexer of the user's, which says how tokens are typed. */
  readonly language?: Language;
  private readonly known: Line[] = [];

  constructor(grammar: Grammar, ascii: boolean, kind: Table['kind'] = 'lr', language?: Language) {
    this.language = language && hasOwnLexer(language) ? language : undefined;
    this.kind = kind;
    this.grammar = grammar;
    this.arrow = ascii ? '->' : '→';
    this.derives = ascii ? '=>' : '⇒';
    this.empty = ascii ? '%empty' : 'ε';
  }

  symbol(symbol: SymbolId): Line {
    if (symbol === NONE) return styled('error', '$undefined');
    this.known[symbol] ??= styled(
      isTerminal(this.grammar, symbol) ? 'terminal' : 'nonterminal',
      this.grammar.symbols[symbol].name,
    );
    return this.known[symbol];
  }

  symbols(symbols: readonly SymbolId[], most = Infinity): Line {
    const shown = symbols.slice(0, most).map((symbol) => this.symbol(symbol));
    return joined([...shown, symbols.length > most && styled('dim', '…')]);
  }

  symbolsOrEmpty(symbols: readonly SymbolId[], most = Infinity): Line {
    return symbols.length === 0 ? styled('dim', this.empty) : this.symbols(symbols, most);
  }

  /** `a, b or c`. */
  choices(symbols: readonly SymbolId[], most = Infinity): Line {
    return series(
      symbols.map((symbol) => this.symbol(symbol)),
      'or',
      most,
    );
  }

  rule(rule: RuleId, most = MOST_SYMBOLS): Line {
    const { lhs, rhs } = this.grammar.rules[rule];
    return line`${this.symbol(lhs)} ${this.arrow} ${this.symbolsOrEmpty(rhs, most)}`;
  }

  /** The right side of an item: up to its dot, and from there on. */
  itemParts(item: ItemId): [before: Line, after: Line] {
    const { rhs } = ruleOf(this.grammar, item);
    const dot = dotOf(this.grammar, item);
    return [
      joined([dot > MOST_SYMBOLS && styled('dim', '…'), this.symbols(rhs.slice(Math.max(0, dot - MOST_SYMBOLS), dot))]),
      joined([DOT, this.symbols(rhs.slice(dot, dot + MOST_SYMBOLS + 1), MOST_SYMBOLS)]),
    ];
  }

  /** If it must be cut to fit, the dot and the symbol after it stay in sight. */
  item(item: ItemId, width = Infinity): Line {
    const { lhs, rhs } = ruleOf(this.grammar, item);
    const dot = dotOf(this.grammar, item);
    const head = line`${this.symbol(lhs)} ${this.arrow}`;
    const [before, after] = this.itemParts(item);
    const whole = joined([head, before, after]);
    if (widthOf(whole) <= width) return whole;
    const needed = Math.min(widthOf(after), widthOf(this.symbols(rhs.slice(dot, dot + 1))) + 4) + 1;
    const headRoom = Math.max(width >> 2, width - needed - Math.min(widthOf(before), 12) - 1);
    const shortHead = concat(truncated(this.symbol(lhs), headRoom - this.arrow.length - 1), ` ${this.arrow}`);
    return truncated(
      joined([shortHead, truncatedAtStart(before, width - widthOf(shortHead) - needed - 1), after]),
      width,
    );
  }

  /** A token of the input: its terminal, with its text where that says more. */
  token(tokens: Tokens, index: number): Line {
    const symbol = tokens.symbols[index];
    const text = shortened(tokenText(tokens, index), 24);
    if (symbol === NONE) return styled('error', `"${text}"`);
    return joined([this.symbol(symbol), this.addsToName(symbol, text) && (/^["']/.test(text) ? text : `"${text}"`)]);
  }

  /** A token as one would type it, where the lexer gives a way and its name is not that already. */
  typed(symbol: SymbolId): Line {
    const text = this.language && plainTextOfToken(this.language, symbol);
    if (
      text === undefined ||
      (text === this.grammar.symbols[symbol].spelling && this.grammar.symbols[symbol].name.includes(text))
    )
      return this.symbol(symbol);
    const name = this.addsToName(symbol, text) && line` (${this.symbol(symbol)})`;
    return concat(styled('terminal', /^["']/.test(text) ? text : quotedText(text)), name);
  }

  addsToName(symbol: SymbolId, text: string): boolean {
    const { name, spelling } = this.grammar.symbols[symbol];
    return text !== '' && text !== spelling && text.toLowerCase() !== name.toLowerCase();
  }

  /** Where an action is taken: a state, or under LL(1) the nonterminal on top of the stack. */
  place(state: number): Line {
    return { lr: () => line`state ${stateLabel(state)}`, ll: () => line`the row of ${this.symbol(state)}` }[
      this.kind
    ]();
  }

  action(action: Action, kind: Table['kind'] = this.kind): Line {
    if (isShift(action)) return line`shift to ${stateLabel(action)}`;
    if (isReduce(action)) return line`${RULE_STEP[kind]} ${this.rule(reducedRule(action))}`;
    return concat(action === ACCEPT ? 'accept' : 'error');
  }
}
