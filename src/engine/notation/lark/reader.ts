import type { GrammarSymbol } from '../../grammar/grammar.js';
import { LarkLexer, type LarkTerminal } from '../../lexer/lark-lexer.js';
import type { WrittenLexer } from '../../lexer/lexer.js';
import { lengthRangeOf } from '../../lexer/pattern.js';
import { readWrittenLexer } from '../../lexer/written-lexers.js';
import type { Reporter } from '../../support/diagnostic.js';
import type { Source } from '../../support/source.js';
import { suggestion } from '../../support/words.js';
import { type Draft, helperName } from '../draft.js';
import type { Notation, ReadOptions } from '../notation.js';
import { RuleExpander, type Terminals } from './rules.js';
import { type Choice, type Definition, isTerminalName, LarkParser, type Statement, type Term } from './syntax.js';
import { importablePaths, importedRegex, type Regex, TerminalCompiler } from './terminals.js';

function looksLikeLark({ name, text }: Source): boolean {
  return (
    name.endsWith('.lark') ||
    (/^%(?:import [\w.]|ignore [A-Z_"/])|^[A-Z_]+(?:\.\d+)? ?: *\/.+\/\w*$/m.test(text) &&
      !/^%%/m.test(text) &&
      /^[?!]*[a-z_]\w*\s*:/m.test(text))
  );
}

const SIGNS = `. DOT , COMMA : COLON ; SEMICOLON + PLUS - MINUS * STAR / SLASH \\ BACKSLASH | VBAR ? QMARK ! BANG @ AT # HASH $ DOLLAR
  % PERCENT ^ CIRCUMFLEX & AMPERSAND _ UNDERSCORE < LESSTHAN > MORETHAN = EQUAL " DBLQUOTE ' QUOTE \` BACKQUOTE ~ TILDE ( LPAR ) RPAR
  { LBRACE } RBRACE [ LSQB ] RSQB`;
const BLANKS = new Map([
  ['\n', 'NEWLINE'],
  ['\r\n', 'CRLF'],
  ['\t', 'TAB'],
  [' ', 'SPACE'],
]);

/** The name that Lark gives a string in a rule. It breaks ties among terminals. */
function nameForString(text: string): string | undefined {
  const words = SIGNS.split(/\s+/);
  const sign = text.length === 1 ? words.indexOf(text) : -1;
  return (
    BLANKS.get(text) ??
    (sign >= 0 ? words[sign + 1] : /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text) ? text.toUpperCase() : undefined)
  );
}

/** The strings and patterns in a term, each with how deep Lark's tree has it. */
function literalsIn(term: Term, depth: number): [Term, number][] {
  if (term.kind === 'choice')
    return term.alternatives.flatMap(({ terms, hasAlias }) =>
      terms.flatMap((each) => literalsIn(each, depth + (hasAlias ? 3 : 2))),
    );
  if (term.kind === 'use') return term.operands.flatMap((each) => literalsIn(each, depth + 2));
  return 'body' in term ? literalsIn(term.body, depth + 1) : term.kind === 'name' ? [] : [[term, depth]];
}

interface Terminal {
  readonly symbol: GrammarSymbol;
  readonly regex?: Regex;
  readonly priority: number;
  readonly written: string;
}

const keyOf = ({ value, flags, isString }: Regex): string => `${isString ? '"' : '/'}${flags} ${value}`;

class LarkReader implements Terminals {
  private readonly reporter: Reporter;
  private readonly definitions = new Map<string, Definition>();
  private readonly imported = new Map<string, Regex>();
  private readonly compiler: TerminalCompiler;
  /** By Lark's name. */
  private readonly terminals = new Map<string, Terminal>();
  private readonly byRegex = new Map<string, Terminal>();
  private readonly ignored: string[] = [];
  private anonymousCount = 0;

  constructor(reporter: Reporter) {
    this.reporter = reporter;
    this.compiler = new TerminalCompiler(this.definitions, this.imported, reporter);
  }

  read({ limits, start: wanted }: ReadOptions): Draft {
    const { reporter } = this;
    const statements = new LarkParser(reporter).statements();
    for (const statement of statements.toSorted((a, b) => Number(b.kind === '%import') - Number(a.kind === '%import')))
      this.apply(statement);
    for (const { name, body, priority } of this.definitions.values()) {
      if (!isTerminalName(name.text)) continue;
      const regex = body || this.imported.has(name.text) ? this.compiler.named(name.text, name.at) : undefined;
      this.addTerminal(
        name.text,
        name.text,
        body ?? { at: name.at, end: name.at + name.text.length },
        regex,
        priority,
        name.at,
      );
    }
    const expander = new RuleExpander(this.definitions, this, reporter, limits);
    const rules = expander.rules();
    const start = expander.nonterminals.get('start') ?? rules[0]?.lhs ?? reporter.fatal('this grammar has no rules', 0);
    if (start.name !== 'start' && wanted === undefined)
      reporter.note(
        'several-start-symbols',
        'start',
        `no rule is called start, so the parse starts from ${start.name}; --start picks another`,
        start.at,
      );
    const used = new Set(rules.flatMap(({ rhs }) => rhs));
    return {
      convention: 'bison',
      terminals: Array.from(this.terminals.values(), ({ symbol }) => symbol)
        .filter((symbol) => used.has(symbol))
        .sort((a, b) => a.at - b.at),
      nonterminals: [...expander.nonterminals.values()],
      rules,
      start,
      directives: { defaultReductions: 'accepting' },
      lexer: { own: readWrittenLexer(reporter.source, (own) => this.lexerMaker(own, used), reporter.diagnostics) },
    };
  }

  private apply(statement: Statement): void {
    const { definitions, reporter } = this;
    if (statement.kind === '%import') this.import(statement);
    else if (statement.kind === '%ignore') this.ignore(statement.body);
    else {
      const { kind, definition } = statement;
      const { text, at } = definition.name;
      const earlier = definitions.get(text);
      if ((kind === 'define') === (earlier !== undefined))
        reporter.fatal(
          earlier
            ? `${text} is defined already, at ${reporter.source.cite(earlier.name.at)}`
            : `${text} is not defined before this ${kind}`,
          at,
          text.length,
        );
      definitions.set(
        text,
        kind === '%extend' && earlier && definition.body ? this.extended(earlier, definition.body) : definition,
      );
    }
  }

  private extended(definition: Definition, more: Choice): Definition {
    const { name, body } = definition;
    if (!body)
      return this.reporter.fatal(`%extend of an imported terminal is not read; write ${name.text} out`, more.at);
    const added = isTerminalName(name.text) ? [{ at: more.at, terms: [more] }] : more.alternatives;
    return { ...definition, body: { ...body, alternatives: [...added, ...body.alternatives] } };
  }

  private import({ path, name, alias }: Statement & { kind: '%import' }): void {
    const whole = `${path}.${name.text}`;
    const hint = /^(?:common|unicode)$/.test(path)
      ? `there is no ${whole}${suggestion(whole, importablePaths())}`
      : `only Lark's common and unicode are imported, and no other file is read; put the text of ${name.text} here`;
    this.imported.set(alias.text, importedRegex(whole) ?? this.reporter.fatal(hint, name.at, name.text.length));
    this.definitions.set(alias.text, { name: alias, parameters: [], priority: 0 });
  }

  private ignore(body: Choice): void {
    const [{ terms }, another] = body.alternatives;
    const named = !another && terms.length === 1 && terms[0].kind === 'name' ? terms[0].text : undefined;
    const text = named ?? `__IGNORE_${this.ignored.length}`;
    this.ignored.push(text);
    if (named === undefined)
      this.definitions.set(text, { name: { kind: 'name', text, at: body.at }, parameters: [], priority: 0, body });
    else this.pendingNames.push(terms[0]);
  }

  /** Terminals that %ignore names, which may be defined later. */
  private readonly pendingNames: Term[] = [];

  private addTerminal(
    identifier: string,
    name: string,
    { at, end }: Pick<Term, 'at' | 'end'>,
    regex: Regex | undefined,
    priority: number,
    place = at,
  ): void {
    const symbol = { name, identifier, at: place, spelling: regex?.isString ? regex.value : undefined };
    const terminal = {
      symbol,
      regex,
      priority,
      written: this.reporter.source.text.slice(at, end).replace(/\s*\n\s*/g, ' '),
    };
    this.terminals.set(identifier, terminal);
    if (regex) this.byRegex.set(keyOf(regex), terminal);
  }

  nameThoseIn(body: Choice): void {
    for (const [term] of literalsIn(body, 0).sort((a, b) => b[1] - a[1])) {
      const regex = this.compiler.regexOf(term);
      if (this.byRegex.has(keyOf(regex))) continue;
      const usual = regex.isString ? nameForString(regex.value) : undefined;
      const identifier = usual === undefined || this.terminals.has(usual) ? `__ANON_${this.anonymousCount++}` : usual;
      this.addTerminal(identifier, helperName(this.reporter.source.text.slice(term.at, term.end)), term, regex, 0);
    }
  }

  symbolFor(term: Term): GrammarSymbol {
    if (term.kind !== 'name')
      return (
        this.byRegex.get(keyOf(this.compiler.regexOf(term))) ??
        this.reporter.fatal('a template takes a symbol here', term.at)
      ).symbol;
    const { text, at } = term;
    const terminal = this.definitions.has(text) ? this.terminals.get(text) : undefined;
    return (
      terminal ??
      this.reporter.fatal(
        `the terminal ${text} is not defined${suggestion(text, this.definitions.keys())}`,
        at,
        text.length,
      )
    ).symbol;
  }

  private lexerMaker(reporter: Reporter, used: ReadonlySet<GrammarSymbol>): WrittenLexer['make'] {
    const compiler = new TerminalCompiler(this.definitions, this.imported, reporter);
    for (const term of this.pendingNames) compiler.regexOf(term);
    const ranked = [...this.terminals].flatMap(([name, { symbol, regex, priority, written }]) => {
      const isIgnored = this.ignored.includes(name);
      if (!regex || !(isIgnored || used.has(symbol))) return [];
      const pattern = compiler.patternOf(regex, symbol.at);
      const [least, width] = lengthRangeOf(pattern);
      if (least === 0) reporter.error(`${symbol.name} can match the empty text, which Lark refuses`, symbol.at);
      const terminal: LarkTerminal = {
        name,
        pattern,
        priority,
        flags: regex.flags,
        text: symbol.spelling,
        isIgnored,
        written,
        place: { source: reporter.source, at: symbol.at },
      };
      return [{ ...terminal, width, length: regex.length }];
    });
    ranked.sort(
      (a, b) => b.priority - a.priority || b.width - a.width || b.length - a.length || (a.name < b.name ? -1 : 1),
    );
    return (grammar, overlay, limits) => new LarkLexer(grammar, ranked, overlay, limits);
  }
}

export const larkNotation: Notation<'lark'> = {
  name: 'lark',
  recognises: looksLikeLark,
  read: (reporter, options) => new LarkReader(reporter).read(options),
  precedence: { terminal: 'last', settlesReductions: true },
  lexer: 'external',
  tool: { name: 'Lark', refusesReduceReduce: true, lookaheads: 'widened' },
};
