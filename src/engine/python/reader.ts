// Python's statements. What cannot be parsed is passed over, one statement at a time.

import { NOTHING, PythonExpressionReader, UnreadablePython } from './expression-reader.js';
import type { PythonExpression, PythonStatement } from './syntax.js';
import { type Handler, lastNameOf } from './syntax.js';
import { pythonWords } from './words.js';

export function readPython(text: string): PythonStatement[] {
  return new PythonReader(pythonWords(text)).statements();
}

class PythonReader extends PythonExpressionReader {
  private takeKind(kind: string): boolean {
    const isThere = this.peek().kind === kind;
    if (isThere) this.index++;
    return isThere;
  }

  statements(): PythonStatement[] {
    const statements: PythonStatement[] = [];
    while (this.peek().kind !== 'end' && !this.takeKind('dedent')) {
      const { index, depth } = this;
      try {
        if (!this.takeKind('newline')) statements.push(...this.statement());
      } catch (error) {
        if (!(error instanceof UnreadablePython)) throw error;
        this.index = index;
        statements.push({ form: 'unread', at: this.peek().at });
        this.skipStatement();
      }
      this.depth = depth;
    }
    return statements;
  }

  /** With the block below it. */
  private skipStatement(): void {
    for (let level = 0; this.peek().kind !== 'end'; ) {
      const { kind } = this.words[this.index++];
      level += Number(kind === 'indent') - Number(kind === 'dedent');
      if (level <= 0 && (kind === 'newline' || kind === 'dedent') && this.peek().kind !== 'indent') return;
    }
  }

  private block(): PythonStatement[] {
    this.expect(':');
    this.deepen();
    if (!this.takeKind('newline')) return this.line();
    return this.takeKind('indent') ? this.statements() : this.fail();
  }

  private statement(): PythonStatement[] {
    const { text, at } = this.peek();
    if (text === '@' || text === 'def' || text === 'class') return [this.definition()];
    if (!/^(?:if|while|for|try|with)$/.test(text)) return this.line();
    this.index++;
    if (text === 'try') return [this.tryStatement(at)];
    if (text === 'with') {
      while (this.peek().text !== ':' && this.peek().kind !== 'newline') this.index++;
      return this.block();
    }
    if (text !== 'for') return [this.tested(text === 'if' ? 'if' : 'while', at)];
    const target = this.targets();
    this.expect('in');
    return [{ form: 'for', at, target, source: this.values(), body: this.block() }];
  }

  private tested(form: 'if' | 'while', at: number): PythonStatement {
    const [test, body] = [this.value(), this.block()];
    const next = this.peek().at;
    const otherwise = this.take('elif') ? [this.tested('if', next)] : this.take('else') ? this.block() : [];
    return { form, at, test, body, otherwise };
  }

  private tryStatement(at: number): PythonStatement {
    const body = this.block();
    const handlers: Handler[] = [];
    while (this.take('except')) {
      const caught = this.isAtValue ? this.values() : undefined;
      if (this.take('as')) this.name();
      const names = (caught?.form === 'list' ? caught.items : caught ? [caught] : []).map(lastNameOf);
      handlers.push({ names, body: this.block() });
    }
    if (this.take('else')) body.push(...this.block());
    return { form: 'try', at, body, handlers, last: this.take('finally') ? this.block() : [] };
  }

  private definition(): PythonStatement {
    const { at } = this.peek();
    const decorators: PythonExpression[] = [];
    for (; this.take('@'); this.takeKind('newline')) decorators.push(this.value());
    if (this.take('class')) {
      const head = this.value();
      const named = head.form === 'call' ? head.callee : head;
      return {
        form: 'class',
        at,
        name: named.form === 'name' ? named.name : this.fail(),
        bases: head.form === 'call' ? head.values : [],
        body: this.block(),
      };
    }
    this.expect('def');
    const name = this.name();
    this.expect('(');
    const parameters = this.parameters(')');
    if (this.take('->')) this.value();
    return { form: 'def', at, decorators, text: { at, name, parameters, body: this.block() } };
  }

  private line(): PythonStatement[] {
    const statements: PythonStatement[] = [];
    do statements.push(this.simple());
    while (this.take(';') && this.peek().kind !== 'newline');
    return this.takeKind('newline') ? statements : this.fail();
  }

  private restOfStatement(): string[] {
    const texts: string[] = [];
    while (this.peek().kind !== 'newline' && this.peek().kind !== 'end' && this.peek().text !== ';')
      texts.push(this.words[this.index++].text);
    return texts;
  }

  private simple(): PythonStatement {
    const { text, at } = this.peek();
    if (text === 'return' || text === 'raise') {
      this.index++;
      const value = this.isAtValue ? this.values() : NOTHING;
      if (text === 'raise') this.restOfStatement();
      return { form: text, at, value };
    }
    if (text === 'global') return { form: text, at, names: this.restOfStatement().slice(1) };
    // A name that nothing in the file defines is unknown, and so an import has nothing to do. Python 2 has `print x`.
    const isIdle = /^(?:pass|import|from|assert)$/.test(text) || (text === 'print' && this.peek(1).text !== '(');
    if (isIdle || text === 'break' || text === 'continue') {
      this.restOfStatement();
      return { form: text === 'break' || text === 'continue' ? text : 'pass', at };
    }
    return this.assignment(at);
  }

  private assignment(at: number): PythonStatement {
    const sides = [this.values()];
    if (this.take(':')) this.value();
    const [, operator] = /^([-+*/%&|^]|\/\/|<<|>>)=$/.exec(this.peek().text) ?? [];
    if (operator && this.take(`${operator}=`))
      return { form: 'assign', at, targets: sides, operator, value: this.values() };
    while (this.take('=')) sides.push(this.values());
    const value = sides.pop() as PythonExpression;
    return sides.length === 0 ? { form: 'expression', at, value } : { form: 'assign', at, targets: sides, value };
  }
}
