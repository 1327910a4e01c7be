import type { Precedence } from '../../grammar/grammar.js';
import { readJisonLexer } from '../../lexer/jison/file.js';
import type { WrittenLexer } from '../../lexer/lexer.js';
import { readWrittenLexer, scannerMaker } from '../../lexer/written-lexers.js';
import type { Reporter } from '../../support/diagnostic.js';
import { quoted, unescaped } from '../../support/escapes.js';
import { blanked, matchAt, type Source } from '../../support/source.js';
import type { Draft, DraftRule } from '../draft.js';
import type { Notation, ReadOptions } from '../notation.js';
import type { Word } from '../word-queue.js';
import { exitByReturn } from '../yacc/actions.js';
import type { YaccExtension } from '../yacc/extension.js';
import { readYacc } from '../yacc/reader.js';
import type { YaccScanner } from '../yacc/scanner.js';
import { type Entry, YaccSymbols } from '../yacc/symbols.js';
import { JisonExtension } from './ebnf.js';

const LEX_START = /^[ \t]*%lex\b(?!-)/m;

/** A file whose lexer is in another: it declares no tokens, and its actions are not C. */
function hasJavaScript(text: string): boolean {
  return (
    !/^\s*(?:%(?:token|term|union|type|language|define)\b|#\s*include|package\s)/m.test(text) &&
    /\byytext\.\w+\(|\byy\.[A-Za-z]|\$\$ *= *\[|\bvar \w+ *= *\$\d|\bconsole\.log\(/.test(text)
  );
}

function looksLikeJison({ name, text }: Source): boolean {
  return (
    (LEX_START.test(text) && /\/lex\b/.test(text)) ||
    ((name.endsWith('.jison') || /^%ebnf\b/m.test(text) || hasJavaScript(text)) && text.includes('%%'))
  );
}

/** In Jison quotes make no difference, and whatever has no rules is a token. */
class JisonSymbols extends YaccSymbols {
  override mention(word: Word): Entry {
    if (word.kind === 'name') return super.mention(word);
    const spelling = unescaped(word.text.slice(1, -1));
    const isName = /^[A-Za-z_][\w-]*$/.test(spelling);
    const entry = super.mention({ ...word, kind: 'name', text: isName ? spelling : quoted(spelling, "'") });
    if (!isName) Object.assign(entry, { spelling, identifier: undefined });
    return entry;
  }

  override takesAliases = false;

  /** The last line that names a token counts. */
  override setPrecedence(entry: Entry, precedence: Precedence): void {
    entry.precedence = precedence;
  }

  protected override settleUndefined(entry: Entry): void {
    entry.role = 'token';
  }
}

/** The lexer of a `%lex` section, and the text without that. */
function splitOffLexer(reporter: Reporter): { own?: WrittenLexer; rest: string } {
  const { source } = reporter;
  const { text } = source;
  const opening = LEX_START.exec(text);
  if (!opening) return { rest: text };
  const from = opening.index + opening[0].length;
  const closing =
    matchAt(/^[ \t]*\/lex\b/gm, text, from) ??
    matchAt(/\/lex\b/g, text, from) ??
    reporter.fatal('this %lex has no /lex', opening.index);
  const after = closing.index + closing[0].length;
  const section = blanked(text.slice(0, from)) + text.slice(from, closing.index);
  return {
    own: readWrittenLexer(source, (inner) => scannerMaker(readJisonLexer(inner, section)), reporter.diagnostics),
    rest: text.slice(0, opening.index) + blanked(text.slice(opening.index, after)) + text.slice(after),
  };
}

/** Jison passes over a directive that it does not know, with the rest of its line. */
function withoutDirectives(text: string, reporter: Reporter): string {
  return text.replace(/^%(?:options|parse-param)\b.*|^%ebnf\b|%(?:empty|precedence)\b.*/gm, (line, at: number) => {
    if (/^%(?:empty|precedence)\s*[^\s/]/.test(line))
      reporter.warning(
        'read-as-the-tool-does',
        `Jison does not know ${line.split(/\s/)[0]}, and passes over the rest of its line`,
        at,
      );
    return blanked(line);
  });
}

/** A `%{` with no `%}` after it is a stray sign, which Jison passes over, and a brace. So `%{ … }%` is an action. */
function withPlainBraces(text: string): string {
  const from = text.lastIndexOf('%}') + 1;
  return text.slice(0, from) + text.slice(from).replace(/(?<!%)%\{([\s\S]*?)\}%(?![%a-z])/g, ' {$1} ');
}

/** A `return` in a start rule that ends with the input changes no verdict, and is left to the usual steps. */
function withExits({ rules, start, directives }: Draft): Pick<Draft, 'rules' | 'directives'> {
  const isStartUsed = rules.some(({ rhs }) => rhs.includes(start));
  const isLast = ({ lhs, rhs }: DraftRule): boolean =>
    lhs === start && !isStartUsed && /^(?:EOF|END_?OF_?(?:FILE|INPUT))$/.test(rhs.at(-1)?.name ?? '');
  const ended = rules.map((rule) => ({
    ...rule,
    exit: undefined,
    otherEnds: undefined,
    ...(!isLast(rule) && exitByReturn(rule.action?.text)),
  }));
  // Only then does it bear on a verdict where the parser reduces by default.
  const mayEnd = ended.some(({ exit, otherEnds }) => exit ?? otherEnds);
  return {
    rules: ended,
    directives: { ...directives, keepsUnreachableStates: true, defaultReductions: mayEnd ? 'single' : undefined },
  };
}

function readJison(reporter: Reporter, { isLiteral }: ReadOptions): Draft {
  const { own, rest } = splitOffLexer(reporter);
  const symbols = new JisonSymbols(reporter);
  const extension = (scanner: YaccScanner): YaccExtension =>
    new JisonExtension(scanner, symbols, reporter, /^%ebnf\b/m.test(rest));
  const text = isLiteral
    ? rest.replace(/^%(?:options|parse-param)\b.*/gm, blanked)
    : withPlainBraces(withoutDirectives(rest, reporter));
  const draft = readYacc(reporter, { code: 'javascript', text, symbols, extension: isLiteral ? undefined : extension });
  // A %prec that names no ranked token is as good as none.
  for (const rule of draft.rules) if (!rule.precedenceSymbol?.precedence) rule.precedenceSymbol = undefined;
  return { ...draft, ...(!isLiteral && withExits(draft)), lexer: { own } };
}

export const jisonNotation: Notation<'jison'> = {
  name: 'jison',
  recognises: looksLikeJison,
  read: readJison,
  precedence: { terminal: 'firstWithPrecedence' },
  lexer: 'external',
  tool: { name: 'Jison', settlesInTurn: 'actions', lookaheads: 'shared', prefersFirstItem: true },
};
