import { type Grammar, inputTerminals, type SymbolId, usesOf } from '../grammar/grammar.js';
import { cached, groupBy } from '../support/cache.js';
import {
  KIND_OF_CAPITALISED,
  KIND_OF_IDENTIFIER,
  OPERATOR_NAMES,
  ORDINARY_WORDS,
  OTHER_WORDS,
  TOKEN_CLASSES,
  UNDERSCORED,
  undecorated,
  VAGUE_BRACKETS,
  WORD_OPERATORS,
} from './conventional-names.js';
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
/** A grammar with more named tokens than this has keywords for all sorts of things. */
const MANY_WORDS = 120;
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
    const spelt = alias && (/^['"`](\S+)['"`]$|\('(\S+)'\)$/.exec(alias)?.slice(1).join('') ?? alias);
    const isDescription =
      !spelt ||
      /\S\s+\S/.test(spelt) ||
      (spelt === alias && CLASS_KEYS.has(keyOf(spelt)) && CLASS_KEYS.has(keyOf(word)));
    return { id, word, key: keyOf(word), spelling: isDescription ? undefined : spelt, aliasKey: alias && keyOf(alias) };
  });
}

/** The tokens that have one of the names, in the order of those. */
function named(tokens: readonly Token[], keys: readonly string[]): Token[] {
  const byKey = groupBy(tokens, ({ key }) => key);
  return [...new Set(keys.flatMap((key) => byKey.get(key)?.[0] ?? []))];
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
    // Beside CP, OP is an opening parenthesis.
    const isBracket = (token: Token): boolean => token.key === 'OP' && open.some(({ key }) => key === 'CP');
    const free = open.filter((token) => ![...classes.values()].includes(token) && !isBracket(token));
    // Where INT is the name of a type, so is FLOAT.
    const isTypeName = name === 'float' && free.some(({ key }) => key === 'INT' || key === 'INTEGER');
    const byAlias = free.find(
      ({ aliasKey }) => aliasKey !== undefined && (sure as readonly string[]).includes(aliasKey),
    );
    const token = named(free, sure)[0] ?? byAlias ?? (isTypeName ? undefined : named(free, doubtful)[0]);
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

const idsOf = (tokens: readonly Token[]): SymbolId[] | undefined =>
  tokens.length > 0 ? tokens.map(({ id }) => id) : undefined;

/** Each spelling with the tokens that it may be, the likeliest first. */
function operatorsAmong(tokens: readonly Token[], spelt: ReadonlySet<string>, isSql: boolean): Map<string, Token[]> {
  const operators = new Map<string, Token[]>();
  const hasManyWords = isSql || tokens.length > MANY_WORDS;
  const unspelt = OPERATOR_NAMES.filter(([spelling]) => !spelt.has(spelling) && !(isSql && spelling === '--'));
  for (const [spelling, keys] of unspelt) {
    const found = named(tokens, keys).filter(({ key }) => !ORDINARY_WORDS.includes(key) || !hasManyWords);
    if (found.length > 0) operators.set(spelling, found);
  }
  for (const [spelling, keys] of VAGUE_BRACKETS) {
    const found = spelt.has(spelling) || operators.has(spelling) ? [] : named(tokens, keys);
    if (found.length > 0) operators.set(spelling, found);
  }
  // ML's and COOL's assignment.
  if (!spelt.has('<-') && tokens.some(({ key }) => key === 'DARROW') && operators.has(':='))
    operators.set('<-', operators.get(':=') as Token[]);
  return operators;
}

/** A word that a token's name only hints at may be a name instead. */
function keywordRules(
  grammar: Grammar,
  tokens: readonly Token[],
  operators: ReadonlySet<Token>,
  names: readonly Token[],
): FixedRule[] {
  const isUndecorated = ({ id, word }: Token): number => (grammar.symbols[id].identifier === word ? 0 : 1);
  const keyword = ({ id }: Token, word: string): FixedRule => ({
    pattern: literal(word, true),
    result: id,
    written: `/${word}/i`,
    origin: 'guessed',
  });
  const sorted = tokens.toSorted((a, b) => isUndecorated(a) - isUndecorated(b));
  const own = sorted.flatMap((token): FixedRule[] => {
    const word = token.word.toLowerCase();
    if (token.key === 'EOF')
      return [{ pattern: EMPTY, isAtEnd: true, result: token.id, written: 'the end of the input', origin: 'guessed' }];
    if (operators.has(token) && !WORD_OPERATORS.includes(token.key) && !ORDINARY_WORDS.includes(token.key)) return [];
    return (UNDERSCORED.includes(token.key) ? [word, `_${word}`] : [word]).map((each) => keyword(token, each));
  });
  const taken = new Set(sorted.map(({ word }) => word.toLowerCase()));
  const others = sorted.flatMap((token) =>
    (OTHER_WORDS.get(token.key) ?? []).filter((word) => !taken.has(word)).map((word) => keyword(token, word)),
  );
  return [...own, ...others.map((rule) => ({ ...rule, rivals: idsOf(names) }))];
}

function commentRules(spelt: ReadonlySet<string>, isSql: boolean, isPascal: boolean): FixedRule[] {
  const isFree = (opener: string): boolean => ![...spelt].some((spelling) => spelling.startsWith(opener));
  const usual = {
    '/*': '\\/\\*([^*]|\\*+[^*\\/])*\\*+\\/',
    '//': '\\/\\/.*',
    [isSql ? '--' : '#']: isSql ? '--.*' : '#.*',
  };
  const rare = [['(*', '*)'], ...(isSql ? [] : [['--', '\n']]), ...(isPascal ? [['{', '}']] : [])];
  return [
    ...Object.entries(usual).flatMap(([opener, regex]) => (isFree(opener) ? [guessed(SKIP, regex)] : [])),
    ...rare
      .filter(([opener]) => isFree(opener))
      .map(([opener, closer]): FixedRule => {
        const written = `${opener} … ${closer.trim()}`.trim();
        return {
          pattern: literal(opener),
          result: SKIP,
          written: `${written}, where that does not parse`,
          origin: 'guessed',
          comment: { opener, closer },
        };
      }),
  ];
}

/** A lexer from the names of the tokens alone: literals, operators and keywords first, then classes, then comments. */
export const guessRules = cached((grammar: Grammar): readonly FixedRule[] => {
  const tokens = describeTokens(grammar);
  const classes = assignClasses(tokens);
  const has = (key: string): boolean => tokens.some((token) => token.key === key);
  const isSql = has('SELECT') && has('FROM');
  const unclassed = tokens.filter((token) => ![...classes.values()].includes(token));
  const spelling = new Map(
    unclassed
      .toReversed()
      .flatMap((token) => (token.spelling ? [[token.spelling, token] as const] : []))
      .reverse(),
  );
  const unspelt = unclassed.filter((token) => token.spelling === undefined);
  const operators = operatorsAmong(unspelt, new Set(spelling.keys()), isSql);
  const [plainNames, capitalised] = [KIND_OF_IDENTIFIER, KIND_OF_CAPITALISED].map((kind) =>
    unspelt.filter(({ key }) => kind.test(key)),
  );
  const string = classes.get('string');
  const isTypeToo = string?.key === 'STRING' && !isSql && unspelt.some(({ key }) => key === 'INT' || key === 'INTEGER');
  const words = [
    ...unspelt.filter((token) => !plainNames.includes(token) && !capitalised.includes(token)),
    ...(isTypeToo ? [string] : []),
  ];
  const names = [
    ...(classes.has('identifier') ? [classes.get('identifier') as Token] : []),
    ...plainNames,
    ...capitalised,
  ];
  if (names.length > 0) classes.set('identifier', names[0]);
  const patterns = classPatterns(classes, isSql);
  const rivalsOf = (name: ClassName): Token[] =>
    name === 'identifier'
      ? names.slice(1)
      : name === 'integer' && classes.has('float')
        ? [classes.get('float') as Token]
        : [];
  const rules: FixedRule[] = [
    ...Array.from(
      spelling,
      ([text, { id }]): FixedRule => ({ pattern: literal(text), result: id, written: text, origin: 'spelling' }),
    ),
    ...Array.from(
      operators,
      ([text, [best, ...others]]): FixedRule => ({
        pattern: literal(text),
        result: best.id,
        rivals: idsOf(others),
        written: text,
        origin: 'guessed',
      }),
    ),
    ...keywordRules(grammar, words, new Set([...operators.values()].flat()), names),
    ...capitalised
      .slice(0, 1)
      .map((token) => ({ ...guessed(token.id, '[A-Z]\\w*'), rivals: idsOf(names.filter((other) => other !== token)) })),
    ...[...classes]
      .reverse()
      .map(([name, token]) => ({ ...guessed(token.id, patterns[name]), rivals: idsOf(rivalsOf(name)) })),
  ];
  if (classes.size === 0 && unspelt.length === 0) return rules;
  return [
    ...rules,
    ...commentRules(new Set([...spelling.keys(), ...operators.keys()]), isSql, has('BEGIN') || has('BEG')),
  ];
});
