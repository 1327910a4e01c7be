// From statements to closures. A closure takes the label to begin at, or 0, and says how it ended.
import { TextMap } from '../../support/text-map.js';
import { isNumeric } from '../arithmetic.js';
import {
  childrenOf,
  type FunctionDefinition,
  type Node,
  nodesIn,
  type Statement,
  takenToBeUndefined,
} from '../syntax.js';
import type { Context } from './context.js';
import { testOf } from './expressions.js';
import { addressOf } from './locations.js';
import { Halt, type Site } from './machine.js';
import { forget } from './memory.js';
import { Unknown, unknownFrom, type Value } from './values.js';

/** The functions that turn text into a value, which is what a scanner's `try` is there for. */
const CONVERSION = /parse[A-Z]|valueOf|decode|lexical_cast|^(?:std::)?sto[a-z]{1,3}$/;

/** Above 0, a flow is a jump to that label. */
export const Flow = { next: 0, break: -1, continue: -2, return: -3 } as const;

export type Run = (label: number) => number;

/** Cases up to this are found in an array. */
const LARGEST_DENSE_CASE = 1023;
const NOTHING: Run = () => Flow.next;

export class StatementCompiler {
  private readonly context: Context;
  private readonly owner: FunctionDefinition;
  private readonly labels = new Map<Node, readonly number[]>();

  constructor(context: Context, owner: FunctionDefinition) {
    this.context = context;
    this.owner = owner;
  }

  labelsIn(node: Node): readonly number[] {
    let found = this.labels.get(node);
    if (!found) {
      const holdsStatements = ['block', 'if', 'loop', 'switch', 'try'].includes(node.form);
      found =
        node.form === 'label'
          ? [node.label]
          : holdsStatements
            ? childrenOf(node).flatMap((child) => this.labelsIn(child))
            : [];
      this.labels.set(node, found);
    }
    return found;
  }

  compile(statement: Statement | undefined): Run {
    const { context } = this;
    const { machine } = context;
    if (!statement || !context.slice.keeps(statement)) return NOTHING;
    switch (statement.form) {
      case 'block':
        return this.remembered(statement, this.block(statement.body));
      case 'expression': {
        const { run } = context.expression(statement.expression);
        return () => {
          run();
          return Flow.next;
        };
      }
      case 'declaration':
        return this.declaration(statement);
      case 'if':
        return this.branch(statement);
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.switch(statement);
      case 'label':
        return NOTHING;
      case 'goto':
        return () => statement.label;
      case 'break':
      case 'continue': {
        const flow = Flow[statement.form];
        return () => flow;
      }
      case 'return':
        return this.return(statement);
      case 'throw':
        return () => {
          throw new Halt('throws an exception', 'exception');
        };
      case 'try':
        return this.try(statement);
      case 'unread':
        return this.unread(statement);
      case 'premise':
      case 'ifdef': {
        const site: Site = { kind: 'premise', place: statement.place };
        const cause = statement.form === 'premise' ? statement.cause : takenToBeUndefined(statement.conditional);
        return () => machine.decide(site, 1, cause);
      }
    }
  }

  private remembered(statement: Statement, run: Run): Run {
    const { machine, remembering } = this.context;
    if (!remembering?.applies(statement)) return run;
    const known = new TextMap<readonly [flow: number, result: Value]>();
    return (label) => {
      const found = label === 0 ? known.get(remembering.text) : undefined;
      if (found) {
        machine.result = found[1];
        return found[0];
      }
      const { decisions } = machine;
      const flow = run(label);
      if (label === 0 && decisions.length === 0) known.set(remembering.text, [flow, machine.result]);
      return flow;
    };
  }

  /** Names are resolved already, so a block within a block means nothing. */
  private flattened(body: readonly Statement[]): Statement[] {
    return body.flatMap((statement) =>
      statement.form === 'block' && !this.context.remembering?.applies(statement)
        ? this.flattened(statement.body)
        : statement,
    );
  }

  /** A statement is compiled when it first runs, since most of a scanner's actions never do. */
  private block(nested: readonly Statement[]): Run {
    const body = this.flattened(nested);
    const kept: Statement[] = [];
    const labels = body.flatMap((statement) => this.labelsIn(statement));
    const lowest = labels.reduce((least, label) => Math.min(least, label), Infinity);
    const entries = new Int32Array(labels.reduce((most, label) => Math.max(most, label - lowest + 1), 0));
    for (const statement of body) {
      const isKept = this.context.slice.keeps(statement);
      // A jump into what is dropped goes on with what follows it.
      for (const label of this.labelsIn(statement)) entries[label - lowest] = isKept ? kept.length : ~kept.length;
      if (isKept) kept.push(statement);
    }
    if (kept.length === 1 && labels.length === 0) return this.compile(kept[0]);
    const runs = kept.map(
      (statement, index): Run =>
        (label) => {
          runs[index] = this.compile(statement);
          return runs[index](label);
        },
    );
    return (label) => {
      const entry = label === 0 ? -1 : entries[label - lowest];
      let index = ~entry;
      if (entry >= 0) {
        const flow = runs[entry](label);
        if (flow !== Flow.next) return flow;
        index = entry + 1;
      }
      for (; index < runs.length; index++) {
        const flow = runs[index](0);
        if (flow !== Flow.next) return flow;
      }
      return Flow.next;
    };
  }

  private declaration({ variable, initial, place }: Statement<'declaration'>): Run {
    const { context } = this;
    const slot = context.slotOf(variable);
    const { type, name } = variable;
    const hasDefaults = type.kind === 'struct' && [...type.fields.values()].some((field) => field.initial);
    const given = initial ?? (hasDefaults ? ({ form: 'list', place, items: [] } as const) : undefined);
    const isNeeded = context.slice.needed.has(variable);
    const make = given && (isNeeded ? context.initial(type, given, name) : context.expression(given).run);
    return () => {
      slot.block.cells[0] = make?.() as number;
      return Flow.next;
    };
  }

