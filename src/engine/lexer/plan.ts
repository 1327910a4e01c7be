// Joins all that is known about the tokens into one list of rules: overlays over a scanner, or else over the
// grammar's own patterns, spellings and guesses.
import { type Grammar, inputTerminals } from '../grammar/grammar.js';
import { type Diagnostic, Reporter } from '../support/diagnostic.js';
import type { Source } from '../support/source.js';
import { straightened } from '../support/typography.js';
import { suggestion } from '../support/words.js';
import { readOverlay } from './declarations.js';
import { type FlexFile, isFlexFile, readFlexFile } from './flex/file.js';
import { scannerRules } from './flex/scanner-rules.js';
import { guessRules } from './guess.js';
import { choice, exampleOf, isLiteral, literal, oneOf, WHITE_SPACE } from './pattern.js';
import { type LexerPlan, type LexRule, type Origin, type PatternDeclaration, SKIP, tokensOfRule } from './rules.js';
import { terminalsByName } from './tokens.js';

/** One character at a time, so that a token such as '\n' is as long and wins. */
const SKIP_WHITE_SPACE: LexRule = { pattern: oneOf(WHITE_SPACE), result: SKIP, written: '/\\s/', origin: 'default' };

/** Reads the lexer files at once, so that their faults are known, and leaves the rest until the plan is needed. */
export function planLexer(grammar: Grammar, sources: readonly Source[], diagnostics: Diagnostic[]): () => LexerPlan {
  const declared = declaredRules(grammar, grammar.lexer.patterns, 'declared', diagnostics);
  let overlay: LexRule[] = [];
  let { scanner } = grammar.lexer;
  for (const source of sources) {
    const reporter = new Reporter(source);
    if (isFlexFile(source.text)) {
      if (scanner) reporter.note('replaces', `this scanner replaces the one in ${scanner.reporter.source.baseName}`, 0);
      scanner = readFlexFile(reporter);
    } else {
      overlay = over(declaredRules(grammar, readOverlay(reporter), 'overlay', reporter.diagnostics), overlay);
    }
    for (const diagnostic of reporter.diagnostics) diagnostics.push(diagnostic);
  }
  return () => (scanner ? scannerPlan(grammar, scanner, overlay) : ownPlan(grammar, over(overlay, declared)));
}

/** The upper rules come first, and replace the lower ones for the same tokens. */
function over(upper: readonly LexRule[], lower: readonly LexRule[]): LexRule[] {
  const covered = new Set(upper.flatMap(tokensOfRule));
  return [...upper, ...lower.filter(({ result }) => result === SKIP || !covered.has(result as number))];
}

function isKeyword({ pattern, isAtEnd }: LexRule): boolean {
  return !isAtEnd && isLiteral(pattern) && /^\w+$/.test(exampleOf(pattern));
}

function ownPlan(grammar: Grammar, given: readonly LexRule[]): LexerPlan {
  const implied = over(given, grammar.lexer.isExternal ? guessRules(grammar) : spellingRules(grammar)).slice(
    given.length,
  );
  const winsTies = (rule: LexRule): boolean => rule.origin === 'spelling' || (given.length > 0 && isKeyword(rule));
  const overriding = given.filter(({ origin, pattern }) => origin === 'overlay' && isLiteral(pattern));
  const rules = new Set([...overriding, ...implied.filter(winsTies), ...given, ...implied, SKIP_WHITE_SPACE]);
  return {
    rules: [...rules],
    isExclusive: [false],
    isGuessed: implied.some(({ origin, result }) => origin === 'guessed' && result !== SKIP),
  };
}

function scannerPlan(grammar: Grammar, file: FlexFile, overlay: readonly LexRule[]): LexerPlan {
  const rules = scannerRules(file, grammar);
  const general = overlay.filter(({ pattern }) => !isLiteral(pattern));
  // An overlay's pattern for names must not take the scanner's keywords.
  const keywords =
    general.length > 0 && !file.isJison ? rules.filter((rule) => !rule.conditions && isKeyword(rule)) : [];
  return {
    rules: [
      ...overlay.filter((rule) => !general.includes(rule)),
      ...keywords.map((rule) => ({ ...rule, conditions: [0] })),
      ...general,
      ...rules,
    ],
    isExclusive: file.isExclusive,
    takesFirstMatch: file.isJison && !file.options.has('flex'),
  };
}

function declaredRules(
  grammar: Grammar,
  declarations: readonly PatternDeclaration[],
  origin: Origin,
  diagnostics: Diagnostic[],
): LexRule[] {
  return declarations.flatMap(({ name, ...declaration }): LexRule[] => {
    const terminals = terminalsByName(grammar);
    const result =
      name === undefined ? SKIP : (terminals.get(name) ?? terminals.get(name.replace(/^(['"<])(.+)['">]$/, '$2')));
    if (result !== undefined) return [{ ...declaration, result, origin }];
    const message = `${grammar.source.baseName} has no token ${name}${suggestion(name ?? '', terminals.keys())}`;
    diagnostics.push({ severity: 'error', message, place: declaration.place });
    return [];
  });
}

function spellingRules(grammar: Grammar): LexRule[] {
  return inputTerminals(grammar).flatMap((terminal): LexRule[] => {
    const { spelling, name } = grammar.symbols[terminal];
    if (!spelling) return [];
    const spellings = new Set([spelling, straightened(spelling), ...(/^<.+>$/.test(name) ? [name] : [])]);
    return [
      {
        pattern: choice([...spellings].map((text) => literal(text))),
        result: terminal,
        written: spelling,
        origin: 'spelling',
      },
    ];
  });
}
