// The lines of a Bison parser's debug log, from C or C++, old or new, among whatever else the program printed.
import { type Grammar, NONE, type SymbolId } from '../../grammar/grammar.js';
import { cached } from '../../support/cache.js';
import { IntList } from '../../support/int-list.js';
import { matchAt } from '../../support/source.js';

const PHRASES = {
  start: 'Starting parse',
  enter: 'Entering state ',
  read: 'Reading a token',
  look: 'Next token is ',
  end: 'Now at end of input.',
  shift: 'Shifting ',
  reduce: 'Reducing stack by rule ',
  operand: ' = ',
  result: '-> $$ = ',
  pop: 'Error: popping ',
  discard: 'Error: discarding ',
  cleanup: 'Cleanup: ',
  split: 'Splitting off stack ',
};
export type EventKind = keyof typeof PHRASES;

const SYMBOL = '(?=(?:token|nterm) )';
const EVENT = new RegExp(
  `Starting parse$|Entering state (?=\\d)|Reading a token|Next token is ${SYMBOL}|Now at end of input\\.|Shifting ${SYMBOL}|Reducing stack by rule (?=\\d)|(?<=\\$\\d+) = ${SYMBOL}|-> \\$\\$ = ${SYMBOL}|Error: (?:popping|discarding) ${SYMBOL}|Cleanup: (?=popping|discarding)|Splitting off stack (?=\\d)`,
  'gm',
);
const KINDS = new Map(Object.entries(PHRASES).map(([kind, phrase]) => [phrase, kind as EventKind]));

export interface LogEvent {
  readonly kind: EventKind;
  readonly at: number;
  /** The rest of its line. */
  readonly rest: string;
}

export function eventAt(text: string, at: number): LogEvent {
  const [phrase] = matchAt(EVENT, text, at) as RegExpExecArray;
  return { kind: KINDS.get(phrase) as EventKind, at, rest: matchAt(/.{0,400}/y, text, at + phrase.length)?.[0] ?? '' };
}

/** The offsets of the events of each parse. A parse that an action starts lies within the one that ran the action. */
export function splitParses(text: string): Int32Array[] {
  const parses: IntList[] = [];
  const open: { events: IntList; isOver: boolean }[] = [];
  for (let found = matchAt(EVENT, text, 0), next = 0; found; found = matchAt(EVENT, text, next)) {
    const kind = KINDS.get(found[0]);
    const lineEnd = text.indexOf('\n', found.index);
    // What a %printer shows of a token is not part of the log's own words.
    next = kind === 'read' ? found.index + found[0].length : lineEnd < 0 ? text.length : lineEnd;
    while (kind !== 'cleanup' && open.at(-1)?.isOver) open.pop();
    if (
      kind === 'start' ||
      (open.length === 0 && kind === 'enter' && matchAt(/0\b/y, text, found.index + found[0].length))
    ) {
      parses.push(new IntList());
      open.push({ events: parses[parses.length - 1], isOver: false });
    }
    const current = open.at(-1);
    current?.events.push(found.index);
    if (current && kind === 'cleanup') current.isOver = true;
  }
  return parses.map((events) => events.view());
}

/** A log prints an alias with or without its quotes, and the built-in tokens under names that changed in Bison 3.6. */
const printedNames = cached((grammar: Grammar): Map<string, SymbolId> => {
  const builtIn: [string, SymbolId][] = [
    ['$end', grammar.end],
    ['end of file', grammar.end],
    ['$undefined', NONE],
    ['invalid token', NONE],
  ];
  const aliases = grammar.symbols.flatMap(({ name, spelling, identifier }, id): [string, SymbolId][] =>
    name.startsWith('"')
      ? [
          [identifier ?? name, id],
          [spelling ?? name, id],
          [name.slice(1, -1), id],
        ]
      : [],
  );
  const names = grammar.symbols.map(({ name }, id): [string, SymbolId] => [name, name === '$undefined' ? NONE : id]);
  const forKind = ([name, id]: [string, SymbolId]): [string, SymbolId] => [
    `${id < grammar.terminalCount ? 'token' : 'nterm'} ${name}`,
    id,
  ];
  return new Map(
    [...builtIn, ...builtIn.map(([name, id]): [string, SymbolId] => [`"${name}"`, id]), ...aliases, ...names].map(
      forKind,
    ),
  );
});

export interface PrintedSymbol {
  readonly symbol: SymbolId;
  /** The line of the input, where the parser tracks locations. */
  readonly line?: number;
  /** What a %printer shows of its value. */
  readonly value: string;
}

/** Reads `token NAME (location: value)`. Undefined if the grammar has no such symbol. */
export function readSymbol(grammar: Grammar, { rest }: LogEvent): PrintedSymbol | undefined {
  const ends = [...Array.from(rest.matchAll(/ \(/g), ({ index }) => index), rest.trimEnd().length];
  for (const end of ends) {
    const symbol = printedNames(grammar).get(rest.slice(0, end));
    if (symbol === undefined) continue;
    const [, line, value] = /^(?:(?:[^\s:]*:)?(\d+)\.\d+[\d.-]*: |: )?(.*?)\)?$/s.exec(
      rest.slice(end + 2).trimEnd(),
    ) as RegExpExecArray;
    return { symbol, line: line === undefined ? undefined : Number(line), value };
  }
  return undefined;
}
