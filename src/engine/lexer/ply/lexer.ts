// A PLY lexer. Its functions keep state in the module, so each scan begins with a fresh reading of the file.

import { type Grammar, NONE, type SymbolId } from '../../grammar/grammar.js';
import { pythonNodesIn } from '../../python/syntax.js';
import { Opaque } from '../../python/values.js';
import { type Diagnostic, Reporter } from '../../support/diagnostic.js';
import { quoted } from '../../support/escapes.js';
import { range } from '../../support/int-list.js';
import type { Limits } from '../../support/limits.js';
import type { Source } from '../../support/source.js';
import type { Task } from '../../support/task.js';
import { FirstMatchLexer } from '../first-match-lexer.js';
import { type LexerSettings, MATCHES_PER_PAUSE, type WrittenLexer } from '../lexer.js';
import { Matcher } from '../matcher.js';
import { exampleOf, literal } from '../pattern.js';
import type { Behaviour, RuleSet } from '../rule-set.js';
import { certainSymbol, winnerOf } from '../rule-set.js';
import { type FixedRule, type LexerPlan, type LexRule, SKIP } from '../rules.js';
import { shadowLints } from '../shadowing.js';
import { tokenLints } from '../token-lints.js';
import type { Tokens } from '../tokens.js';
import { ActionRunner } from './action.js';
import { type PlyFile, type PlyRule, readPlyFile } from './file.js';
import { memberOf, PlyModule } from './module.js';
import { PlyScan, symbolOfType } from './scan.js';
import { Surroundings } from './surroundings.js';

export function readPlyLexer(reporter: Reporter): WrittenLexer['make'] {
  const file = readPlyFile(reporter, new PlyModule(reporter));
  return (grammar, overlay, limits) => new PlyLexer(grammar, file, overlay, limits);
}

function rulesOf({ rules, literals, source, owner }: PlyFile, grammar: Grammar): LexRule[] {
  const place = { source, at: memberOf(owner, 'literals')?.at ?? 0 };
  return [
    ...rules.map((rule) =>
      rule.action
        ? rule
        : { ...rule, result: rule.type.startsWith('ignore_') ? SKIP : symbolOfType(grammar, rule.type) },
    ),
    ...[...new Set(literals)].map(
      (text): LexRule => ({
        pattern: literal(text),
        result: symbolOfType(grammar, text),
        written: quoted(text, "'"),
        origin: 'scanner',
        place,
      }),
    ),
  ];
}

class PlyLexer extends FirstMatchLexer {
  private readonly file: PlyFile;
  private readonly matcher: Matcher;
  private readonly runner: ActionRunner;
  private readonly surroundings: Surroundings;

  constructor(grammar: Grammar, file: PlyFile, overlay: readonly FixedRule[], limits: Limits) {
    super(grammar, overlay, rulesOf(file, grammar), limits);
    const literals = range(overlay.length + file.rules.length, this.rules.length);
    const groups = file.states.map(({ rules }, state) => [
      ...range(0, state === 0 ? overlay.length : 0),
      ...rules.map((rule) => rule + overlay.length),
      ...literals,
    ]);
    this.file = file;
    this.matcher = new Matcher(this.nfa, this.preferences('firstOfAll'), groups, Infinity);
    this.surroundings = new Surroundings(file, grammar.notation.name === 'ply' ? grammar.source : undefined);
    this.surroundings.forgetChanged(file);
    this.runner = new ActionRunner(file, new Opaque('it depends on the input'));
  }

