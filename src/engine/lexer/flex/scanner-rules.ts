// From the rules of a flex file to the rules of our lexer.
import { type Grammar, inputTerminals, NONE, type SymbolId } from '../../grammar/grammar.js';
import { getOrAdd } from '../../support/cache.js';
import { range } from '../../support/int-list.js';
import { DEFAULT_LIMITS } from '../../support/limits.js';
import { listed, shortened } from '../../support/words.js';
import { guessRules } from '../guess.js';
import { Matcher } from '../matcher.js';
import { exampleOf, mayBeginWith, oneOf, type Pattern } from '../pattern.js';
import { regexOf } from '../regex-writer.js';
import { type LexRule, type PlainRule, type Scan, SKIP } from '../rules.js';
import type { FlexFile, FlexRule } from './file.js';
import { Library } from './library.js';
import { type Path, type Reading, readAction, type Situation } from './paths.js';
import { endOfReadingOn } from './reading-on.js';
import { Obscure, type Statement } from './syntax.js';
import type { Vocabulary } from './telling.js';
import { TokenNames } from './token-names.js';

/** A way through an action with its token: SKIP if it gives none, and undefined if which one cannot be told. */
interface Option {
  readonly path: Path;
  readonly token: SymbolId | undefined;
}

interface Shared extends Vocabulary {
  readonly grammar: Grammar;
  readonly file: FlexFile;
  readonly names: TokenNames;
  /** The tokens that some rule is seen to give. */
  readonly given: Set<SymbolId>;
}

const NOTHING_KNOWN = { conditionStack: [], variables: new Map() };
const UNKNOWN_PATH: Path = { conditionMoves: [], writes: new Map() };
const MOST_REMEMBERED = 10_000;

export function scannerRules(file: FlexFile, grammar: Grammar): LexRule[] {
  const names = new TokenNames(grammar);
  // A static variable of an action lasts from one match to the next, as those of the file do.
  const statics = file.rules.flatMap(({ action }) => action.match(/\bstatic\s+\w+\s+\w+\s*(?:=\s*\w+\s*)?;/g) ?? []);
  const library = new Library([...statics, file.code].join('\n'), file.isJison ? 'javascript' : 'c');
  const isTokenName = (name: string): boolean => names.named(name) !== undefined;
  const shared: Shared = {
    grammar,
    file,
    names,
    library,
    isTokenName,
    conditionNames: file.conditionNames,
    isJison: file.isJison,
    given: new Set(),
  };
  const actions = file.rules.map((rule) => new ScannerAction(rule, shared));
  for (const { mayGive } of actions) for (const token of mayGive) shared.given.add(token);
  return actions.map((action, index) => {
    const { pattern, trailing, conditions, isAtEnd, written, at } = file.rules[index];
    const result = action.constant ?? ((scan: Scan): void => action.perform(scan));
    const place = { source: file.reporter.source, at };
    const rule: LexRule = { pattern, trailing, conditions, isAtEnd, written, result, origin: 'scanner', place };
    return {
      ...rule,
      mayGive: action.mayGive,
      guesses: () => action.guesses(),
      asPlainRules: () => action.asPlainRules(rule),
    };
  });
}

class ScannerAction {
  readonly mayGive: SymbolId[];
  /** The token or SKIP, where that is all there is to the action. */
  readonly constant?: SymbolId;
  private readonly rule: FlexRule;
  private readonly shared: Shared;
  private readonly statements?: readonly Statement[];
  private readonly typical: readonly Option[];
  private readonly remembered = new Map<string, Option[]>();
  private readonly guessers = new Map<string, { rules: LexRule[]; matcher: Matcher }>();

  constructor(rule: FlexRule, shared: Shared) {
    this.rule = rule;
    this.shared = shared;
    try {
      this.statements = shared.library.statements(rule.action);
    } catch (error) {
      if (!(error instanceof Obscure)) throw error;
    }
    const { grammar } = shared;
    const reading = this.read({ ...NOTHING_KNOWN, text: exampleOf(rule.pattern) });
    this.typical = this.optionsIn(reading);
    const signs =
      reading.dependsOn === 'nothing'
        ? []
        : inputTerminals(grammar).flatMap((token) => grammar.symbols[token].spelling ?? []);
    const matched = signs.filter((sign) => /^\W$/.test(sign) && mayBeginWith(rule.pattern, sign.charCodeAt(0)));
    const options = [
      ...this.typical,
      ...matched.flatMap((text) => this.optionsIn(this.read({ ...NOTHING_KNOWN, text }))),
    ];
    this.mayGive = [...new Set(options.map(({ token }) => token ?? NONE))].filter(
      (token) => token >= 0 && token !== grammar.end,
    );
    const [{ token, path }] = this.typical;
    const hasEffects =
      path.conditionMoves.length > 0 ||
      path.writes.size > 0 ||
      path.kept !== undefined ||
      path.readsOn ||
      path.keepsTextForNext ||
      path.complains;
    if (
      reading.dependsOn === 'nothing' &&
      this.typical.length === 1 &&
      !hasEffects &&
      token !== NONE &&
      token !== grammar.end
    )
      this.constant = token;
  }

