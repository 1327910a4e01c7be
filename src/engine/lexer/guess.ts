import { type Grammar, inputTerminals, type SymbolId, usesOf } from '../grammar/grammar.js';
import { cached, groupBy } from '../support/cache.js';
import { OPERATOR_NAMES, TOKEN_CLASSES, UNDERSCORED, undecorated, WORD_OPERATORS } from './customs.js';
import { EMPTY, literal } from './pattern.js';
import { readRegex } from './regex.js';
import { type FixedRule, SKIP } from './rules.js';

type ClassName = keyof typeof TOKEN_CLASSES;

interface Token {
  readonly id: SymbolId;
  /** Its name without decoration, and that in the form of the tables of customs. */
  readonly word: string;
  readonly key: string;
  /** The text that its literal or alias spells, unless the alias only describes it. */
  readonly spelling?: string;
  readonly aliasKey?: string;
}

const keyOf = (word: string): string => word.replace(/[\s_-]/g, '').toUpperCase();
const CLASS_KEYS = new Set(Object.values(TOKEN_CLASSES).flatMap(({ sure, doubtful }) => [...sure, ...doubtful]));
const INTEGER = '0[xX][0-9a-fA-F]+|[0-9]+';
const FLOAT = '([0-9]+\\.[0-9]+|\\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+';
const inQuotes = (quote: string): string => `${quote}([^${quote}\\\\\\n]|\\\\.)*${quote}`;

/** A prefix such as SQL_ that most of the names share. */
function sharedPrefix(identifiers: readonly string[]): string {
  const groups = groupBy(identifiers, (identifier) => /^[A-Za-z]+_(?=\w)/.exec(identifier)?.[0] ?? '');
  return [...groups].find(([, members]) => members.length >= 4 && members.length > identifiers.length / 2)?.[0] ?? '';
}

