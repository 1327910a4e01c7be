// C's preprocessor, for one file: `#include` reads nothing.
import { constantOf } from '../arithmetic.js';
import type { OpenConditional } from '../syntax.js';
import { Cursor, Unreadable } from './cursor.js';
import { readExpression } from './expressions.js';
import { Expander, readMacro } from './macros.js';
import { Scope } from './scope.js';
import type { CodeWord } from './words.js';

interface Branching {
  readonly directive: CodeWord;
  isActive: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
  conditional?: OpenConditional;
}

export class Preprocessor {
  readonly expander = new Expander();
  private branchings: Branching[] = [];
  private readonly isReserved: (name: string) => boolean;
  private readonly isKnownUndefined: (name: string) => boolean;
  private readonly undefinedNames = new Set<string>();
  /** A conditional that has not yet left its mark on a word. */
  private unmarked?: OpenConditional;

  /** A reserved name keeps its meaning, whatever the file defines. */
  constructor(isReserved: (name: string) => boolean, isKnownUndefined: (name: string) => boolean) {
    this.isReserved = isReserved;
    this.isKnownUndefined = isKnownUndefined;
  }

  private get isActive(): boolean {
    return this.branchings.at(-1)?.isActive ?? true;
  }

  private get conditional(): OpenConditional | undefined {
    return this.branchings.at(-1)?.conditional;
  }

  /** Macros and open conditionals carry over from one call to the next. */
  process(words: readonly CodeWord[]): CodeWord[] {
    const pieces: CodeWord[][] = [];
    let code: CodeWord[] = [];
    for (let index = 0; index < words.length; ) {
      const word = words[index++];
      const isDirective = word.text === '#' && word.startsLine;
      const from = index;
      while (isDirective && index < words.length && !words[index].startsLine) index++;
      if (isDirective) {
        pieces.push(this.expander.expand(code));
        code = [];
        if (index > from) this.obey(words[from], words.slice(from + 1, index));
      } else {
        this.noteNames([word]);
        const conditional = this.conditional ?? this.unmarked;
        if (this.isActive) code.push(conditional ? { ...word, conditional } : word);
        if (this.isActive) this.unmarked = undefined;
      }
    }
    this.unmarked = undefined;
    return [...pieces, this.expander.expand(code)].flat();
  }

  /** For code that stands in none of the open conditionals. */
  processApart(words: readonly CodeWord[]): CodeWord[] {
    const open = this.branchings.splice(0);
    const result = this.process(words);
    this.branchings = open;
    return result;
  }

  get unclosed(): CodeWord[] {
    return this.branchings.map(({ directive }) => directive);
  }

  private noteNames(words: readonly CodeWord[]): void {
    for (const { kind, text } of words) if (kind === 'name') this.conditional?.names.add(text);
  }

  private obey(directive: CodeWord, words: readonly CodeWord[]): void {
    const name = words[0]?.text ?? '';
    if (/^(?:el)?if(?:n?def)?$|^else$/.test(directive.text)) {
      this.branch(directive, words);
    } else if (directive.text === 'endif') {
      const closed = this.branchings.pop()?.conditional;
      if (closed && closed !== this.conditional) this.unmarked = closed;
    } else if (directive.text === 'define') {
      // `#ifndef X` round `#define X` only gives a default.
      const isDefault = this.conditional?.macro === name;
      if (!isDefault) this.noteNames(words.slice(1));
      if (this.isActive && !this.isReserved(name))
        this.expander.macros.set(name, readMacro(words, isDefault ? undefined : this.conditional));
    } else if (directive.text === 'undef' && this.isActive) {
      this.expander.macros.delete(name);
      this.undefinedNames.add(name);
    }
  }

  private branch(directive: CodeWord, words: readonly CodeWord[]): void {
    const { text } = directive;
    if (text.startsWith('if'))
      this.branchings.push({ directive, isActive: false, isSettled: !this.isActive, conditional: this.conditional });
    const branching = this.branchings.at(-1);
    if (!branching) return;
    const noteUnknownMacro = (macro: string): void => {
      if (!this.undefinedNames.has(macro) && !this.isKnownUndefined(macro))
        branching.conditional ??= { place: directive, macro, names: new Set() };
    };
    const isDefined = (macro = ''): boolean => {
      const known = this.expander.macros.has(macro);
      if (!known) noteUnknownMacro(macro);
      return known;
    };
    const holds = (): boolean => {
      if (text.endsWith('def')) return isDefined(words[0]?.text) !== text.endsWith('ndef');
      return text === 'else' || this.evaluate(words, isDefined, noteUnknownMacro);
    };
    branching.isActive = !branching.isSettled && holds();
    branching.isSettled ||= branching.isActive;
  }

  private evaluate(
    words: readonly CodeWord[],
    isDefined: (macro?: string) => boolean,
    noteUnknownMacro: (macro: string) => void,
  ): boolean {
    const number = (word: CodeWord, holds: boolean): CodeWord => ({ ...word, kind: 'number', text: holds ? '1' : '0' });
    const tested: CodeWord[] = [];
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      const hasBrackets = words[index + 1]?.text === '(';
      if (word.text !== 'defined') tested.push(word);
      else {
        tested.push(number(word, isDefined(words[index + (hasBrackets ? 2 : 1)]?.text)));
        index += hasBrackets ? 3 : 1;
      }
    }
    const numbers = this.expander.expand(tested).map((word) => {
      if (word.kind !== 'name') return word;
      if (word.text !== 'true' && word.text !== 'false') noteUnknownMacro(word.text);
      return number(word, word.text === 'true');
    });
    try {
      return numbers.length > 0 && Boolean(constantOf(readExpression(new Cursor(numbers, new Scope('c')))));
    } catch (error) {
      if (error instanceof Unreadable) return false;
      throw error;
    }
  }
}