  /** A function is tried in the state in which the lexer begins, which proves nothing if it looks at more than its token. */
  private behaviourOf(number: number, text?: string): Behaviour {
    const { action, type, result = NONE, written } = this.rules[number] as PlyRule;
    if (!action) return { symbols: [result], isComplete: true, stray: result === NONE ? (type ?? written) : undefined };
    const anything = new Opaque('it depends on the input');
    const outcomes = this.runner.explore({ action, type, value: text ?? anything, start: anything, end: anything });
    this.file.module.interpreter.journal.undo();
    const types = outcomes.map((outcome) => outcome.type);
    const symbols = outcomes.flatMap(({ type: given, halt }) =>
      given instanceof Opaque ? [] : given === undefined && !halt ? SKIP : symbolOfType(this.grammar, given),
    );
    const isSimple = !pythonNodesIn(action.text.body).some(
      (node) =>
        /^(?:if|while|for|conditional|try|unread)$/.test(node.form) ||
        (node.form === 'attribute' && node.name === 'type'),
    );
    const returnsOther = pythonNodesIn(action.text.body).some(
      (node) => node.form === 'return' && node.value.form === 'call',
    );
    const looksAtState = pythonNodesIn(action.text.body).some(
      (node) =>
        node.form === 'global' ||
        (node.form === 'attribute' && node.name === 'lexer') ||
        (node.form === 'name' && node.name === 'self'),
    );
    return {
      symbols: [...new Set(symbols)],
      isComplete:
        symbols.length === outcomes.length && !returnsOther && (isSimple || (text !== undefined && !looksAtState)),
      stray: types.length === 1 && symbols[0] === NONE && typeof types[0] === 'string' ? types[0] : undefined,
      complains: outcomes.some(({ halt }) => halt),
    };
  }

  protected describeRules(): Pick<
    RuleSet,
    'rules' | 'matcher' | 'conditionNames' | 'behaviourOf' | 'mayComeOtherwise'
  > {
    const { rules, matcher, file } = this;
    const mayReturn = file.states.some(({ onError, onEnd }) =>
      pythonNodesIn([onError?.text.body, onEnd?.text.body]).some(({ form }) => form === 'return'),
    );
    // Code that wraps the lexer may make tokens that no rule does.
    const isWrapped = this.surroundings.premises.length > 0 || /\bLexToken\(|\byield\b/.test(file.source.text);
    return {
      rules,
      matcher,
      conditionNames: file.states.map(({ name }) => name),
      behaviourOf: (rule, text) => this.behaviourOf(rule, text),
      mayComeOtherwise: () => mayReturn || isWrapped,
    };
  }

  /** With the words that the file spells, for a function that looks its text up. */
  override plan(): LexerPlan {
    const words = [
      ...new Set(
        Array.from(this.file.source.text.matchAll(/(?<=(['"]))\w+(?=\1)/g), ([word]) => [
          word,
          word.toLowerCase(),
        ]).flat(),
      ),
    ];
    const describe = (rule: LexRule, number: number): LexRule => {
      const certain = certainSymbol(this.behaviourOf(number));
      if (rule.result !== undefined || (certain !== undefined && certain !== NONE))
        return { ...rule, result: rule.result ?? certain };
      const texts = [exampleOf(rule.pattern), ...words].filter((text) => {
        const { rule: winner, isWhole } = winnerOf(this.ruleSet(), 0, text);
        return isWhole && winner === number;
      });
      const gives = texts.flatMap((text) =>
        this.behaviourOf(number, text).symbols.map((symbol: SymbolId) => [symbol, { text, isAssumed: false }] as const),
      );
      return { ...rule, gives: new Map(gives.filter(([symbol]) => symbol >= 0).reverse()) };
    };
    this.knownPlan ??= { rules: this.rules.map(describe).filter(({ result }) => result !== NONE) };
    return this.knownPlan;
  }

  private knownPlan?: LexerPlan;

  lints(): Diagnostic[] {
    return [...shadowLints(this.ruleSet()), ...tokenLints(this.ruleSet(), this.grammar)];
  }

  *tokenize(source: Source, settings: LexerSettings): Task<Tokens> {
    const reporter = new Reporter(this.file.source, 'bad-lexer');
    const file = readPlyFile(reporter, new PlyModule(reporter));
    const rules = [...this.rules.slice(0, this.overlayCount), ...rulesOf(file, this.grammar)];
    this.surroundings.forgetChanged(file);
    const scan = new PlyScan(file, this.grammar, rules, this.matcher, source, settings);
    for (const { place, cause } of this.surroundings.premises) scan.assumptions.addPremise(place, cause);
    while (scan.advance(MATCHES_PER_PAUSE >> 3)) yield scan.tokens.progress(source, this.limits);
    return scan.finish();
  }
}
