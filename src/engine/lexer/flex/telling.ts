// Tells the code in an action that is worth following from the code that only builds values.
import type { Library } from './library.js';
import { type Item, isName, wordsIn } from './syntax.js';

export interface Vocabulary {
  readonly library: Library;
  readonly conditionNames: readonly string[];
  readonly isJison: boolean;
  isTokenName(name: string): boolean;
}

export const DEEPEST_CALL = 4;
const TELLING =
  /^(?:return|break|continue|goto|throw|BEGIN|begin|REJECT|pushState|popState|less|more|(?:yy)?(?:input|unput)|yy(?:less|more|terminate|_push_state|_pop_state|pop_buffer_state))$/;

/**
 * Whether code can bear on the token or on the scanner. In a helper (`depth` above 0), a return counts only if it may
 * give a token, so that those that merely build values are not followed.
 */
export function isTelling(items: readonly Item[], vocabulary: Vocabulary, spent: { work: number }, depth = 0): boolean {
  const words = [...wordsIn(items)];
  spent.work += words.length >> 2;
  return words.some((word, at) => {
    if (depth > 0 && /^(?:return|break|continue|goto)$/.test(word))
      return word === 'return' && /^(?:'|yytext|[a-z]\w{0,4}$)/.test(words[at + 1] ?? '');
    if (
      TELLING.test(word) ||
      (isName(word) && (depth > 0 || words[at - 1] === '=') && vocabulary.isTokenName(word.replace(/^make_/, '')))
    )
      return true;
    if (depth > 0 && (word === 'exit' || (words[at + 1] === '=' && vocabulary.library.counters.has(word)))) return true;
    const helper = words[at + 1] === '(' && depth < DEEPEST_CALL ? vocabulary.library.helper(word) : undefined;
    return helper !== undefined && isTelling(helper.items, vocabulary, spent, depth + 1);
  });
}
