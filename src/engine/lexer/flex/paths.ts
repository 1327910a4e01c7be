// Reads an action for its plain meaning. It follows the branches that the matched text and the start condition decide,
// and both sides of any other. No loop is repeated, and a call has no effect unless it is one of flex's own or a helper
// in the same file, so nothing of the file is ever run.

import type { ConditionMove } from '../rules.js';
import { areEqual, type Constant, evaluate, isTrue, type Scope, type Value } from './expressions.js';
import { JISON_NAMES, stringFunction } from './known-functions.js';
import { type Item, isName, Obscure, type Statement, wordsIn } from './syntax.js';
import { DEEPEST_CALL, isTelling, type Vocabulary } from './telling.js';

/** What is known when the action begins. */
export interface Situation {
  readonly text?: string;
  readonly condition?: number;
  readonly conditionStack: readonly number[];
  readonly variables: ReadonlyMap<string, unknown>;
}

/** What one way through an action does. */
export interface Path {
  returned?: { readonly value: Value };
  readonly conditionMoves: ConditionMove[];
  readonly writes: Map<string, Value>;
  /** How much of the match is kept, where the action gives some back. NaN if that cannot be told. */
  kept?: number;
  keepsTextForNext?: boolean;
  readsOn?: boolean;
  complains?: boolean;
  /** It is the way back from an included file, and lrstep includes none. */
  leavesFile?: boolean;
}

export interface Reading {
  /** Empty if the action has no plain meaning. */
  readonly paths: readonly Path[];
  /** The most that the paths depend on. */
  readonly dependsOn: 'nothing' | 'text' | 'state';
}

const MOST_PATHS = 200;
const MOST_WORK = 200_000;
const COMPLAINT = /err(?:or)?(?![a-z])|fatal|abort|^exit$|^ereport$|^elog$|panic|^die$/i;

export function readAction(statements: readonly Statement[], vocabulary: Vocabulary, situation: Situation): Reading {
  const paths: Path[] = [];
  const shared: Shared = { work: 0, dependsOn: 'nothing' };
  // Each pass takes given sides at the first unknown conditions, and the first side at the rest.
  const pending: boolean[][] = [[]];
  try {
    for (let sides = pending.pop(), count = 0; sides; sides = pending.pop()) {
      if (++count > MOST_PATHS) throw new Obscure();
      const fixed = sides.length;
      const walker = new PathWalker(vocabulary, situation, sides, shared);
      if (walker.walkAction(statements)) paths.push(walker.path);
      for (let index = fixed; index < sides.length; index++) pending.push([...sides.slice(0, index), false]);
    }
  } catch (error) {
    if (!(error instanceof Obscure)) throw error;
    paths.length = 0;
  }
  return { paths, dependsOn: shared.dependsOn };
}

interface Shared {
  work: number;
  dependsOn: Reading['dependsOn'];
}

type Flow = 'next' | 'break' | 'continue' | 'return' | 'stop' | 'impossible';

class PathWalker implements Scope {
  readonly path: Path = { conditionMoves: [], writes: new Map() };
  readonly hasCharacterLiterals: boolean;
  private readonly vocabulary: Vocabulary;
  private readonly situation: Situation;
  private readonly sides: boolean[];
  private readonly shared: Shared;
  private readonly frames: Map<string, Value>[] = [new Map()];
  private choiceCount = 0;
  private result: Value;
  /** A call has ended the action, as exit() does. */
  private isStopped = false;

  constructor(vocabulary: Vocabulary, situation: Situation, sides: boolean[], shared: Shared) {
    this.vocabulary = vocabulary;
    this.situation = situation;
    this.sides = sides;
    this.shared = shared;
    this.hasCharacterLiterals = !vocabulary.isJison;
  }

  walkAction(statements: readonly Statement[]): boolean {
    const flow = this.walk(statements);
    if (flow === 'return') this.path.returned ??= { value: this.result };
    return flow !== 'impossible';
  }

  choose(): boolean {
    this.sides[this.choiceCount] ??= true;
    return this.sides[this.choiceCount++];
  }

  spend(work: number): void {
    this.shared.work += work;
    if (this.shared.work > MOST_WORK || work > 500) throw new Obscure();
  }

  numberOf({ name }: Constant): number | undefined {
    const index = this.vocabulary.conditionNames.indexOf(name);
    return index < 0 ? undefined : index;
  }

  private get locals(): Map<string, Value> {
    return this.frames[this.frames.length - 1];
  }

