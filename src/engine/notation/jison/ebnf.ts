// Jison's %ebnf. Every repetition, option and choice gets a nonterminal of its own, even where two are written alike.

import { getOrAdd, groupBy } from '../../support/cache.js';
import type { Reporter } from '../../support/diagnostic.js';
import type { DraftRule } from '../draft.js';
import { isSymbol } from '../word-queue.js';
import type { YaccExtension } from '../yacc/extension.js';
import type { YaccScanner } from '../yacc/scanner.js';
import type { Entry, YaccSymbols } from '../yacc/symbols.js';

const DEEPEST = 200;

export class JisonExtension implements YaccExtension {
  private readonly scanner: YaccScanner;
  private readonly symbols: YaccSymbols;
  private readonly reporter: Reporter;
  private readonly isEbnf: boolean;
  private readonly helperRules = new Map<Entry, DraftRule[]>();
  /** A helper with a label is known by that, and the last one's rules count. */
  private readonly labelled = new Map<string, Entry>();

  constructor(scanner: YaccScanner, symbols: YaccSymbols, reporter: Reporter, isEbnf: boolean) {
    this.scanner = scanner;
    this.symbols = symbols;
    this.reporter = reporter;
    this.isEbnf = isEbnf;
  }

  readSymbols(depth = 0): Entry[] | undefined {
    const { scanner } = this;
    const word = scanner.peek();
    if (this.isEbnf && (isSymbol(word) || word.text === '(')) return this.readTerm(depth);
    const isOwn = /^(?:[|;:]|%%)$/.test(word.text) || (this.isEbnf && /^[)*+?]$/.test(word.text));
    if (word.kind !== 'mark' || isOwn) return undefined;
    const hint = /[()*+?]/.test(word.text) ? 'a line %ebnf makes it notation' : 'quote it for a token';
    if (word.text !== '\\')
      this.reporter.warnOnce('read-as-the-tool-does', `Jison passes over a bare ${word.text}; ${hint}`, word.at);
    scanner.next();
    return [];
  }

  private readTerm(depth: number): Entry[] {
    const { scanner } = this;
    const first = scanner.next();
    const choices = first.text === '(' ? this.readChoices(first.at, depth + 1) : [[this.symbols.use(first)]];
    const hasMark = (): boolean => scanner.peek().kind === 'mark' && /^[*+?]$/.test(scanner.peek().text);
    const once = choices.length > 1 ? [this.helper(first.at, () => choices, !hasMark())] : choices[0];
    if (!hasMark()) return once;
    const { text: mark } = scanner.next();
    return [
      this.helper(first.at, (self) => (mark === '?' ? [[], once] : [mark === '*' ? [] : once, [self, ...once]]), true),
    ];
  }

  private readChoices(open: number, depth: number): Entry[][] {
    const { scanner, reporter } = this;
    if (depth > DEEPEST) reporter.fatal(`brackets nest more than ${DEEPEST} deep`, open);
    const choices: Entry[][] = [];
    do {
      const symbols: Entry[] = [];
      for (let more = this.readSymbols(depth); more; more = this.readSymbols(depth)) {
        symbols.push(...more);
        scanner.take('label');
      }
      choices.push(symbols);
    } while (scanner.take('|'));
    if (scanner.next().text !== ')') reporter.fatal('this ( is never closed', open);
    return choices;
  }

  private helper(at: number, sidesOf: (self: Entry) => Entry[][], mayHaveLabel: boolean): Entry {
    const { scanner, symbols, reporter } = this;
    const make = (): Entry => symbols.addHelper(reporter.source.text.slice(at, scanner.end), at);
    const next = scanner.peek();
    const lhs = mayHaveLabel && next.kind === 'label' ? getOrAdd(this.labelled, next.text, make) : make();
    this.helperRules.set(
      lhs,
      sidesOf(lhs).map((rhs) => ({ lhs, rhs, at })),
    );
    return lhs;
  }

  /** Jison numbers the rules of one nonterminal together. */
  complete(rules: DraftRule[]): DraftRule[] {
    return [...groupBy(rules, ({ lhs }) => lhs).values(), ...this.helperRules.values()].flat();
  }
}
