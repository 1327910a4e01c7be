// PLY's grammars: rules in the docstrings of the functions whose names begin with `p_`. PLY's manual, section 6.

import type { Associativity, RuleTraits } from '../grammar/grammar.js';
import { readPlyLexer } from '../lexer/ply/lexer.js';
import { type Member, memberOf, membersOf, PlyModule, whyNotKnown } from '../lexer/ply/module.js';
import { readWrittenLexer } from '../lexer/written-lexers.js';
import { lastNameOf, type PythonStatement, pythonNodesIn } from '../python/syntax.js';
import { Opaque, PythonFunction, type PythonObject, textsIn } from '../python/values.js';
import type { Reporter } from '../support/diagnostic.js';
import { quoted } from '../support/escapes.js';
import type { Source } from '../support/source.js';
import { listed } from '../support/words.js';
import type { Draft, DraftRule } from './draft.js';
import type { Notation, ReadOptions } from './notation.js';
import type { Word } from './word-queue.js';
import { type Entry, YaccSymbols } from './yacc/symbols.js';

function looksLikePly({ name, text }: Source): boolean {
  return /^[ \t]*def p_\w+ *\(/m.test(text) || name.endsWith('.py');
}

class PlySymbols extends YaccSymbols {
  /** The list of tokens is in another file. */
  lacksTokens = false;
  /** Taken for tokens, though they are named as rules are. */
  readonly doubtful: Entry[] = [];

  protected override settleUndefined(entry: Entry): void {
    if (this.lacksTokens) entry.role = 'token';
    else super.settleUndefined(entry);
    if (this.lacksTokens && !/\p{Lu}/u.test(entry.name)) this.doubtful.push(entry);
  }
}

/** `raise SyntaxError` starts a recovery, and any other exception ends the parse. */
function exitsOf(body: readonly PythonStatement[]): Pick<RuleTraits, 'exit' | 'otherEnds'> {
  const exitOf = (raised: PythonStatement): 'YYERROR' | 'YYABORT' =>
    pythonNodesIn(raised).some((node) => node.form === 'name' && node.name === 'SyntaxError') ? 'YYERROR' : 'YYABORT';
  const raises = pythonNodesIn(body).filter((node): node is PythonStatement => node.form === 'raise');
  const returns = pythonNodesIn(body).some(({ form }) => form === 'return');
  if (raises.length === 1 && body.includes(raises[0]) && !returns) return { exit: exitOf(raises[0]) };
  return raises.length > 0 ? { otherEnds: [...new Set(raises.map(exitOf))] } : {};
}

class PlyReader {
  private readonly reporter: Reporter;
  private readonly symbols: PlySymbols;
  private readonly rules: DraftRule[] = [];

  constructor(reporter: Reporter) {
    this.reporter = reporter;
    this.symbols = new PlySymbols(reporter, (name) => `'${name}' among the tokens`);
  }

  read(options: ReadOptions): Draft {
    const { reporter, symbols, rules } = this;
    const module = new PlyModule(reporter);
    const owner =
      module.ownerOf('p_') ??
      reporter.fatal(
        "this file has no rules of PLY's: no function in it has a name that begins with p_; a file with only a lexer goes after --lexer",
        0,
      );
    this.readTokens(owner);
    this.readPrecedence(memberOf(owner, 'precedence'));
    for (const member of membersOf(owner, 'p_').sort((a, b) => a.at - b.at))
      if (member.name !== 'p_error') this.readFunction(member);
    const [named = owner.find('start') ?? null, ...others] = new Set(
      module.keywordsOf('yacc', 'start').map((each) => each ?? owner.find('start') ?? null),
    );
    const start = typeof named === 'string' ? symbols.use(this.wordAt(named, 0)) : (rules[0]?.lhs as Entry | undefined);
    const { terminals, nonterminals } = symbols.finish();
    reporter.throwIfFailed();
    if (!start || start.role === 'token')
      return reporter.fatal(start ? `the start symbol ${start.name} has no rules` : 'this grammar has no rules', 0);
    const isOutside = named !== null && typeof named !== 'string';
    if (options.start === undefined && (isOutside || others.some((other) => other !== start.name)))
      reporter.note(
        'several-start-symbols',
        'start',
        `the start symbol ${isOutside ? 'is given from outside' : 'differs among the calls of yacc()'}, and is taken to be ${start.name}; --start picks another`,
        start.at,
      );
    for (const { cause, place } of module.foreignBases('p_')) reporter.note('assumption', cause, cause, place.at);
    this.noteRecovery(memberOf(owner, 'p_error'));
    this.warnOfDoubtful();
    const hasLexer = /^[ \t]*(?:def )?t_\w/m.test(reporter.source.text);
    return {
      convention: 'bison',
      terminals,
      nonterminals,
      rules,
      start,
      error: symbols.error,
      directives: { defaultReductions: 'accepting', keepsUnreachableStates: true },
      lexer: { own: hasLexer ? readWrittenLexer(reporter.source, readPlyLexer, reporter.diagnostics) : undefined },
    };
  }

  private noteRecovery(member?: Member): void {
    if (!(member?.value instanceof PythonFunction)) return;
    if (!pythonNodesIn(member.value.text.body).some((node) => node.form === 'call' && lastNameOf(node) === 'errok'))
      return;
    const message = 'p_error calls errok(), which is not followed: the real parser may go on past a syntax error';
    this.reporter.note('tool-differs', 'errok', message, member.at);
  }

  private warnOfDoubtful(): void {
    const { doubtful } = this.symbols;
    if (doubtful.length === 0) return;
    const names = listed(
      doubtful.map(({ name }) => name),
      'and',
      4,
    );
    this.reporter.warning(
      'read-as-token',
      `assumed to be ${doubtful.length > 1 ? 'tokens' : 'a token'}, for lack of rules in this file: ${names}; rules that the program imports or makes as it runs are not seen`,
      doubtful[0].at,
    );
  }

  /** A name that a string gives, at its first mention from an offset on. */
  private wordAt(text: string, from: number): Word {
    const { source } = this.reporter;
    const found = [`'${text}'`, `"${text}"`].map((each) => source.text.indexOf(each, from)).filter((at) => at >= 0);
    const at = found.length > 0 ? Math.min(...found) + 1 : from;
    return text.length === 1 && !/\w/.test(text)
      ? { kind: 'character', text: quoted(text, "'"), at }
      : { kind: 'name', text, at };
  }

  private readTokens(owner: PythonObject): void {
    const member = memberOf(owner, 'tokens');
    const names = textsIn(member?.value);
    this.symbols.lacksTokens = !names;
    for (const name of names ?? []) this.symbols.declareToken(this.wordAt(name, member?.at ?? 0));
  }

  private readPrecedence(member?: Member): void {
    const { symbols, reporter } = this;
    if (!member?.value) return;
    const lines = Array.isArray(member.value) ? member.value.map(textsIn) : [undefined];
    lines.forEach((line, index) => {
      const [associativity = '', ...names] = line ?? [];
      if (!/^(?:left|right|nonassoc)$/.test(associativity))
        reporter.fatal(whyNotKnown(member, "lines such as ('left', 'PLUS'), with a comma after each"), member.at);
      for (const word of names.map((name) => this.wordAt(name, member.at)))
        symbols.setPrecedence(
          symbols.as('token', word),
          { level: index + 1, associativity: associativity as Associativity, at: word.at },
          word,
        );
    });
  }

  private readFunction(member: Member): void {
    const { reporter } = this;
    const { value, name } = member;
    const doc = value instanceof PythonFunction ? (value.find('__doc__') ?? null) : value;
    if (doc instanceof Opaque) reporter.error(whyNotKnown({ ...member, value: doc }, 'a function'), member.at);
    if (!(value instanceof PythonFunction) || doc instanceof Opaque) return;
    if (typeof doc !== 'string')
      return void reporter.warning('read-as-the-tool-does', `${name} has no docstring, and so no rule`, member.at);
    const [first] = value.text.body;
    const from = (first?.form === 'expression' && first.value.form === 'constant' && first.value.at) || member.at;
    let [lhs, at]: [Entry | undefined, number] = [undefined, from];
    // The docstring's words are found again in the file, where escapes may have made it longer.
    const placed = (text: string): Word => {
      const found = reporter.source.text.indexOf(text, at);
      at = found >= 0 && found < from + 4 * doc.length ? found + text.length : at;
      return {
        kind: /^(['"]).+\1$/.test(text) ? 'character' : 'name',
        text,
        at: at === found + text.length ? found : at,
      };
    };
    for (const line of doc.split('\n')) {
      const words = (line.match(/\S+/g) ?? []).map(placed);
      if (words.length > 0) lhs = this.readRule(words, lhs, exitsOf(value.text.body));
    }
  }

  private readRule(
    words: readonly Word[],
    earlier: Entry | undefined,
    exits: Pick<RuleTraits, 'exit' | 'otherEnds'>,
  ): Entry | undefined {
    const { reporter, symbols } = this;
    const isAlternative = words[0].text === '|';
    if (isAlternative ? !earlier : !/^(?::|::=)$/.test(words[1]?.text ?? ''))
      return void reporter.error(
        isAlternative
          ? 'this alternative has no rule above it'
          : 'expected a name and then a colon, with a space on each side',
        words[0].at,
      );
    const lhs = isAlternative ? (earlier as Entry) : symbols.define(words[0]);
    const parts = words.slice(isAlternative ? 1 : 2);
    const ranking = parts.at(-2)?.text === '%prec' ? parts.splice(-2)[1] : undefined;
    const stray = parts.find(({ kind, text }) => kind === 'name' && !/^[\w-]+$/.test(text));
    if (stray)
      reporter.error(
        stray.text === '|'
          ? 'PLY takes each alternative on a line of its own'
          : `${stray.text} is no name; a literal is one character in quotes`,
        stray.at,
      );
    const precedenceSymbol = ranking && symbols.precedenceSymbolFor(ranking);
    if (!stray)
      this.rules.push({
        ...exits,
        lhs,
        rhs: parts.map((word) => symbols.use(word)),
        at: (parts[0] ?? words[0]).at,
        precedenceSymbol,
      });
    return lhs;
  }
}

export const plyNotation: Notation<'ply'> = {
  name: 'ply',
  recognises: looksLikePly,
  read: (reporter, options) => new PlyReader(reporter).read(options),
  precedence: { terminal: 'last', isMissingTokenLowest: true },
  lexer: 'external',
  tool: {
    name: 'PLY',
    count: () => 'may count more, since it counts by item',
    settlesInTurn: 'items',
    splitsByItemOrder: true,
    lookaheads: 'widened',
  },
};
