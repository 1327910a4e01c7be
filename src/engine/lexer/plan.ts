import { type Grammar, inputTerminals } from '../grammar/grammar.js';
import type { Diagnostic } from '../support/diagnostic.js';
import { straightened } from '../support/typography.js';
import { suggestion } from '../support/words.js';
import { choice, literal, oneOf, WHITE_SPACE } from './pattern.js';
import { type LexerPlan, type LexRule, type Origin, type PatternDeclaration, SKIP, tokensOfRule } from './rules.js';
import { terminalsByName } from './tokens.js';

/** One character at a time, so that a token such as '\n' is as long and wins. */
const SKIP_WHITE_SPACE: LexRule = { pattern: oneOf(WHITE_SPACE), result: SKIP, written: '/\\s/', origin: 'default' };

export function planLexer(grammar: Grammar, diagnostics: Diagnostic[]): LexerPlan {
  const declared = declaredRules(grammar, grammar.lexer.patterns, 'declared', diagnostics);
  return { rules: [...spellingRules(grammar, declared), ...declared, SKIP_WHITE_SPACE], isExclusive: [false] };
}

function declaredRules(
  grammar: Grammar,
  declarations: readonly PatternDeclaration[],
  origin: Origin,
  diagnostics: Diagnostic[],
): LexRule[] {
  const terminals = terminalsByName(grammar);
  return declarations.flatMap(({ name, ...declaration }): LexRule[] => {
    const result = name === undefined ? SKIP : terminals.get(name);
    if (result !== undefined) return [{ ...declaration, result, origin }];
    const message = `${grammar.source.baseName} has no token ${name}${suggestion(name ?? '', terminals.keys())}`;
    diagnostics.push({ severity: 'error', message, place: declaration.place });
    return [];
  });
}

/** A terminal for which none of the given rules has a pattern matches its own spelling. */
function spellingRules(grammar: Grammar, given: readonly LexRule[]): LexRule[] {
  const covered = new Set(given.flatMap(tokensOfRule));
  return inputTerminals(grammar).flatMap((terminal): LexRule[] => {
    const { spelling, name, at } = grammar.symbols[terminal];
    if (!spelling || covered.has(terminal)) return [];
    const spellings = new Set([spelling, straightened(spelling), ...(/^<.+>$/.test(name) ? [name] : [])]);
    const pattern = choice([...spellings].map((text) => literal(text)));
    return [
      { pattern, result: terminal, written: spelling, origin: 'spelling', place: { source: grammar.source, at } },
    ];
  });
}
