// What flex, Jison and JFlex put round a scanner's own code, written for our runtime.
import type { ScannerFile, ScannerTool } from '../scanner-file.js';

/** The functions of the runtime. The first is `MATCH`. */
export const FLEX_FUNCTIONS = [
  'yy_match',
  'yy_overlay',
  'yy_reject',
  'yy_wrapped',
  'yy_assume',
  'yy_line_start',
  'yy_current_buffer',
  'yy_fatal_error',
  'yy_set_bol',
  'yyless',
  'yymore',
  'yyinput',
  'yyunput',
  'yy_push_state',
  'yy_pop_state',
  'yy_top_state',
  'yy_create_buffer',
  'yy_scan_string',
  'yy_scan_bytes',
  'yy_switch_to_buffer',
  'yypush_buffer_state',
  'yypop_buffer_state',
  'yyrestart',
  'yy_flush_buffer',
] as const;

export const JISON_FUNCTIONS = [
  'yy_match',
  'yy_overlay',
  'this.begin',
  'this.pushState',
  'this.popState',
  'this.topState',
  'this.less',
  'this.more',
  'this.input',
  'this.unput',
  'this.reject',
] as const;

export const JFLEX_FUNCTIONS = ['yy_match', 'yy_overlay', 'yy_assume', 'yypushback'] as const;
export const JFLEX_COUNTERS = ['yyline', 'yycolumn', 'yychar'];

/** The variables that go by the place in the input. */
export const PLACE_VARIABLES = ['yylineno', ...JFLEX_COUNTERS];

/** The variables that the runtime reads and writes. */
export const RUNTIME_VARIABLES = new Set(['yytext', 'yyleng', 'yylineno', 'yy_start', 'yy_init', 'yyextra', 'errno']);

/** The names that `%option prefix` changes, without their `yy`. */
const RENAMED =
  `lex wrap text leng lineno in out restart lex_init lex_init_extra lex_destroy get_extra set_extra get_text get_leng
  get_lineno set_lineno get_column set_column get_in set_in get_out set_out _create_buffer _delete_buffer _scan_string _scan_bytes
  _scan_buffer _switch_to_buffer _flush_buffer push_buffer_state pop_buffer_state`.split(/\s+/);

const MACROS = `
#define FLEX_SCANNER
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
#define __STDC__ 1
#define YY_NULL 0
#define YY_END_OF_BUFFER_CHAR 0
#define YY_BUF_SIZE 16384
#define BEGIN yy_start = 1 + 2 *
#define YY_START ((yy_start - 1) / 2)
#define YYSTATE YY_START
#define REJECT { yy_reject(); goto yy_next_match; }
#define YY_AT_BOL() yy_line_start()
#define YY_CURRENT_BUFFER yy_current_buffer()
#define YY_FLUSH_BUFFER yy_flush_buffer(YY_CURRENT_BUFFER)
#define YY_NEW_FILE yyrestart(yyin)
#define input(...) yyinput()
#define unput(c) yyunput(c)
#define yy_new_buffer yy_create_buffer
#define yy_scan_buffer(base, size, ...) yy_scan_bytes(base, (size) - 2)
#define yy_delete_buffer(...) 0
#define yy_set_interactive(...) 0
#define yylex_init(...) 0
#define yylex_init_extra(extra, ...) (yyextra = (extra), 0)
#define yyget_extra(...) yyextra
#define yyset_extra(extra, ...) (yyextra = (extra))
#define yyget_text(...) yytext
#define yyget_leng(...) yyleng
#define yyget_lineno(...) yylineno
#define yyset_lineno(line, ...) (yylineno = (line))
#define yyget_column(...) yycolumn
#define yyset_column(column, ...) (yycolumn = (column))
`;

const CLASS_MACROS = `
#define YYText() yytext
#define YYLeng() yyleng
#define lineno() yylineno
#define LexerError(message) yy_fatal_error(message)
`;

/** The code that comes before the first section's. */
function flexHead({ options }: ScannerFile, isCpp: boolean): string {
  const prefix = options.get('prefix');
  const renamings =
    typeof prefix === 'string' && /^\w+$/.test(prefix) && prefix !== 'yy'
      ? RENAMED.map((name) => `#define ${prefix}${name} yy${name}`)
      : [];
  return [
    MACROS,
    options.get('c++') ? CLASS_MACROS : '',
    isCpp ? '#define __cplusplus 201703L' : '',
    options.get('yywrap') === false || options.get('main') ? '#define yywrap(...) 1' : '',
    ...renamings,
    `static char *yytext; static int yyleng, yylineno = 1, yy_start = 1, yy_init, errno${options.get('reentrant') ? ', yycolumn' : ''};`,
  ].join('\n');
}

/** What flex defines after the first section, unless that has. */
export const FLEX_DEFAULTS = Object.entries({
  ECHO: '0',
  'yyterminate()': 'return 0',
  'YY_FATAL_ERROR(message)': 'yy_fatal_error(message)',
  YY_BREAK: 'break;',
  YY_USER_ACTION: '',
  YY_USER_INIT: '',
  YY_DECL: 'int yylex(void)',
});

const JFLEX_HEAD = `
String yytext; int yyleng, yyline, yycolumn, yychar, yy_start = 1, yy_init;
#define yytext() yytext
#define yylength() yyleng
#define yycharat(index) yytext.charAt(index)
#define yybegin(condition) (yy_start = 1 + 2 * (condition))
#define yystate() ((yy_start - 1) / 2)
#define zzLexicalState yystate()
#define YYEOF 0
`;

export interface Skeleton {
  readonly functions: readonly string[];
  /** The code that comes before the file's own. */
  readonly head: (file: ScannerFile, isCpp: boolean) => string;
  /** What goes before and after each action. */
  readonly before: (fileText: string) => string;
  readonly after: string;
  /** The cases for text that no rule matches, for the end of the input, and for the end of a buffer. */
  readonly ownCases: (file: ScannerFile) => readonly string[];
}

export const SKELETONS: Readonly<Record<ScannerTool, Skeleton>> = {
  flex: {
    functions: FLEX_FUNCTIONS,
    head: flexHead,
    before: () => 'YY_USER_ACTION',
    after: 'YY_BREAK',
    ownCases: ({ options }) => [
      `YY_USER_ACTION; ${options.get('default') === false ? 'YY_FATAL_ERROR("flex scanner jammed");' : 'ECHO;'} YY_BREAK`,
      'yyterminate(); break;',
      'yy_wrapped(yywrap()); break;',
    ],
  },
  jison: {
    functions: JISON_FUNCTIONS,
    head: () => 'var yytext, yyleng, yylineno = 0, yy_start = 1;',
    // Where an action moves in the input, `match` moves too, and so stays unknown.
    before: (text) =>
      /\.match\b(?!\s*\()/.test(text) && !/\.(?:input|unput|less)\s*\(/.test(text) ? 'this.match = yytext;' : '',
    after: 'break;',
    ownCases: () => ['return "$undefined";', 'return "$end";', 'break;'],
  },
  jflex: {
    functions: JFLEX_FUNCTIONS,
    head: () => JFLEX_HEAD,
    before: () => '',
    after: 'break;',
    ownCases: ({ options }) => [options.has('standalone') ? 'break;' : 'throw 0;', 'return 0;', 'break;'],
  },
};
