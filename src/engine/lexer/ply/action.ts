// One call of a function of a PLY lexer, in each of the ways that it can go.

import type { PythonDecision } from '../../python/evaluator.js';
import {
  type Key,
  Opaque,
  type PythonFunction,
  PythonObject,
  type PythonValue,
  pythonTruth,
  Raised,
} from '../../python/values.js';
import type { PlyFile } from './file.js';
import { STEERING_METHODS } from './surroundings.js';

const MOST_WAYS = 16;
/** The work that a call may take: at least, and for each character of its text. */
const [LEAST_WORK, WORK_PER_CHARACTER] = [200_000, 200];

export interface ActionSite {
  readonly action: PythonFunction;
  readonly type: string;
  readonly value: PythonValue;
  readonly start: PythonValue;
  readonly end: PythonValue;
}

export interface ActionOutcome {
  readonly decisions: readonly PythonDecision[];
  /** The type of the token that it returns. Absent where it returns none. */
  readonly type?: PythonValue;
  /** Why the program ends. */
  readonly halt?: string;
  readonly position: PythonValue;
  readonly state: PythonValue;
  /** What it writes, apart from its token. */
  readonly writes: readonly (readonly [
    target: Map<Key, PythonValue> | PythonValue[],
    key: Key,
    value: PythonValue | undefined,
  ])[];
}

export class ActionRunner {
  private readonly file: PlyFile;
  private readonly lexer: PythonObject;

  constructor(file: PlyFile, text: PythonValue) {
    const { lexer, interpreter } = file.module;
    const { journal } = interpreter;
    const set = (name: string, value: PythonValue): null => journal.set(lexer.fields, name, value) ?? null;
    const begin = (state: PythonValue): null => {
      if (typeof state === 'string' && !file.states.some(({ name }) => name === state))
        throw new Raised(`begins the state ${state}, which there is not`);
      return set('lexstate', state);
    };
    const stack: PythonValue[] = [];
    const members: Record<string, PythonValue> = {
      lexdata: text,
      lexlen: typeof text === 'string' ? text.length : text,
      lineno: 1,
      lexstate: 'INITIAL',
      lexstatestack: stack,
      begin: ([state]) => begin(state),
      current_state: () => this.state,
      push_state: ([state]) => journal.splice(stack, stack.length, 0, [this.state]) && begin(state),
      pop_state: () => {
        if (stack.length === 0) throw new Raised('pops a state, and none is pushed');
        return begin(journal.splice(stack, stack.length - 1, 1, [])[0]);
      },
      skip: ([count]) =>
        set(
          'lexpos',
          typeof count === 'number'
            ? Number(lexer.find('lexpos')) + count
            : new Opaque('how far it skips is not known'),
        ),
    };
    for (const [name, value] of Object.entries(members)) lexer.fields.set(name, value);
    this.file = file;
    this.lexer = lexer;
  }

  get state(): PythonValue {
    return this.lexer.find('lexstate') ?? null;
  }

  /** Its changes stay until the next `undo` or `commit` of the journal. */
  run({ action, type, value, start, end }: ActionSite, ways: readonly boolean[]): ActionOutcome {
    const { lexer, file } = this;
    const { interpreter } = file.module;
    const token = new PythonObject('instance');
    for (const [name, own] of Object.entries({ type, value, lexer, lexpos: start, lineno: lexer.find('lineno') ?? 1 }))
      token.fields.set(name, own);
    lexer.fields.set('lexpos', end);
    Object.assign(interpreter, {
      ways,
      decisions: [],
      watched: [token, lexer],
      watchedMethods: STEERING_METHODS,
      workLeft: LEAST_WORK + WORK_PER_CHARACTER * (typeof value === 'string' ? value.length : 0),
    });
    let ending: Pick<ActionOutcome, 'type' | 'halt'>;
    try {
      const result = interpreter.callDefined(action, [token], new Map());
      ending = {
        type:
          result instanceof PythonObject
            ? result.find('type')
            : pythonTruth(result) === false
              ? undefined
              : result instanceof Opaque
                ? result
                : new Opaque('it returns no token'),
      };
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      ending = { halt: error.reason };
    }
    const lasting =
      interpreter.decisions.length === 0
        ? []
        : interpreter.journal.written.filter(([target]) => target !== token.fields);
    const writes = lasting.map(
      ([target, key = null]) => [target, key, target instanceof Map ? target.get(key) : target.length] as const,
    );
    return {
      ...ending,
      decisions: interpreter.decisions,
      position: lexer.find('lexpos') ?? end,
      state: this.state,
      writes,
    };
  }

  /** All the ways, or as many as may be tried, beginning with the one that takes no branch. If there is one, its changes stay. */
  explore(site: ActionSite): ActionOutcome[] {
    const { journal } = this.file.module.interpreter;
    const outcomes: ActionOutcome[] = [];
    const pending: boolean[][] = [[]];
    for (const ways of pending) {
      if (outcomes.length > 0) journal.undo();
      const outcome = this.run(site, ways);
      outcomes.push(outcome);
      outcome.decisions.forEach(({ isPremise }, index) => {
        if (index >= ways.length && !isPremise && pending.length < MOST_WAYS)
          pending.push([...outcome.decisions.slice(0, index).map(({ isTaken }) => isTaken), true]);
      });
    }
    if (outcomes.length > 1) journal.undo();
    return outcomes;
  }

  /** Takes one of several ways. What they leave differently is unknown from then on. */
  take(site: ActionSite, taken: ActionOutcome, all: readonly ActionOutcome[]): void {
    const { journal } = this.file.module.interpreter;
    if (all.length > 1)
      this.run(
        site,
        taken.decisions.map(({ isTaken }) => isTaken),
      );
    const going = all.filter(({ halt }) => halt === undefined);
    const unknown = new Opaque(all[0].decisions[0]?.cause ?? '');
    for (const [target, key, value] of going.length > 1 ? going.flatMap(({ writes }) => writes) : []) {
      const isAgreed = going.every(({ writes }) =>
        writes.some((other) => other[0] === target && other[1] === key && other[2] === value),
      );
      const isOwn =
        target === this.lexer.find('lexstatestack') ||
        (target === this.lexer.fields && /^lex(?:pos|state)$/.test(String(key)));
      if (isAgreed || isOwn) continue;
      if (target instanceof Map) target.set(key, unknown);
      else target.splice(0, target.length, unknown);
    }
    journal.commit();
  }
}
