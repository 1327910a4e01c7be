import type { Associativity, ConflictCell, Directives } from '../../grammar/grammar.js';
import { lazy } from '../../support/cache.js';
import type { Reporter } from '../../support/diagnostic.js';
import type { Source } from '../../support/source.js';
import { counted } from '../../support/words.js';
import { countInTurn } from '../counts.js';
import type { Draft } from '../draft.js';
import type { Notation, ReadOptions } from '../notation.js';
import { Instantiator, libraryOf } from '../parameterised.js';
import { isSymbol, type Word } from '../word-queue.js';
import { type Entry, resolved, YaccSymbols } from '../yacc/symbols.js';
import { RuleReader } from './rules.js';
import { MenhirWords } from './words.js';

const library = lazy(() =>
  libraryOf(`
    midrule(X): X
    embedded(X): X
    option(X): | X
    boption(X): | X
    loption(X): | X
    inline ioption(X): | X
    list(X): | X list(X)
    nonempty_list(X): X | X nonempty_list(X)
    separated_nonempty_list(S,X): X | X S separated_nonempty_list(S,X)
    inline separated_list(S,X): loption(separated_nonempty_list(S,X))
    inline pair(X,Y): X Y
    inline separated_pair(X,S,Y): X S Y
    inline preceded(A,X): A X
    inline terminated(X,B): X B
    inline delimited(A,X,B): A X B
    inline endrule(X): X
    inline anonymous(X): X
    inline rev(X): X
    inline flatten(X): X
    inline append(X,Y): X Y`),
);

/** By its name, or by OCaml in its prologue or its declarations. */
function looksLikeMenhir({ name, text }: Source): boolean {
  if (name.endsWith('.mly')) return true;
  const separator = text.search(/^%%/m);
  if (separator < 0 || !text.includes('%start')) return false;
  return /^%start\s*<|^(?:%\{)?[ \t]*open [A-Z][\w.]*[ \t;]*$|^%type\s*<(?:[\w.]+ (?:list|option)|unit|[A-Z]\w*\.[a-z]\w*)>/m.test(
    text.slice(0, separator),
  );
}

/** A token keeps its name, and its alias is only how it is spelt. */
class MenhirSymbols extends YaccSymbols {
  override setAlias(entry: Entry, word: Word): void {
    const { name } = entry;
    super.setAlias(entry, word);
    entry.name = name;
  }
}

class MenhirReader {
  private readonly reporter: Reporter;
  private readonly words: MenhirWords;
  private readonly rules: RuleReader;
  private readonly symbols: YaccSymbols;
  private readonly instantiator: Instantiator;
  private readonly starts: Word[] = [];
  private readonly isStartGiven: boolean;
  private level = 0;

  constructor(reporter: Reporter, { limits, start }: ReadOptions) {
    this.isStartGiven = start !== undefined;
    this.reporter = reporter;
    this.words = new MenhirWords(reporter);
    this.rules = new RuleReader(this.words);
    this.symbols = new MenhirSymbols(reporter);
    this.instantiator = new Instantiator(library(), this.symbols, reporter, limits);
  }

  read(directives: Directives): Draft {
    const { words, symbols, reporter, instantiator } = this;
    if (words.peek().kind === 'name' && words.peek().at === 0) words.complain('a declaration; put a title in (* *)');
    while (!words.take('%%')) this.readDeclaration();
    while (!words.isAtEnd && words.peek().text !== '%%') instantiator.define(...this.rules.readRule());
    const [first, ...others] = this.starts;
    const start = symbols.use(first ?? reporter.fatal('this grammar has no %start', 0));
    if (others.length > 0 && !this.isStartGiven) {
      const message = `each start symbol has a parser of its own here, and this is that of ${first.text}; --start ${others[0].text} picks another`;
      reporter.note('several-start-symbols', 'start', message, others[0].at);
    }
    const rules = instantiator.complete([]);
    const { terminals, nonterminals } = symbols.finish();
    reporter.throwIfFailed();
    if (!nonterminals.includes(start))
      reporter.fatal(`the start symbol ${start.name} must have rules that are not inline`, first.at);
    return {
      convention: 'bison',
      terminals,
      nonterminals,
      rules: rules.map((rule) => ({ ...rule, rhs: rule.rhs.map(resolved) })),
      start,
      otherStarts: others.map((word) => symbols.use(word)),
      end: symbols.end,
      error: symbols.error,
      directives: { ...directives, lacksEndMarker: true },
    };
  }

  private readDeclaration(): void {
    const { words, symbols } = this;
    if (words.take(';') || (words.peek().kind === 'prologue' && words.next())) return;
    const { text, at } =
      words.peek().kind === 'directive' ? words.next() : words.complain('a declaration, or the %% before the rules');
    if (words.peek().kind === 'tag') words.next();
    const precedence = /^%(?:left|right|nonassoc)$/.test(text)
      ? { level: ++this.level, associativity: text.slice(1) as Associativity, at }
      : undefined;
    if (!precedence && !/^%(?:token|start|type|parameter|attribute|on_error_reduce)$/.test(text))
      this.reporter.fatal(`${text} is no declaration of Menhir's`, at);
    while (isSymbol(words.peek()) || words.take(',')) {
      if (!isSymbol(words.peek())) continue;
      const { word } = this.rules.readActual();
      if (precedence) symbols.setPrecedence(symbols.as('token', word), precedence, word);
      else if (text === '%start') this.starts.push(word);
      else if (text === '%token') this.readToken(word);
    }
  }

  private readToken(word: Word): void {
    const token = this.symbols.declareToken(word);
    if (this.words.peek().kind === 'string') this.symbols.setAlias(token, this.words.next());
  }
}

function countStates(cells: readonly ConflictCell[]): string {
  const statesWith = (holds: (cell: ConflictCell) => boolean): number =>
    new Set(cells.filter(holds).map(({ state }) => state)).size;
  const [shifting, reducing] = [statesWith(({ shifts }) => shifts), statesWith(({ rules }) => rules.length > 1)];
  return `counts states, and this automaton has ${counted(shifting, 'state')} with shift/reduce and ${reducing} with reduce/reduce`;
}

/** IELR(1) parses as canonical LR(1) does, which is what Menhir's own construction aims at. */
export const menhirNotation: Notation<'menhir'> = {
  name: 'menhir',
  recognises: looksLikeMenhir,
  read: (reporter, options) =>
    new MenhirReader(reporter, options).read({
      method: 'ielr',
      defaultReductions: 'unanimous',
      hasEndOfStreamConflicts: true,
    }),
  precedence: { terminal: 'last', needsAgreement: true },
  lexer: 'external',
  tool: { name: 'Menhir', count: countStates, mergesStates: true },
};

function readOcamlyacc(reporter: Reporter, options: ReadOptions): Draft {
  const draft = new MenhirReader(reporter, options).read({
    defaultReductions: 'unanimous',
    keepsUnreachableStates: true,
  });
  // The token EOF has the code of the end marker.
  for (const token of draft.terminals) if (token.name === 'EOF') token.fallback = draft.end;
  return draft;
}

/** Its files are Menhir's too, so only --notation asks for it. */
export const ocamlyaccNotation: Notation<'ocamlyacc'> = {
  name: 'ocamlyacc',
  recognises: () => false,
  read: readOcamlyacc,
  precedence: { terminal: 'last' },
  lexer: 'external',
  tool: { name: 'ocamlyacc', count: countInTurn, settlesInTurn: 'actions', reducesPastNonassoc: 'always' },
};
