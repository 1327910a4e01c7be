// Statements, and the file that holds them. What cannot be parsed is passed over, one statement at a time.

import type { Expression, OpenConditional, Statement, SwitchCase, Variable } from '../syntax.js';
import { block, isManaged, tokenIn } from '../syntax.js';
import { INT, UNKNOWN_TYPE } from '../types.js';
import { Cursor } from './cursor.js';
import { DeclarationReader } from './declarations.js';
import { ExpressionReader, variableAt } from './expressions.js';
import { rangeLoop } from './range-loop.js';
import type { Scope } from './scope.js';
import type { CodeWord } from './words.js';

/** Reads code at file level into the scope. */
export function readDefinitions(words: readonly CodeWord[], scope: Scope): void {
  if (words.length > 0) new StatementReader(new Cursor(words, scope)).definitions();
}

/** Reads part of the body of the scope's function. */
export function readStatements(words: readonly CodeWord[], scope: Scope): Statement[] {
  return words.length > 0 ? new StatementReader(new Cursor(words, scope)).statementsUntil('') : [];
}

interface OpenSwitch {
  readonly cases: SwitchCase[];
  defaultLabel?: number;
}

class StatementReader {
  private readonly cursor: Cursor;
  private readonly expressions: ExpressionReader;
  private readonly declarations: DeclarationReader;
  private openSwitch?: OpenSwitch;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
    this.expressions = new ExpressionReader(cursor);
    this.declarations = new DeclarationReader(cursor, this.expressions, () => this.statement());
  }

  definitions(): void {
    const { cursor } = this;
    while (!cursor.isAtEnd) {
      if (cursor.take('}') || cursor.take(';') || cursor.attempt(() => this.definition())) continue;
      const from = cursor.index;
      // A macro from elsewhere may stand alone on its line, with no semicolon.
      const isAlone = cursor.peek().kind === 'name' && cursor.peek(1).startsLine;
      if (isAlone) cursor.next();
      else this.skipStatement();
      for (const { text } of cursor.words
        .slice(from, cursor.index)
        .filter((_, at) => cursor.words[from + at + 1]?.text === '=')) {
        const variable = cursor.scope.globals.get(text);
        if (variable && !cursor.scope.surroundings.isReserved(text)) variable.storage = 'outside';
      }
    }
  }

  private definition(): unknown {
    const { cursor, declarations } = this;
    if (cursor.isJavaScript)
      return cursor.sees('function')
        ? this.javaScriptFunction()
        : declarations.rest(declarations.start() ?? cursor.fail());
    if (cursor.sees('extern') && cursor.peek(1).kind === 'string') {
      cursor.index += 2;
      return cursor.take('{');
    }
    if (cursor.isCpp && cursor.take('namespace')) {
      while (!cursor.take('{')) cursor.next();
      return true;
    }
    if (cursor.isCpp && cursor.take('template')) return this.expressions.types.typeArguments();
    if (cursor.isCpp && cursor.sees('using')) return this.using();
    const implicitInt = { type: INT, qualifiers: new Set<string>(), isPresumed: false };
    return declarations.rest(
      declarations.start() ?? (cursor.sees('(', 1) && !cursor.isCpp ? implicitInt : cursor.fail()),
    );
  }

  private using(): Statement {
    const { cursor } = this;
    const place = cursor.next();
    if (cursor.sees('=', 1)) {
      const { text } = cursor.name();
      cursor.next();
      cursor.scope.declare(text, { type: this.expressions.types.typeName() });
    }
    while (!cursor.take(';')) cursor.next();
    return block(place, []);
  }

  private javaScriptFunction(): Statement {
    const { cursor } = this;
    const place = cursor.next();
    const name = cursor.name();
    cursor.expect('(');
    const parameters = cursor.listUntil(
      ')',
      (): Variable => ({ name: cursor.name().text, type: UNKNOWN_TYPE, storage: 'automatic', place }),
    );
    const specifiers = { type: UNKNOWN_TYPE, qualifiers: new Set(['static']), isPresumed: false };
    this.declarations.functionBody(specifiers, name, { kind: 'function', target: UNKNOWN_TYPE, parameters });
    return block(place, []);
  }

  statementsUntil(closer: string): Statement[] {
    const { cursor } = this;
    const body: Statement[] = [];
    let noted: OpenConditional | undefined;
    const note = (words: readonly CodeWord[]): void => {
      const conditional = words.find((word) => word.conditional && word.conditional !== noted)?.conditional;
      if (conditional) body.push({ form: 'ifdef', place: conditional.place, conditional });
      noted = conditional ?? noted;
    };
    while (!cursor.sees(closer) && !cursor.isAtEnd) {
      const from = cursor.index;
      const statement = this.statement();
      // A statement that holds blocks leaves the words in them to those.
      const words = cursor.words.slice(from, cursor.index);
      const open = words.findIndex(({ text }) => text === '{');
      note(open < 0 ? words : words.slice(0, open + 1));
      body.push(statement);
    }
    note([cursor.peek()]);
    return body;
  }

  private statement(): Statement {
    const { cursor } = this;
    return cursor.attempt(() => cursor.nested(2, () => this.readable())) ?? this.unread();
  }

  private skipStatement(): void {
    const { cursor } = this;
    for (let isFirst = true; !cursor.isAtEnd && (isFirst || !cursor.sees('}')); isFirst = false) {
      const { text } = cursor.peek();
      cursor.skip();
      const isOver =
        text === ';' ||
        (text === '{' && !cursor.sees(';') && !cursor.sees(',')) ||
        (cursor.isJavaScript && cursor.peek().startsLine);
      if (isOver && !cursor.sees('else')) return;
    }
  }

  private unread(): Statement {
    const { cursor } = this;
    const [place, from] = [cursor.peek(), cursor.index];
    this.skipStatement();
    const names = new Set(cursor.words.slice(from, cursor.index).map(({ text }) => text));
    const variables = [...names].flatMap((name) => {
      const meaning = cursor.scope.find(name);
      return meaning && 'variable' in meaning && !cursor.scope.surroundings.isReserved(name) ? [meaning.variable] : [];
    });
    return { form: 'unread', place, variables, names };
  }

  private end<Result>(statement: Result): Result {
    const { cursor } = this;
    if (!cursor.take(';') && !(cursor.isJavaScript && (cursor.sees('}') || cursor.peek().startsLine))) cursor.fail();
    return statement;
  }

  private readable(): Statement {
    const { cursor } = this;
    const place = cursor.next();
    switch (place.text) {
      case ';':
        return block(place, []);
      case '{': {
        const body = cursor.scope.inBlock(() => this.statementsUntil('}'));
        cursor.take('}');
        return block(place, body);
      }
      case 'if':
      case 'while':
      case 'switch':
        return cursor.scope.inBlock(() => this.tested(place));
      case 'do': {
        const body = this.statement();
        cursor.expect('while');
        const test = this.expressions.expression();
        cursor.take(';');
        return { form: 'loop', place, body, test, testsFirst: false };
      }
      case 'for':
        return cursor.scope.inBlock(() => this.forLoop(place));
      case 'case':
      case 'default':
        return this.caseLabel(place);
      case 'break':
      case 'continue':
        return this.end({ form: place.text, place });
      case 'goto':
        return this.end({ form: 'goto', place, label: cursor.scope.labelNamed(cursor.name().text) });
      case 'return': {
        const isBare = cursor.sees(';') || cursor.sees('}') || (cursor.isJavaScript && cursor.peek().startsLine);
        return this.end({ form: 'return', place, value: isBare ? undefined : this.expressions.expression() });
      }
      default:
        cursor.index--;
        return (cursor.scope.dialect === 'c' ? undefined : this.beyondC(place)) ?? this.simple(place);
    }
  }

  private beyondC(place: CodeWord): Statement | undefined {
    const { cursor } = this;
    if (!cursor.isJava && cursor.sees(cursor.isCpp ? 'using' : 'function'))
      return cursor.isCpp ? this.using() : this.javaScriptFunction();
    if (cursor.sees('throw')) {
      this.skipStatement();
      return { form: 'throw', place };
    }
    if (!cursor.take('try')) return undefined;
    const body = this.statement();
    const handlers: Statement[] = [];
    while (cursor.take('catch')) {
      cursor.skip();
      handlers.push(this.statement());
    }
    const first = handlers[0] ?? cursor.fail();
    const premise: Statement = { form: 'premise', place, cause: 'the exception is taken to go to the first catch' };
    return { form: 'try', place, body, handler: handlers.length > 1 ? block(place, [premise, first]) : first };
  }

  private simple(place: CodeWord): Statement {
    const { cursor } = this;
    if (place.kind === 'name' && cursor.sees(':', 1)) {
      cursor.index += 2;
      return this.labelled(place, cursor.scope.labelNamed(place.text));
    }
    const specifiers = this.declarations.start();
    if (specifiers) return block(place, this.declarations.rest(specifiers));
    const expression = this.expressions.expression();
    const head = expression.form === 'call' ? expression.callee : expression;
    const statement = this.hiddenReturn(expression, head) ?? { form: 'expression', place, expression };
    // A macro from elsewhere may bring its own semicolon.
    const mayBeMacro =
      head.form === 'name' &&
      head.variable.storage === 'outside' &&
      (cursor.peek().kind === 'name' || cursor.sees('}') || cursor.isAtEnd);
    return mayBeMacro ? statement : this.end(statement);
  }

  /** A name that nothing declares, and that has the word in it, is most likely a macro that returns its last argument. */
  private hiddenReturn(expression: Expression, head: Expression): Statement | undefined {
    if (head.form !== 'name' || head.variable.type !== UNKNOWN_TYPE || head.variable.storage !== 'outside')
      return undefined;
    const { name } = head.variable;
    if (!/(?:^|_)return(?:_|$)/i.test(name) || isManaged(this.cursor.scope.dialect)) return undefined;
    const values = expression.form === 'call' ? expression.values : [];
    const value = values.find((each) => tokenIn(each) !== undefined) ?? values.at(-1);
    const { place } = head;
    return block(place, [
      { form: 'premise', place, cause: `${name} is not in this file, and is taken to be a macro that returns` },
      { form: 'return', place, value },
    ]);
  }

  private labelled(place: CodeWord, label: number): Statement {
    const mark: Statement = { form: 'label', place, label };
    // A run of labels would nest as deep as it is long.
    const standsAlone = ['}', 'case', 'default', ''].includes(this.cursor.peek().text);
    return standsAlone ? mark : block(place, [mark, this.statement()]);
  }

  private caseLabel(place: CodeWord): Statement {
    const { cursor, expressions } = this;
    const open = this.openSwitch ?? cursor.fail();
    const label = cursor.scope.newLabel();
    if (place.text === 'default') open.defaultLabel = label;
    else
      open.cases.push({ low: expressions.value(), high: cursor.take('...') ? expressions.value() : undefined, label });
    cursor.expect(':');
    return this.labelled(place, label);
  }

  private tested(place: CodeWord): Statement {
    const { cursor, declarations } = this;
    cursor.take('constexpr');
    cursor.expect('(');
    const specifiers =
      cursor.isCpp && place.text !== 'while' ? cursor.attempt(() => this.declarationWithValue()) : undefined;
    const made = specifiers ? declarations.variable(specifiers, declarations.declarator(specifiers)) : [];
    const [declared] = made;
    const test =
      declared?.form === 'declaration' && !cursor.take(';')
        ? variableAt(place, declared.variable)
        : this.expressions.expression();
    cursor.expect(')');
    const statement = this.governed(place, test);
    return made.length > 0 ? block(place, [...made, statement]) : statement;
  }

  private declarationWithValue(): ReturnType<DeclarationReader['start']> {
    const { cursor, declarations } = this;
    const specifiers = declarations.start() ?? cursor.fail();
    const { index } = cursor;
    declarations.declarator(specifiers);
    cursor.expect('=');
    cursor.index = index;
    return specifiers;
  }

  private governed(place: CodeWord, test: Expression): Statement {
    if (place.text === 'while') return { form: 'loop', place, test, body: this.statement(), testsFirst: true };
    if (place.text === 'if')
      return {
        form: 'if',
        place,
        test,
        consequent: this.statement(),
        alternative: this.cursor.take('else') ? this.statement() : undefined,
      };
    const outer = this.openSwitch;
    const open: OpenSwitch = { cases: [] };
    this.openSwitch = open;
    const body = this.statement();
    this.openSwitch = outer;
    return { form: 'switch', place, subject: test, body, ...open };
  }

  private forLoop(place: CodeWord): Statement {
    const { cursor, expressions } = this;
    cursor.expect('(');
    const overRange = cursor.isCpp ? cursor.attempt(() => this.rangeLoop(place)) : undefined;
    if (overRange) return overRange;
    const first = cursor.take(';') ? [] : [this.simple(cursor.peek())];
    const test = cursor.sees(';') ? undefined : expressions.expression();
    cursor.expect(';');
    const step = cursor.sees(')') ? undefined : expressions.expression();
    cursor.expect(')');
    return block(place, [...first, { form: 'loop', place, test, step, body: this.statement(), testsFirst: true }]);
  }

  private rangeLoop(place: CodeWord): Statement {
    const { cursor, declarations } = this;
    const { name, type } = declarations.declarator(declarations.start() ?? cursor.fail());
    cursor.expect(':');
    const object = this.expressions.expression();
    cursor.expect(')');
    return rangeLoop(place, { name: name.text, type, object }, cursor.scope, () => this.statement());
  }
}
