// The numbers by which a scanner and a Bison parser speak of tokens, and the names for those.
import { type Grammar, inputTerminals, NONE, type SymbolId } from '../../grammar/grammar.js';
import type { Expression } from '../../interpreter/syntax.js';
import { INT } from '../../interpreter/types.js';
import { cached } from '../../support/cache.js';
import type { Place } from '../../support/diagnostic.js';

/** POSIX's code for `error`. The named tokens come after it. */
const ERROR_CODE = 256;
/** The types through which a C++ scanner passes a token's code. */
const CODE_TYPES = /^(?:symbol_type|token_type|token_kind_type|yytokentype|\w*token_kind_t)$/;

export class TokenCodes {
  private readonly grammar: Grammar;
  private readonly byName = new Map<string, number>();
  private readonly symbols: SymbolId[] = [];
  private readonly largeCodes = new Map<number, SymbolId>();
  private readonly codes = new Map<SymbolId, number>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    const { tokenPrefix = '', apiPrefix = 'YY', hasRawTokens } = grammar.directives;
    const tokens = inputTerminals(grammar);
    const fixed = new Map(tokens.map((token) => [token, hasRawTokens ? token : this.fixedCode(token)]));
    let last = [...fixed.values()].reduce((most: number, code) => Math.max(most, code ?? 0), ERROR_CODE);
    const errorCode = hasRawTokens ? grammar.error : [...fixed.values()].includes(ERROR_CODE) ? ++last : ERROR_CODE;
    const undefinedCode = hasRawTokens ? grammar.error + 1 : ++last;
    for (const [suffix, code] of Object.entries({ EOF: 0, error: errorCode, UNDEF: undefinedCode }))
      for (const prefix of ['YY', apiPrefix]) this.byName.set(tokenPrefix + prefix + suffix, code);
    if (grammar.error !== NONE) this.assign(grammar.error, errorCode);
    for (const token of [grammar.end, ...tokens]) {
      const code = token === grammar.end ? 0 : (fixed.get(token) ?? ++last);
      const { identifier, name } = grammar.symbols[token];
      this.assign(token, code);
      this.byName.set(tokenPrefix + (identifier ?? name), code);
    }
  }

  /** Outside yacc, a terminal that is one character has the code of that. */
  private fixedCode(token: SymbolId): number | undefined {
    const { code, identifier, spelling = '', name } = this.grammar.symbols[token];
    const isCharacter =
      identifier === undefined &&
      spelling.length === 1 &&
      !(name.startsWith('"') && this.grammar.notation.lexer !== 'spelling');
    return code ?? (isCharacter ? spelling.charCodeAt(0) : undefined);
  }

  private assign(token: SymbolId, code: number): void {
    this.codes.set(token, code);
    if (code < 1 << 16) this.symbols[code] = token;
    else this.largeCodes.set(code, token);
  }

  /** NONE for a code that the grammar does not have. */
  symbolOf(code: number): SymbolId {
    return code <= 0 ? this.grammar.end : (this.symbols[code] ?? this.largeCodes.get(code) ?? NONE);
  }

  codeOf(token: SymbolId): number | undefined {
    return this.codes.get(token);
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  named(name: string, place: Place): Expression | undefined {
    const value = this.byName.get(name);
    return value === undefined ? undefined : { form: 'number', place, value, type: INT, isToken: true };
  }

  /** The token that a name would be without a prefix that the grammar does not declare, or with one. */
  resembling(name: string): number | undefined {
    const shorter = Array.from(name.matchAll(/(?<=^[A-Za-z]+_|^[A-Za-z]+_[A-Za-z]+_)/g), ({ index }) =>
      name.slice(index),
    );
    const longer = [...this.byName.keys()].filter((known) => known.endsWith(`_${name}`));
    const candidates = [
      ...shorter.filter((rest) => /^[A-Z]/.test(rest)),
      ...(longer.length === 1 && /^[A-Z]/.test(name) ? longer : []),
    ];
    return candidates.map((candidate) => this.byName.get(candidate)).find((code) => code !== undefined);
  }

  /** Bison's constructors: `make_NUMBER(…)`, `symbol_type(code, …)`. */
  madeBy(name: string, values: readonly Expression[], place: Place): Expression | undefined {
    const isConstructor = name.startsWith('make_');
    const code = isConstructor
      ? this.named((this.grammar.directives.tokenPrefix ?? '') + name.slice(5), place)
      : CODE_TYPES.test(name)
        ? values[0]
        : undefined;
    const others = isConstructor ? values : values.slice(1);
    return (
      code && others.reduceRight((right: Expression, left): Expression => ({ form: 'comma', place, left, right }), code)
    );
  }
}

export const tokenCodesOf = cached((grammar: Grammar): TokenCodes => new TokenCodes(grammar));