function describeTokens(grammar: Grammar): Token[] {
  const used = inputTerminals(grammar).filter((id) => {
    const { identifier, fallback, isWildcard } = grammar.symbols[id];
    return !isWildcard && (usesOf(grammar)[id].length > 0 || identifier === undefined || fallback !== undefined);
  });
  const prefix = sharedPrefix(used.flatMap((id) => grammar.symbols[id].identifier ?? []));
  return used.map((id): Token => {
    const { identifier, spelling: alias } = grammar.symbols[id];
    if (identifier === undefined) return { id, word: '', key: '', spelling: alias };
    const word = undecorated(identifier.startsWith(prefix) ? identifier.slice(prefix.length) : identifier);
    const spelt = alias && (/^(['"`])(\S+)['"`]$/.exec(alias)?.[2] ?? alias);
    const isDescription =
      !spelt ||
      /\S\s+\S/.test(spelt) ||
      (spelt === alias && CLASS_KEYS.has(keyOf(spelt)) && CLASS_KEYS.has(keyOf(word)));
    return { id, word, key: keyOf(word), spelling: isDescription ? undefined : spelt, aliasKey: alias && keyOf(alias) };
  });
}

function bestNamed(tokens: readonly Token[], keys: readonly string[]): Token | undefined {
  const byKey = new Map(tokens.toReversed().map((token) => [token.key, token]));
  return byKey.get(keys.find((key) => byKey.has(key)) ?? ' ');
}

/** The token that stands for each class, if any does. */
function assignClasses(tokens: readonly Token[]): Map<ClassName, Token> {
  const open = tokens.filter(
    ({ spelling, key, aliasKey }) =>
      spelling === undefined || (key !== '' && TOKEN_CLASSES.identifier.sure.includes(aliasKey ?? '')),
  );
  const classes = new Map<ClassName, Token>();
  for (const name of Object.keys(TOKEN_CLASSES) as ClassName[]) {
    const { sure, doubtful } = TOKEN_CLASSES[name];
    const free = open.filter((token) => ![...classes.values()].includes(token));
    // Where INT is the name of a type, so is FLOAT.
    const isTypeName = name === 'float' && free.some(({ key }) => key === 'INT' || key === 'INTEGER');
    const byAlias = free.find(
      ({ aliasKey }) => aliasKey !== undefined && (sure as readonly string[]).includes(aliasKey),
    );
    const token = bestNamed(free, sure) ?? byAlias ?? (isTypeName ? undefined : bestNamed(free, doubtful));
    if (token) classes.set(name, token);
  }
  return classes;
}

function classPatterns(classes: ReadonlyMap<ClassName, Token>, isSql: boolean): Record<ClassName, string> {
  const integerKey = classes.get('integer')?.key ?? '';
  const takesFloats = !classes.has('float') && !/^I|^D|^NAT/.test(integerKey);
  const isC = /CONSTANT$/.test(integerKey) && !classes.has('character');
  const word =
    classes.get('identifier')?.key === 'LETTER'
      ? '[A-Za-z]'
      : '[A-Za-z_\\xaa-\\u1fff\\u3040-\\ud7ff][\\w\\xaa-\\u1fff\\u3040-\\ud7ff]*';
  const number = [isC ? `(${INTEGER})[uUlL]*|${inQuotes("'")}` : INTEGER, ...(takesFloats ? [FLOAT] : [])].join('|');
  return {
    identifier: isSql ? `${word}|"[^"]+"` : word,
    integer: integerKey === 'DIGIT' ? '[0-9]' : number,
    float: isC ? `(${FLOAT})[fFlL]?` : FLOAT,
    string: isSql
      ? "'([^']|'')*'"
      : [inQuotes('"'), ...(isC || classes.has('character') ? [] : [inQuotes("'")])].join('|'),
    character: inQuotes("'"),
    boolean: 'true|false',
    nothing: 'null',
    operator: '[-+*\\/%<>=]|[~!@#^&|?]+[<>=*]?',
    newline: '\\n',
  };
}

function guessed(result: SymbolId, regex: string): FixedRule {
  return { ...readRegex(regex), result, written: `/${regex}/`, origin: 'guessed' };
}

/** A lexer from the names of the tokens alone: literals, operators and keywords first, then classes, then comments. */
export const guessRules = cached((grammar: Grammar): readonly FixedRule[] => {
  const tokens = describeTokens(grammar);
  const classes = assignClasses(tokens);
  const isSql = ['SELECT', 'FROM'].every((key) => tokens.some((token) => token.key === key));
  const rules: FixedRule[] = [];
  const spelt = new Set<string>();
  const spell = (token: Token, spelling: string, origin: FixedRule['origin']): void => {
    if (!spelt.has(spelling)) rules.push({ pattern: literal(spelling), result: token.id, written: spelling, origin });
    spelt.add(spelling);
  };
  const unclassed = tokens.filter((token) => ![...classes.values()].includes(token));
  for (const token of unclassed) if (token.spelling) spell(token, token.spelling, 'spelling');
  const named = unclassed.filter(({ spelling }) => spelling === undefined);
  const operators = new Set<Token>();
  for (const [spelling, keys] of OPERATOR_NAMES) {
    const token = spelt.has(spelling) || (isSql && spelling === '--') ? undefined : bestNamed(named, keys);
    if (!token) continue;
    spell(token, spelling, 'guessed');
    operators.add(token);
  }

  const hasTypeNames = named.some(({ key }) => key === 'INT' || key === 'INTEGER');
  const alsoKeywords = [...classes].flatMap(([name, token]) =>
    name === 'string' && hasTypeNames && token.key === 'STRING' && !isSql ? [token] : [],
  );
  const isUndecorated = ({ id, word }: Token): number => (grammar.symbols[id].identifier === word ? 0 : 1);
  for (const token of [...named, ...alsoKeywords].sort((a, b) => isUndecorated(a) - isUndecorated(b))) {
    const word = token.word.toLowerCase();
    if (token.key === 'EOF')
      rules.push({
        pattern: EMPTY,
        isAtEnd: true,
        result: token.id,
        written: 'the end of the input',
        origin: 'guessed',
      });
    if (token.key === 'EOF' || (operators.has(token) && !WORD_OPERATORS.includes(token.key))) continue;
    for (const keyword of UNDERSCORED.includes(token.key) ? [word, `_${word}`] : [word]) {
      rules.push({ pattern: literal(keyword, true), result: token.id, written: `/${keyword}/i`, origin: 'guessed' });
    }
  }

  const patterns = classPatterns(classes, isSql);
  for (const [name, token] of [...classes].reverse()) rules.push(guessed(token.id, patterns[name]));
  if (classes.size === 0 && named.length === 0) return rules;
  const comments = {
    '/*': '\\/\\*([^*]|\\*+[^*\\/])*\\*+\\/',
    '//': '\\/\\/.*',
    [isSql ? '--' : '#']: isSql ? '--.*' : '#.*',
  };
  for (const [opener, regex] of Object.entries(comments)) {
    if (![...spelt].some((spelling) => spelling.startsWith(opener))) rules.push(guessed(SKIP, regex));
  }
  return rules;
});