  private read(situation: Situation): Reading {
    return this.statements ? readAction(this.statements, this.shared, situation) : { paths: [], dependsOn: 'nothing' };
  }

  /** The ways through the action that are meant for good input, with one way for each token. */
  private optionsIn({ paths }: Reading): Option[] {
    const { names, grammar } = this.shared;
    const options = paths.flatMap((path): Option[] => {
      const value = path.returned?.value;
      const token = path.returned ? names.returned(value) : SKIP;
      return typeof value === 'object' && value.orOther
        ? [
            { path, token },
            { path, token: undefined },
          ]
        : [{ path, token }];
    });
    const doubt = ({ path, token }: Option): number =>
      (path.complains || token === NONE ? 4 : 0) + (path.leavesFile ? 2 : 0) + (token === grammar.end ? 1 : 0);
    const least = Math.min(...options.map(doubt));
    const best = options.filter((option) => doubt(option) === least);
    const distinct = best.filter(({ token }, index) => best.findIndex((other) => other.token === token) === index);
    return distinct.length > 0 ? distinct : [{ path: UNKNOWN_PATH, token: undefined }];
  }

  private optionsFor(scan: Scan, text: string): readonly Option[] {
    const known = this.remembered.get('') ?? this.remembered.get(`=${text}`);
    if (known) return known;
    const reading = this.read({
      text,
      condition: scan.condition,
      conditionStack: scan.conditionStack,
      variables: scan.variables,
    });
    const options = this.optionsIn(reading);
    if (reading.dependsOn !== 'state' && this.remembered.size < MOST_REMEMBERED)
      this.remembered.set(reading.dependsOn === 'text' ? `=${text}` : '', options);
    return options;
  }

  /** The guessed rules that may settle a choice. Where the action may return anything, those that no other rule covers. */
  private guessesAmong(options: readonly Option[]): LexRule[] {
    const tokens = new Set(options.map(({ token }) => token));
    const isAllowed = (token: SymbolId): boolean =>
      tokens.has(token) || (tokens.has(undefined) && token !== SKIP && !this.shared.given.has(token));
    return guessRules(this.shared.grammar).filter(({ result, isAtEnd }) => !isAtEnd && isAllowed(result as SymbolId));
  }

  /** What the action does whatever the scanner's state, for one text or for any. */
  private fixedEffect(text?: string): Pick<PlainRule, 'result' | 'moves'> | undefined {
    const variables = new Map([...this.shared.library.counters.keys()].map((name) => [name, undefined]));
    const reading = this.read({ text, conditionStack: [], variables });
    const options = this.optionsIn(reading);
    const [{ path, token = NONE }] = options;
    const movesAlike = reading.paths.every(
      (other) => other.complains || other.conditionMoves.join() === path.conditionMoves.join(),
    );
    if (!isSettled(options) || !movesAlike || path.kept !== undefined || path.readsOn || path.keepsTextForNext)
      return undefined;
    return {
      result: path.complains && (token < 0 || token === this.shared.grammar.end) ? NONE : token,
      moves: path.conditionMoves,
    };
  }

  /** An action that goes by the one character that it matched becomes a rule for each such character. */
  asPlainRules(rule: LexRule): PlainRule[] | undefined {
    const always = this.fixedEffect();
    if (always) return [{ ...rule, ...always }];
    if (!isOneCharacter(rule.pattern)) return undefined;
    const plain: PlainRule[] = [];
    for (const codePoint of range(1, 128).filter((each) => mayBeginWith(rule.pattern, each))) {
      const effect = this.fixedEffect(String.fromCharCode(codePoint));
      if (!effect) return undefined;
      plain.push({ ...rule, ...effect, pattern: oneOf([[codePoint, codePoint]]) });
    }
    return [...plain, { ...rule, result: NONE, moves: [] }];
  }

