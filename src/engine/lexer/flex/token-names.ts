import { type Grammar, inputTerminals, NONE, type SymbolId } from '../../grammar/grammar.js';
import { getOrAdd } from '../../support/cache.js';
import { terminalsByName } from '../tokens.js';
import type { Value } from './expressions.js';

/** Finds the grammar's token for what a scanner's action returns. NONE is a token that the grammar does not have. */
export class TokenNames {
  private readonly grammar: Grammar;
  private readonly byIdentifier = new Map<string, SymbolId>([
    ['YYUNDEF', NONE],
    ['YYerror', NONE],
  ]);
  private readonly byCode = new Map<number, SymbolId>();
  private readonly known = new Map<string, { token?: SymbolId }>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.byIdentifier.set('YYEOF', grammar.end);
    for (const token of [grammar.end, ...inputTerminals(grammar)]) {
      const { identifier, name, spelling, code } = grammar.symbols[token];
      this.byIdentifier.set(identifier ?? name, token);
      const character =
        spelling !== undefined && [...spelling].length === 1 ? (spelling.codePointAt(0) as number) : undefined;
      if (character !== undefined && (identifier === undefined || !this.byCode.has(character)))
        this.byCode.set(character, token);
      if (code !== undefined) this.byCode.set(code, token);
    }
  }

  /** The scanner's name may have a prefix that the grammar's lacks, as with `%define api.token.prefix`. */
  named(name: string): SymbolId | undefined {
    return getOrAdd(this.known, name, () => {
      const shorter = Array.from(name.matchAll(/(?<=^[A-Za-z]+_|^[A-Za-z]+_[A-Za-z]+_)/g), ({ index }) =>
        name.slice(index),
      ).filter((rest) => /^[A-Z]/.test(rest));
      const candidates = /^YY(?!EOF|UNDEF|error)/.test(name) ? [name] : [name, ...shorter];
      return {
        token: candidates.map((candidate) => this.byIdentifier.get(candidate)).find((token) => token !== undefined),
      };
    }).token;
  }

  /** Undefined if the value does not tell. */
  returned(value: Value): SymbolId | undefined {
    if (typeof value === 'object') return this.named(value.name);
    if (typeof value === 'string')
      return terminalsByName(this.grammar).get(value) ?? (value === 'EOF' ? this.grammar.end : NONE);
    return value === undefined ? undefined : value <= 0 ? this.grammar.end : (this.byCode.get(value) ?? NONE);
  }
}
