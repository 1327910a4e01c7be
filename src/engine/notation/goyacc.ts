import type { Reporter } from '../support/diagnostic.js';
import { blanked, type Source } from '../support/source.js';
import { countInTurn } from './counts.js';
import type { Draft } from './draft.js';
import type { Notation } from './notation.js';
import type { Word } from './word-queue.js';
import { readYacc } from './yacc/reader.js';

import { type Entry, YaccSymbols } from './yacc/symbols.js';

/** A Go package clause, which unlike Java's has no semicolon, before the rules. */
function looksLikeGoyacc({ text }: Source): boolean {
  const separator = text.search(/^%%/m);
  return separator >= 0 && /^(?:%\{)?[ \t]*package[ \t]+\w+[ \t]*(?:\/\/.*)?$/m.test(text.slice(0, separator));
}

/** In goyacc both kinds of quote make the same token, of any length. */
class GoyaccSymbols extends YaccSymbols {
  override mention(word: Word): Entry {
    if (word.kind !== 'character' && word.kind !== 'string') return super.mention(word);
    const inner = word.text.slice(1, -1);
    const isOne = /^(?:\\.|[^'])$/u.test(inner) || (word.kind === 'character' && inner.startsWith('\\'));
    return super.mention(isOne ? { ...word, kind: 'character' } : { ...word, kind: 'string', text: `"${inner}"` });
  }
}

function readGoyacc(reporter: Reporter): Draft {
  // %error lines choose error messages, and have a colon in them that is no rule's.
  const text = reporter.source.text.replace(/^%error\s.*/gm, blanked);
  const draft = readYacc(reporter, { code: 'c', text, symbols: new GoyaccSymbols(reporter) });
  return { ...draft, directives: { ...draft.directives, keepsUnreachableStates: true } };
}

export const goyaccNotation: Notation<'goyacc'> = {
  name: 'goyacc',
  recognises: looksLikeGoyacc,
  read: readGoyacc,
  precedence: { terminal: 'last' },
  lexer: 'external',
  tool: { name: 'goyacc', count: countInTurn, settlesInTurn: 'actions', lookaheads: 'lost' },
};