  guesses(): LexRule[] {
    return isSettled(this.typical) ? [] : this.guessesAmong(this.typical);
  }

  private guess(options: readonly Option[], text: string): { token: SymbolId; length: number } | undefined {
    const { rules, matcher } = getOrAdd(this.guessers, options.map(({ token }) => token).join(), () => {
      const among = this.guessesAmong(options);
      return {
        rules: among,
        matcher: new Matcher(
          among.map(({ pattern }) => pattern),
          [],
          [range(0, among.length)],
          DEFAULT_LIMITS.lexerSize,
        ),
      };
    });
    matcher.reset(text);
    const matched = matcher.match(0, 0);
    const givesBack = options.some(({ path }) => Number.isNaN(path.kept));
    const fits = matched !== NONE && matcher.end > 0 && (matcher.end === text.length || givesBack);
    return fits ? { token: rules[matched].result as SymbolId, length: matcher.end } : undefined;
  }

  perform(scan: Scan): void {
    const options = this.optionsFor(scan, scan.text.slice(scan.start, scan.end));
    let [{ path, token }] = options;
    if (path.complains) token ??= NONE;
    if (options.every((option) => option.path.kept === path.kept) && Number.isInteger(path.kept))
      scan.end = Math.min(scan.end, scan.start + (path.kept as number));
    const readTo = path.readsOn ? endOfReadingOn(scan.text, scan.start, scan.end) : scan.end;
    if (readTo === -1 || readTo === undefined) {
      scan.reject(
        readTo === -1
          ? `this ${scan.text.slice(scan.start, scan.end)} is never closed`
          : this.plea('how far the action reads', options),
      );
      return;
    }
    scan.end = readTo;
    if (!isSettled(options)) {
      const guess = this.guess(options, scan.text.slice(scan.start, scan.end));
      const named = options.length === 2 && options[0].path === options[1].path ? token : undefined;
      token = guess?.token ?? named;
      if (guess) scan.end = scan.start + guess.length;
      ({ path } =
        options.find((option) => option.token === token) ??
        options.find((option) => option.token === undefined) ??
        options[0]);
    }
    if (token === undefined) scan.reject(this.plea('which token the action gives', options));
    else this.apply(scan, path, token);
  }

  private apply(scan: Scan, path: Path, token: SymbolId): void {
    for (const [name, value] of path.writes) scan.variables.set(name, value);
    for (const move of path.conditionMoves) {
      if (move === 'push') scan.conditionStack.push(scan.condition);
      else scan.condition = move === 'pop' ? (scan.conditionStack.pop() ?? 0) : move;
    }
    const text = this.rule.isAtEnd
      ? 'the end of the input'
      : `"${shortened(scan.text.slice(scan.start, scan.end), 30)}"`;
    if (path.complains && (token < 0 || token === this.shared.grammar.end))
      scan.reject(`${this.place} takes ${text} for an error`);
    else if (token === NONE) scan.reject(`for ${text}, ${this.place} returns a token that the grammar does not have`);
    else if (token !== SKIP) scan.emit(token);
    else if (path.keepsTextForNext) scan.keepText();
  }

  private get place(): string {
    return this.shared.file.reporter.source.cite(this.rule.at);
  }

  private plea(doubt: string, options: readonly Option[]): string {
    const { symbols } = this.shared.grammar;
    const names = options.flatMap(({ token = NONE }) =>
      token < 0 ? [] : [symbols[token].identifier ?? symbols[token].name],
    );
    const isWholeToken =
      !this.rule.conditions?.some((condition) => this.shared.file.isExclusive[condition]) && !options[0].path.readsOn;
    const directive = options.every(({ token }) => token === SKIP) ? '%skip' : `%token ${names[0] ?? 'NAME'}`;
    const line = `${directive} /${isWholeToken ? regexOf(this.rule.pattern) : 'PATTERN'}/`;
    return `cannot tell ${doubt} at ${this.place}${names.length > 1 ? ` (${listed(names, 'or', 5)})` : ''}; a further --lexer file settles it with a line such as ${line}`;
  }
}

function isOneCharacter(pattern: Pattern): boolean {
  return pattern.kind === 'set' || (pattern.kind === 'choice' && pattern.parts.every(isOneCharacter));
}

function isSettled(options: readonly Option[]): boolean {
  return options.length === 1 && (options[0].token !== undefined || options[0].path.complains === true);
}
