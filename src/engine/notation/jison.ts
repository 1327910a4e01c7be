import { readFlexFile } from '../lexer/flex/file.js';
import type { Reporter } from '../support/diagnostic.js';
import { quoted, unescaped } from '../support/escapes.js';
import { blanked, type Source } from '../support/source.js';
import type { Draft } from './draft.js';
import type { Notation } from './notation.js';
import type { Word } from './word-queue.js';
import { readYacc } from './yacc/reader.js';

import { type Entry, YaccSymbols } from './yacc/symbols.js';

const LEX_START = /^[ \t]*%lex\b(?!-)/m;

function looksLikeJison({ name, text }: Source): boolean {
  return (LEX_START.test(text) && /\/lex\b/.test(text)) || (name.endsWith('.jison') && text.includes('%%'));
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

  protected override settleUndefined(entry: Entry): void {
    entry.role = 'token';
  }
}

function readJison(reporter: Reporter): Draft {
  const whole = reporter.source.text;
  const opening = LEX_START.exec(whole);
  const from = opening ? opening.index + opening[0].length : 0;
  const length = opening ? whole.slice(from).search(/^[ \t]*\/lex\b/m) : 0;
  if (length < 0) reporter.fatal('this %lex has no /lex at the start of a line', opening?.index ?? 0);
  const after = opening ? whole.indexOf('/lex', from + length) + '/lex'.length : 0;
  const scanner = opening
    ? readFlexFile(reporter, blanked(whole.slice(0, from)) + whole.slice(from, from + length), true)
    : undefined;
  const rest =
    whole.slice(0, opening?.index ?? 0) + blanked(whole.slice(opening?.index ?? 0, after)) + whole.slice(after);
  const extended = /^%ebnf\b/m.exec(rest);
  if (extended)
    reporter.fatal(
      "Jison's %ebnf is not read; write the repetitions as rules, or the grammar as an .ebnf file",
      extended.index,
    );
  const text = rest.replace(/^%(?:options|parse-param)\b.*/gm, blanked);
  const draft = readYacc(reporter, {
    code: 'javascript',
    text,
    symbols: new JisonSymbols(reporter),
  });
  return { ...draft, lexer: { scanner } };
}

export const jisonNotation: Notation<'jison'> = {
  name: 'jison',
  recognises: looksLikeJison,
  read: readJison,
  precedence: { terminal: 'firstWithPrecedence' },
  lexer: 'external',
};