  read(name: string): Value {
    const { path, situation, vocabulary, shared } = this;
    if (this.locals.has(name)) return this.locals.get(name);
    if (name === 'REJECT') throw new Obscure();
    if (name === 'yytext' || name === 'yyleng') {
      if (shared.dependsOn === 'nothing') shared.dependsOn = 'text';
      const text = Number.isNaN(path.kept) ? undefined : situation.text?.slice(0, path.kept);
      return name === 'yytext' ? text : text?.length;
    }
    if (name === 'YY_START' || name === 'YYSTATE') return this.conditions().at(-1);
    if (path.writes.has(name)) return path.writes.get(name);
    const constant = name.replace(/^.*(?:::|\.)(?=\w+$)/, (qualifier) =>
      /::$|^[A-Z]/.test(qualifier) ? '' : qualifier,
    );
    if (vocabulary.conditionNames.includes(constant) || vocabulary.isTokenName(constant)) return { name: constant };
    if (situation.variables.has(name) || vocabulary.library.counters.has(name) || /[.>]|^[a-z]/.test(name))
      shared.dependsOn = 'state';
    return situation.variables.has(name)
      ? (situation.variables.get(name) as Value)
      : vocabulary.library.counters.get(name);
  }

  write(name: string, value: Value, isDeclaration: boolean): void {
    if (isDeclaration || this.locals.has(name)) this.locals.set(name, value);
    else if (!/^\W*(?:yyl(?:val|loc)|errno)/.test(name)) this.path.writes.set(name, value);
  }

  /** The top of the stack of start conditions, with the current one last. */
  private conditions(): Value[] {
    this.shared.dependsOn = 'state';
    const stack: Value[] = [...this.situation.conditionStack.slice(-8), this.situation.condition];
    for (const move of this.path.conditionMoves) {
      if (move === 'pop') stack.pop();
      else if (move === 'push') stack.push(stack.at(-1));
      else stack[Math.max(0, stack.length - 1)] = move;
    }
    return stack;
  }

  private begin(value: Value, pushes: boolean): undefined {
    const condition =
      typeof value === 'number'
        ? value
        : value === undefined
          ? undefined
          : this.numberOf(typeof value === 'string' ? { name: value } : value);
    // A condition that was saved where this reading cannot see is most often the initial one.
    this.path.conditionMoves.push(
      ...(pushes ? (['push'] as const) : []),
      condition !== undefined && condition in this.vocabulary.conditionNames ? condition : 0,
    );
    return undefined;
  }

  call(name: string, values: readonly Value[], written: readonly Item[][]): Value {
    const { path } = this;
    const [first, second] = values;
    const own = (this.vocabulary.isJison && JISON_NAMES.get(name)) || name;
    switch (own) {
      case 'BEGIN':
      case 'yy_push_state':
        return this.begin(first, own !== 'BEGIN');
      case 'yy_pop_state':
        path.conditionMoves.push('pop');
        return undefined;
      case 'yy_top_state':
        return this.conditions().at(-2);
      case 'yyless':
        path.kept = typeof first === 'number' ? Math.max(0, first) : Number.NaN;
        return undefined;
      case 'unput':
      case 'yyunput':
        path.kept = path.readsOn
          ? path.kept
          : Math.max(0, ((this.read('yyleng') as number | undefined) ?? Number.NaN) - 1);
        return undefined;
      case 'yymore':
        path.keepsTextForNext = true;
        return undefined;
      case 'input':
      case 'yyinput':
        path.readsOn = true;
        return undefined;
      case 'yypop_buffer_state':
        path.leavesFile = true;
        return undefined;
      case 'yyterminate':
        path.returned = { value: 0 };
        this.isStopped = true;
        return undefined;
      case 'YYText':
      case 'yyget_text':
        return this.read('yytext');
    }
    const computed = stringFunction(name, first, second);
    if (computed !== undefined) return computed;
    if (name.startsWith('make_') && this.vocabulary.isTokenName(name.slice(5))) return { name: name.slice(5) };
    if ((COMPLAINT.test(name) && !/^str|errno/.test(name)) || written[0]?.[0] === 'stderr') {
      path.complains = true;
      this.isStopped ||= /^(?:exit|abort)$/.test(name);
      return undefined;
    }
    return this.vocabulary.library.helper(name)
      ? this.callHelper(name, values)
      : this.guessResult(name, values, written);
  }

