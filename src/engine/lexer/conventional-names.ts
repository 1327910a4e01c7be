// What token names customarily mean. Names are in capitals without underscores, and each list is best first.

function names(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Names such as INTCONST, INTEGERLITERAL, LITINT. */
function literalNames(stems: string): string[] {
  const endings = names('CONSTANT CONST LITERAL LIT VAL VALUE NUM NUMBER');
  return names(stems).flatMap((stem) => [
    ...endings.map((ending) => stem + ending),
    `LIT${stem}`,
    `LITERAL${stem}`,
    `CONST${stem}`,
  ]);
}

export interface TokenClass {
  /** Names that can hardly mean anything else. */
  readonly sure: readonly string[];
  /** Names that are keywords in some languages, and mean the class only where no sure name is there. */
  readonly doubtful: readonly string[];
}

export const TOKEN_CLASSES = {
  identifier: {
    sure: names('IDENTIFIER IDENT ID IDEN IDENTIFER VARNAME'),
    doubtful: names('NAME WORD VARIABLE SYMBOL VAR ATOM LETTER'),
  },
  integer: {
    sure: [...literalNames('INTEGER INT I DEC DECIMAL'), ...names('INUM NUM NUMERAL INTNUMBER')],
    doubtful: names('NUMBER INTEGER INT CONSTANT NUMERIC DIGITS NAT LITERAL DIGIT'),
  },
  float: {
    sure: [...literalNames('FLOAT FLOATING FLOATINGPOINT F REAL DOUBLE DUB DBL'), ...names('FNUM DNUMBER RNUM')],
    doubtful: names('FLOAT REAL DOUBLE'),
  },
  string: {
    sure: [...literalNames('STRING STR S'), ...names('QSTRING QUOTEDSTRING DQUOTED')],
    doubtful: names('STRING STR LITERAL'),
  },
  character: { sure: literalNames('CHARACTER CHAR C'), doubtful: [] },
  boolean: { sure: literalNames('BOOLEAN BOOL'), doubtful: [] },
  nothing: { sure: literalNames('NULL'), doubtful: [] },
  operator: { sure: names('OP BINOP'), doubtful: [] },
  newline: { sure: names('NEWLINE EOL NL ENDOFLINE LF'), doubtful: names('CR') },
} satisfies Record<string, TokenClass>;

/** Every first part joined to every second. */
function joined(firsts: string, seconds: string): string {
  return names(firsts)
    .flatMap((first) => names(seconds).map((second) => first + second))
    .join(' ');
}

const EQUALS = 'EQ EQUAL EQUALS E EQL EQU';
const assigning = (stems: string): string =>
  `${joined(stems, 'ASSIGN EQ EQUAL EQUALS ASGN ASSIGNMENT')} ${joined('ASSIGN', stems)}`;
const orEqual = (stems: string): string =>
  joined(stems, `${EQUALS} ${joined('OR', 'EQ EQUAL EQUALS EQUALTO')} EQUALTO ${joined('EQ EQUAL', 'THAN')}`);

const [OPENING, CLOSING] = ['L LEFT O OPEN OP OPENING START BEGIN', 'R RIGHT C CLOSE CL CLOSING CLOSED END'];
const BRACKET = 'BRACKET BRACK BRAC BRACKETS BRKT BRK BR B BRA BRACE';
const BRACKET_KINDS = {
  round: `PAREN P PAR PARENTHESIS PARENTHESES PARENS PARENT PARAN PARANTHESIS ROUND ${joined('ROUND', `${BRACKET} PAREN`)} RB`,
  curly: `BRACE CURLY C CURL BRACES CB BLOCK GROUP OBJECT OBJ ${joined('CURLY CURL C', `${BRACKET} PAREN`)}`,
  square: `BRACKET BRACK SQUARE B SB SQ SQB SQR ARRAY ${joined('SQUARE SQ SQR S', `${BRACKET} PAREN`)}`,
  any: `${BRACKET} LIST`,
};

/** LPAREN, OPEN_PAREN, PAREN_LEFT. */
const bracket = (sides: string, kinds: string): string => `${joined(sides, kinds)} ${joined(kinds, sides)}`;

/** The names that some write for any kind of bracket. They count for a kind that has no name of its own. */
export const VAGUE_BRACKETS = new Map(
  [...'([{)]}'].map((mark, index) => [mark, names(bracket(index < 3 ? OPENING : CLOSING, BRACKET_KINDS.any))]),
);

/** The names that may mean each spelling, best first. A name may stand under several, and the parser then decides. */
export const OPERATOR_NAMES: readonly (readonly [string, readonly string[]])[] = Object.entries({
  '(': bracket(OPENING, BRACKET_KINDS.round),
  ')': bracket(CLOSING, BRACKET_KINDS.round),
  '{': bracket(OPENING, BRACKET_KINDS.curly),
  '}': bracket(CLOSING, BRACKET_KINDS.curly),
  '[': bracket(OPENING, BRACKET_KINDS.square),
  ']': bracket(CLOSING, BRACKET_KINDS.square),
  ';': 'SEMICOLON SEMI SCOLON SEMICOL SEMIC SC',
  ',': 'COMMA COMA',
  ':': 'COLON',
  '.': 'DOT PERIOD POINT FULLSTOP',
  '..': 'DOTDOT DOUBLEDOT TWODOTS DDOT DOTS RANGE',
  '...': 'ELLIPSIS DOTDOTDOT THREEDOTS',
  '::': 'COLONCOLON DOUBLECOLON DCOLON TYPECAST SCOPE',
  '?': 'QUESTION QMARK QUESTIONMARK QUEST',
  '@': 'ATSIGN',
  '+': 'PLUS ADD ADDOP ADDITION SUM',
  '-': 'MINUS SUB SUBTRACT DASH ADDOP SUBOP SUBTRACTION HYPHEN',
  '*': 'STAR TIMES MUL MULT MULTIPLY ASTERISK MULOP MULTOP MULTIPLICATION MULTI PRODUCT',
  '/': 'SLASH DIVIDE DIV MULOP MULTOP DIVOP DIVISION DIVIDEDBY OVER',
  '%': 'PERCENT MOD MODULO REM MODULUS REMAINDER MULOP',
  '**': 'STARSTAR POW POWER',
  '^': 'CARET BITXOR XOR POW POWER EXP HAT BXOR BITWISEXOR',
  '~': 'TILDE BITNOT COMP BNOT BITWISENOT',
  '!': 'BANG EXCLAMATION LNOT NOT LOGICALNOT LOGICNOT NOTOP EXCL EXCLAMATIONMARK',
  '&&': `ANDOP ANDAND LAND LOGICALAND AND ${joined('LOGIC LOG COND BOOL DOUBLE', 'AND')} CONJ`,
  '||': `OROP OROR LOR LOGICALOR CONCAT OR ${joined('LOGIC LOG COND BOOL DOUBLE', 'OR')} DISJ`,
  '&': 'AMPERSAND AMP BITAND BAND BITWISEAND AND',
  '|': 'PIPE BAR VBAR BITOR BOR BITWISEOR OR',
  '++': 'INCOP PLUSPLUS INCR INC INCREMENT',
  '--': 'DECOP MINUSMINUS DECR DEC DECREMENT',
  '<<': 'LEFTOP LSHIFT SHL SHIFTLEFT LSH LEFTSHIFT',
  '>>': 'RIGHTOP RSHIFT SHR SHIFTRIGHT RSH RIGHTSHIFT',
  '>>>': 'URSHIFT',
  '->': 'PTROP ARROW RARROW PTR RIGHTARROW',
  '<-': 'LARROW LEFTARROW',
  '=>': 'EQUALSGREATER FATARROW DARROW DOUBLEARROW',
  ':=': 'COLONEQUALS COLONEQ COLONEQUAL BECOMES ASSIGN ASSIGNOP ASGN ASSIGNMENT ASSOP ASSGN ASSGNOP GETS',
  '=': 'ASSIGN ASSIGNOP ASGN EQUALS EQUAL EQ ASSIGNMENT ASSOP ASSGN ASSGNOP EQL EQU E EQSIGN EQUALSIGN RELOP',
  '==': `EQOP EQEQ EQUALEQUAL ISEQUAL CEQ EQ EQUAL EQUALS ${joined('DOUBLE D IS', EQUALS)} EQUALSEQUALS EQUALTO EQUALITY EQL EQU RELOP`,
  '!=': `NEOP NE NEQ ${joined('NOT N ISNOT', `${EQUALS} EQUALTO`)} CNE DIFF DIFFERENT UNEQUAL RELOP`,
  '<>': `NE NEQ ${joined('NOT N', `${EQUALS} EQUALTO`)} DIFF DIFFERENT UNEQUAL RELOP`,
  '<': 'LT LESS LESSTHAN LSS LESSER LOWER LOWERTHAN SMALLER LTOP CLT LANGLE RELOP',
  '>': 'GT GREATER GREATERTHAN GTR MORE MORETHAN BIGGER GREAT GTOP CGT RANGLE RELOP',
  '<=': `LEOP LE LEQ ${orEqual('LT LESS LESSTHAN LESSER LOWER SMALLER L')} CLE RELOP`,
  '>=': `GEOP GE GEQ ${orEqual('GT GREATER GREATERTHAN GREAT MORE BIGGER G')} CGE RELOP`,
  '+=': assigning('ADD PLUS'),
  '-=': assigning('SUB MINUS'),
  '*=': assigning('MUL MULT STAR TIMES'),
  '/=': assigning('DIV SLASH DIVIDE'),
  '%=': assigning('MOD'),
  '&=': assigning('AND'),
  '|=': assigning('OR'),
  '^=': assigning('XOR'),
  '<<=': assigning('LEFT LSHIFT SHL'),
  '>>=': assigning('RIGHT RSHIFT SHR'),
  '>>>=': assigning('URSHIFT'),
}).map(([spelling, list]) => [spelling, names(list)]);

/** Names that are cut short, or that stand for several words. */
export const OTHER_WORDS = new Map(
  Object.entries({
    BEG: 'begin',
    BOOL: 'boolean',
    FUNC: 'function',
    PROC: 'procedure',
    CONST: 'constant',
    ADDOP: 'or',
    MULOP: 'and div mod',
    TYPE: 'int float double char bool boolean',
    BOOLEAN: 'true false',
    PRINTLN: 'System.out.println',
  }).map(([key, words]) => [key, names(words)]),
);

/** Kinds of names besides the plain identifier. Those of the second sort mostly begin with a capital. */
export const KIND_OF_IDENTIFIER = /^(?:OBJECT|OBJ|VAR|VARIABLE|FUNC|L|LOWER|LC)(?:ID|IDENT|IDENTIFIER)$/;
export const KIND_OF_CAPITALISED = /^(?:TYPE|CLASS|CON|U|UPPER|UC)(?:ID|IDENT|IDENTIFIER)$/;

/** Operators that many languages spell as words too. */
export const WORD_OPERATORS = names('AND OR NOT XOR MOD DIV REM ADD');

/** Names of operators that are as often keywords. */
export const ORDINARY_WORDS = names('OVER SUM RANGE POINT MORE LOWER PRODUCT DIFF MULTI OP E SC GETS');

/** C's keywords that begin with an underscore. */
export const UNDERSCORED = names(
  'ALIGNAS ALIGNOF ATOMIC BOOL COMPLEX GENERIC IMAGINARY NORETURN STATICASSERT THREADLOCAL',
);

const PREFIX = /^(?:(?:T|TK|TOK|TOKEN|K|KW|KEY|KEYWORD|SYM|OP)_)+(?=[A-Z])/i;
const CAMEL_PREFIX = /^(?:t|k|tk|tok|token|kw|Tok|Token|Kw)(?=[A-Z])|^T(?=[A-Z][a-z])/;
const SUFFIX = /(?<=.)_(?:P|T|K|SYM|SYMBOL|KW|KEYWORD|TOK|TOKEN)$|_+$/i;

/** A token's name without the marks that keep it from clashing with other names in C. */
export function undecorated(name: string): string {
  return (
    name
      .replace(/^_+(?=\w)/, '')
      .replace(PREFIX, '')
      .replace(CAMEL_PREFIX, '')
      .replace(SUFFIX, '') || name
  );
}