  private branch({ test, consequent, alternative, place }: Statement<'if'>): Run {
    const { machine } = this.context;
    const [value, yes, no] = [testOf(this.context, test), this.compile(consequent), this.compile(alternative)];
    if (yes === NOTHING && no === NOTHING) return this.compile({ form: 'expression', place, expression: test });
    const site: Site = { kind: 'branch', place };
    const labels = this.labelsIn(consequent);
    return (label) => ((label === 0 ? machine.holds(value(), site) : labels.includes(label)) ? yes(label) : no(label));
  }

  private loop({ test, step, body, testsFirst, place }: Statement<'loop'>): Run {
    const { context } = this;
    const { machine } = context;
    const [value, advance, run] = [
      test && testOf(context, test),
      step && context.expression(step).run,
      this.compile(body),
    ];
    const site: Site = { kind: 'loop', place };
    return (label) => {
      if (label === 0 && testsFirst && value && !machine.holds(value(), site)) return Flow.next;
      for (let entry = label; ; entry = 0) {
        const flow = run(entry);
        if (flow === Flow.break) return Flow.next;
        if (flow !== Flow.next && flow !== Flow.continue) return flow;
        advance?.();
        if (value && !machine.holds(value(), site)) return Flow.next;
        machine.spend(1);
      }
    };
  }

  private switch({ subject, body, cases, defaultLabel = 0, place }: Statement<'switch'>): Run {
    const { context } = this;
    const { machine } = context;
    if (!context.slice.keeps(body)) return this.compile({ form: 'expression', place, expression: subject });
    const [value, run] = [context.expression(subject).run, this.compile(body)];
    const site: Site = { kind: 'branch', place };
    const labels = new Map<Value, number>();
    const unknownCases: { label: number; unknown: Value }[] = [];
    for (const { low, high, label } of cases) {
      const [first, last] = [context.expression(low).run(), high && context.expression(high).run()];
      if (!isNumeric(first) && typeof first !== 'string') unknownCases.push({ label, unknown: first });
      else if (typeof first !== 'number' || typeof last !== 'number') labels.set(first, label);
      else for (let each = first; each <= Math.min(last, first + 0xffff); each++) labels.set(each, label);
    }
    const hasRanges = cases.some(({ high }) => high);
    const dense = Int32Array.from({ length: LARGEST_DENSE_CASE + 1 }, (_, key) => labels.get(key) ?? 0);
    const labelFor = (given: Value): number => {
      const key = machine.settled(given);
      const isKnown = isNumeric(key) || typeof key === 'string';
      if (isKnown && (labels.has(key) || unknownCases.length === 0)) return labels.get(key) ?? defaultLabel;
      const open = isKnown ? unknownCases : cases;
      const label =
        open[machine.decide(site, open.length + 1, unknownFrom(key, unknownCases[0]?.unknown).cause) - 1]?.label;
      for (const [number, own] of key instanceof Unknown ? labels : [])
        if (typeof number === 'number' && (label === undefined || (own === label && !hasRanges)))
          machine.learn(key as Unknown, number, own === label);
      return label ?? defaultLabel;
    };
    return (label) => {
      const key = label === 0 ? value() : 0;
      const entry = label || (typeof key === 'number' && dense[key]) || (labels.get(key) ?? labelFor(key));
      const flow = entry === 0 ? Flow.next : run(entry);
      return flow === Flow.break ? Flow.next : flow;
    };
  }

  private return({ value }: Statement<'return'>): Run {
    const { context, owner } = this;
    const { machine } = context;
    const { result } = owner;
    let make: () => Value = () => 0;
    if (value && !context.slice.needed.has(owner)) make = context.expression(value).run;
    else if (value)
      make =
        result.kind === 'pointer' && result.isReference
          ? addressOf(context, value)
          : context.initial(result, value, owner.name);
    return () => {
      machine.result = make();
      return Flow.return;
    };
  }

  /** The first handler takes every exception. */
  private try({ body, handler, place }: Statement<'try'>): Run {
    const { machine, slice } = this.context;
    const [run, handle] = [this.compile(body), this.compile(handler)];
    const conversion = nodesIn(body)
      .map((node) => (node.form === 'call' ? slice.writes.calleeOf(node) : undefined))
      .map((callee) => (callee?.kind === 'outside' || callee?.kind === 'method' ? callee.name : ''))
      .find((name) => CONVERSION.test(name));
    const site: Site = { kind: 'premise', place };
    return (label) => {
      if (conversion) machine.decide(site, 1, `${conversion}() is not followed, and is taken to throw nothing`);
      try {
        return run(label);
      } catch (error) {
        if (error instanceof Halt && error.kind === 'exception') return handle(0);
        throw error;
      }
    };
  }

  private unread(statement: Statement<'unread'>): Run {
    const { context } = this;
    const { machine } = context;
    const { place, variables, names } = statement;
    const unknown = new Unknown(`the code at ${place.source.cite(place.at)} cannot be read`);
    const slots = variables
      .filter(({ isConstant, type }) => !isConstant && type.kind !== 'function')
      .map((variable) => ({ variable, slot: context.slotOf(variable) }));
    const site: Site = { kind: names.has('return') ? 'branch' : 'premise', place };
    const isTold = context.slice.isTold(statement);
    return () => {
      for (const { variable, slot } of slots) forget(machine, slot.block, 0, variable.type, unknown);
      if (!isTold || machine.decide(site, names.has('return') ? 2 : 1, unknown.cause) === 0) return Flow.next;
      machine.result = unknown;
      return Flow.return;
    };
  }
}
