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
    sure: [...literalNames('INTEGER INT I DEC DECIMAL'), ...names('INUM NUM NUMERAL')],
    doubtful: names('NUMBER INTEGER INT CONSTANT NUMERIC DIGITS NAT LITERAL DIGIT'),
  },
  float: {
    sure: [...literalNames('FLOAT FLOATING FLOATINGPOINT F REAL DOUBLE DUB DBL'), ...names('FNUM DNUMBER')],
    doubtful: names('FLOAT REAL DOUBLE'),
  },
  string: {
    sure: [...literalNames('STRING STR S'), ...names('QSTRING QUOTEDSTRING')],
    doubtful: names('STRING STR LITERAL'),
  },
  character: { sure: literalNames('CHARACTER CHAR C'), doubtful: [] },
  boolean: { sure: literalNames('BOOLEAN BOOL'), doubtful: [] },
  nothing: { sure: literalNames('NULL'), doubtful: [] },
  operator: { sure: names('OP BINOP'), doubtful: [] },
  newline: { sure: names('NEWLINE EOL NL ENDOFLINE LF'), doubtful: names('CR') },
} satisfies Record<string, TokenClass>;

const ASSIGNING = (stems: string): string =>
  names(stems)
    .flatMap((stem) => names('ASSIGN EQ EQUAL EQUALS').map((ending) => stem + ending))
    .join(' ');

/** Each spelling goes to the best of its names that the grammar has. A name may win several. */
export const OPERATOR_NAMES: readonly (readonly [string, readonly string[]])[] = Object.entries({
  '(': 'LPAREN LP LPAR OPAREN OPENPAREN LEFTPAREN PARENOPEN',
  ')': 'RPAREN RP RPAR CPAREN CLOSEPAREN RIGHTPAREN PARENCLOSE',
  '{': 'LBRACE LCURLY LC OBRACE OPENBRACE LEFTBRACE',
  '}': 'RBRACE RCURLY RC CBRACE CLOSEBRACE RIGHTBRACE',
  '[': 'LBRACKET LBRACK LSQUARE LB OBRACKET OPENBRACKET LEFTBRACKET',
  ']': 'RBRACKET RBRACK RSQUARE RB CBRACKET CLOSEBRACKET RIGHTBRACKET',
  ';': 'SEMICOLON SEMI',
  ',': 'COMMA',
  ':': 'COLON',
  '.': 'DOT PERIOD',
  '..': 'DOTDOT',
  '...': 'ELLIPSIS DOTDOTDOT',
  '::': 'COLONCOLON DOUBLECOLON DCOLON TYPECAST SCOPE',
  '?': 'QUESTION QMARK QUESTIONMARK',
  '+': 'PLUS ADD ADDOP',
  '-': 'MINUS SUB SUBTRACT DASH ADDOP',
  '*': 'STAR TIMES MUL MULT MULTIPLY ASTERISK MULOP',
  '/': 'SLASH DIVIDE DIV MULOP',
  '%': 'PERCENT MOD MODULO REM',
  '**': 'STARSTAR POW POWER',
  '^': 'CARET BITXOR XOR POW POWER EXP',
  '~': 'TILDE BITNOT COMP',
  '!': 'BANG EXCLAMATION LNOT NOT',
  '&&': 'ANDOP ANDAND LAND LOGICALAND AND',
  '||': 'OROP OROR LOR LOGICALOR CONCAT OR',
  '&': 'AMPERSAND AMP BITAND BAND AND',
  '|': 'PIPE BAR VBAR BITOR BOR OR',
  '++': 'INCOP PLUSPLUS INCR INC INCREMENT',
  '--': 'DECOP MINUSMINUS DECR DEC DECREMENT',
  '<<': 'LEFTOP LSHIFT SHL SHIFTLEFT LSH',
  '>>': 'RIGHTOP RSHIFT SHR SHIFTRIGHT RSH',
  '>>>': 'URSHIFT',
  '->': 'PTROP ARROW RARROW PTR',
  '=>': 'EQUALSGREATER FATARROW DARROW DOUBLEARROW',
  ':=': 'COLONEQUALS COLONEQ BECOMES ASSIGN ASSIGNOP ASGN',
  '=': 'ASSIGN ASSIGNOP ASGN EQUALS EQUAL EQ',
  '==': 'EQOP EQEQ EQUALEQUAL ISEQUAL CEQ EQ EQUAL EQUALS RELOP',
  '!=': 'NEOP NE NEQ NOTEQ NOTEQUAL NOTEQUALS CNE RELOP',
  '<>': 'NE NEQ NOTEQ NOTEQUAL NOTEQUALS RELOP',
  '<': 'LT LESS LESSTHAN RELOP',
  '>': 'GT GREATER GREATERTHAN RELOP',
  '<=': 'LEOP LE LEQ LTE LTEQ LESSEQ LESSEQUAL LESSEQUALS RELOP',
  '>=': 'GEOP GE GEQ GTE GTEQ GREATEREQ GREATEREQUAL GREATEREQUALS RELOP',
  '+=': ASSIGNING('ADD PLUS'),
  '-=': ASSIGNING('SUB MINUS'),
  '*=': ASSIGNING('MUL MULT STAR TIMES'),
  '/=': ASSIGNING('DIV SLASH'),
  '%=': ASSIGNING('MOD'),
  '&=': ASSIGNING('AND'),
  '|=': ASSIGNING('OR'),
  '^=': ASSIGNING('XOR'),
  '<<=': ASSIGNING('LEFT LSHIFT SHL'),
  '>>=': ASSIGNING('RIGHT RSHIFT SHR'),
  '>>>=': ASSIGNING('URSHIFT'),
}).map(([spelling, list]) => [spelling, names(list)]);

/** Operators that many languages spell as words too. */
export const WORD_OPERATORS = names('AND OR NOT XOR MOD DIV REM ADD');

/** C's keywords that begin with an underscore. */
export const UNDERSCORED = names(
  'ALIGNAS ALIGNOF ATOMIC BOOL COMPLEX GENERIC IMAGINARY NORETURN STATICASSERT THREADLOCAL',
);

const PREFIX = /^(?:(?:T|TK|TOK|TOKEN|K|KW|KEY|KEYWORD|SYM|OP)_)+(?=[A-Z])/i;
const CAMEL_PREFIX = /^(?:t|k|tk|tok|token|kw|Tok|Token|Kw)(?=[A-Z])/;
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