  private callHelper(name: string, values: readonly Value[]): Value {
    const helper = this.vocabulary.library.helper(name);
    if (!helper || this.frames.length > DEEPEST_CALL || !isTelling(helper.items, this.vocabulary, this.shared, 1))
      return undefined;
    this.frames.push(new Map(helper.parameters.map((parameter, index) => [parameter, values[index]])));
    const flow = this.walk(helper.body);
    this.frames.pop();
    this.isStopped ||= flow === 'stop';
    return flow === 'return' ? this.result : undefined;
  }

  /** A function from elsewhere that is given one token is taken to return it, as `token(PLUS, location)` does. */
  private guessResult(name: string, values: readonly Value[], written: readonly Item[][]): Value {
    const tokens = values.filter(
      (value) => typeof value === 'object' && this.vocabulary.isTokenName(value.name),
    ) as Constant[];
    const wraps = /tok|symbol/i.test(name) && !/look|find|keyw/i.test(name);
    if (tokens.length === 1)
      return { name: tokens[0].name, orOther: !wraps && written.some((argument) => argument.includes('yytext')) };
    return wraps && typeof values[0] === 'number' ? values[0] : undefined;
  }

  /** What code assigns is unknown after it, if it is not followed. */
  private forgetAssigned(items: readonly Item[]): void {
    const words = [...wordsIn(items)];
    words.forEach((word, at) => {
      if (!/^(?:[-+]?=|\+\+|--)$/.test(word)) return;
      let from = at - 1;
      while (words[from - 1] === '.' || words[from - 1] === '->') from -= 2;
      const name = isName(words[at - 1]) ? words.slice(Math.max(0, from), at).join('') : words[at + 1];
      if (isName(words[at - 1]) || word.length === 2) this.write(name ?? '', undefined, false);
    });
  }

  private walk(statements: readonly Statement[]): Flow {
    for (const statement of statements) {
      const flow = this.walkStatement(statement);
      if (this.isStopped) return 'stop';
      if (flow !== 'next') return flow;
    }
    return 'next';
  }

  private walkStatement(statement: Statement): Flow {
    this.spend(1);
    switch (statement.kind) {
      case 'expression': {
        const { items } = statement;
        if (items[0] === 'static') return 'next';
        const isBareDeclaration =
          items.length > 1 && items[0] !== 'BEGIN' && items.every((item) => item === '*' || isName(item));
        if (isBareDeclaration) this.write(items.at(-1) as string, undefined, true);
        else evaluate(items, this);
        return 'next';
      }
      case 'block':
        return this.walk(statement.body);
      case 'return':
        if (statement.value.length === 0 && this.frames.length === 1) return 'stop';
        this.result = evaluate(statement.value, this);
        return 'return';
      case 'throw':
        this.path.complains = true;
        return 'stop';
      case 'goto':
        throw new Obscure();
      case 'break':
      case 'continue':
        return statement.kind;
      case 'case':
      case 'default':
        return 'next';
      default:
        return this.walkBranching(statement);
    }
  }

  private walkBranching(statement: Statement & { kind: 'if' | 'switch' | 'loop' }): Flow {
    const { kind, body, items } = statement;
    if (kind === 'loop') this.forgetAssigned(items);
    const value = statement.value.length === 0 ? 1 : evaluate(statement.value, this);
    if ((value === undefined || kind === 'loop') && !isTelling(items, this.vocabulary, this.shared)) {
      this.forgetAssigned(items);
      return 'next';
    }
    if (kind === 'if') return this.walk((isTrue(value, this) ?? this.choose()) ? body : statement.otherwise);
    if (kind === 'switch') {
      const matches = (label: Statement): boolean =>
        label.kind === 'case' && (areEqual(value, evaluate(label.value, this), this) ?? this.choose());
      const matched = body.findIndex(matches);
      const entry = matched >= 0 ? matched : body.findIndex((label) => label.kind === 'default');
      const flow = entry < 0 ? 'next' : this.walk(body.slice(entry));
      return flow === 'break' ? 'next' : flow;
    }
    // A loop's body is read once. A way through it that does not leave an endless loop leads nowhere new.
    const readsInput = [...wordsIn(items)].some((word) => word === 'input' || word === 'yyinput');
    const flow = readsInput || (isTrue(value, this) ?? this.choose()) ? this.walk(body) : 'break';
    this.forgetAssigned(items);
    if (flow === 'next' || flow === 'continue')
      return isTrue(value, this) && statement.value.length <= 1 ? 'impossible' : 'next';
    return flow === 'break' ? 'next' : flow;
  }
}
