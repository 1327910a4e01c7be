// LaTeX, as lecture notes and PDF converters write it, as plain rules. A tab stands for a wide gap until the end.

import { matchAt } from '../../support/source.js';
import { TEX_SIGNS } from '../../support/tex-signs.js';
import { type MappedText, outside, type Remark } from './mapped-text.js';

const words = (text: string): string[] => text.split(/\s+/);
const meaning = (text: string, names: string): [string, string][] => words(names).map((name) => [name, text]);

const ARROW_COMMANDS = 'to rightarrow longrightarrow rarr mapsto longmapsto xrightarrow textrightarrow produces';
const SIGNS = new Map([
  ...Array.from(TEX_SIGNS, ([sign, name]): [string, string] => [name, sign]),
  ...meaning('→', ARROW_COMMANDS),
  ...meaning('⇒', 'Longrightarrow implies'),
  ...meaning('::=', 'Coloneqq Coloneq'),
  ...meaning(':=', 'coloneqq'),
  ...meaning('|', 'mid vert lvert rvert textbar bigm |'),
  ...meaning('ε', 'epsilon eps textepsilon'),
  ...meaning('…', 'dots cdots dotsc textellipsis'),
  ...meaning('<', 'langle lt textless textlangle'),
  ...meaning('>', 'rangle gt textgreater textrangle'),
  ...meaning('*', 'ast star textasteriskcentered'),
  ...meaning('^', 'textasciicircum hat'),
  ...meaning('~', 'sim textasciitilde'),
  ...meaning('\\', 'backslash textbackslash setminus'),
  ...meaning('∅', 'varnothing'),
  ...Object.entries({
    lbrace: '{',
    rbrace: '}',
    lbrack: '[',
    rbrack: ']',
    lnot: '¬',
    land: '∧',
    lor: '∨',
    le: '≤',
    ge: '≥',
    ne: '≠',
  }),
  ...Object.entries({ sharp: '#', colon: ':', textdollar: '$', bmod: 'mod', iff: '⇔' }),
  ...Array.from('{}$#%&', (sign): [string, string] => [sign, sign]),
]);
const SPACING = new Map([
  ...meaning(' ', ', ; : > space enspace thinspace medspace'),
  [' ', ' '],
  ['\n', '\n'],
  ...meaning('\t', 'quad qquad hfill'),
  ...meaning('\n', 'newline cr par item linebreak'),
  ...meaning(
    '',
    `! left right middle big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle noindent hline nonumber notag
    centering bf it rm tt sf em sl sc bfseries itshape ttfamily small large footnotesize limits`,
  ),
  ['prime', "'"],
  ['_', '_'],
]);
const TYPE_COMMAND =
  /^(?:text|math)(?:|rm|bf|it|tt|sf|sl|sc|cal|normal|bin|rel|op|ord|scr|bb)$|^(?:mbox|hbox|emph|bm|boldsymbol|pmb|bold|operatorname|underline|boxed|ensuremath)$/;
const TYPE_SWITCH = /^\\(?:bf|it|rm|tt|sf|em|sl|sc)\b/;
const END_OF_ALTERNATIVE = /[ \t]*(?:\\mid\b|\||\\\\|\$|$)/my;
const IS_LATEX = outside(
  String.raw`\\(?:${words(ARROW_COMMANDS).join('|')}|Rightarrow|mid|vert|begin|langle|(?:var)?epsilon|lambda|(?:text|math)(?:|rm|bf|it|tt|sf)(?=\s*\{))(?![a-zA-Z])|^[^\n$]{0,8}(?:\$|\\[(\[])[^\n$]*(?:->|→|::=)[^\n$]*(?:\$|\\[)\]])`,
);

const ARGUMENT = String.raw`\s*\{(?:[^{}]|\{[^{}]*\})*\}`;
const ENVIRONMENT = String.raw`\\begin\s*\{(?:array|tabular|alignat|alignedat)\*?\}(?:\[\w\])?${ARGUMENT}|\\(?:begin|end)${ARGUMENT}`;
const IGNORED = String.raw`\\(?:label|tag\*?|[hv]space\*?|color|textcolor|[hv]?phantom|documentclass|usepackage)(?:\[[^\]]*\])?${ARGUMENT}|\\(?:left|right)\.`;
/** The first group is the whole of it. */
const PIECE = outside(
  [
    ENVIRONMENT,
    IGNORED,
    String.raw`\\verb(\S)(.+?)\2`,
    String.raw`\\texttt\s*\{\s*(?:\||\\textbar)\s*\}`,
    String.raw`(?:\\\\)+(?:\[[-\d.]+\w\w\])?`,
    String.raw`\^\s*(?:\{\s*(?:(?:\\prime|')\s*)+\}|\\prime)`,
    String.raw`_\s*\{\s*(?:\w+|\\\w+\s*\{\s*\w+\s*\})\s*\}`,
    String.raw`\^\s*(?=\{\s*(?:\*|\\ast|\\star|\\wedge|\+)\s*\})`,
    String.raw`\\[a-zA-Z]+(?:\s*\{)?`,
    String.raw`\\[\s\S]`,
    String.raw`\$\$?`,
    String.raw`(?<=^|\s)%\s.*`,
    "``?[^`'\\s]{1,20}''?",
    '[{}&~]',
  ].join('|'),
);

export function isLatex(text: string): boolean {
  return /[\\$]/.test(text) && Array.from(text.matchAll(IS_LATEX)).some((match) => match[1] !== undefined);
}

/** Goes through the pieces in order, and so knows what a brace or a dollar sign is. */
class Translator {
  private isMath = false;
  private depth = 0;
  /** For each open brace, what its closing one becomes. */
  private readonly closers: string[] = [];
  private readonly isAligned: boolean;
  /** The offset of a dollar sign that has no partner, and so is the end marker. */
  private readonly loneDollar?: number;
  private readonly pasted: MappedText;
  private readonly remark: Remark;

  constructor(pasted: MappedText, remark: Remark) {
    const { text } = pasted;
    this.pasted = pasted;
    this.remark = remark;
    this.isAligned = /\\begin|\\\\|&\s*\\[a-z]*(?:to|arrow)\b/i.test(text);
    const dollarsIn = (part: string): RegExpExecArray[] =>
      [...part.matchAll(/\\.|\$\$|'\$'|"\$"|\$/g)].filter(([sign]) => sign === '$');
    const odd = [...text.matchAll(/.+/g)].find(([row]) => dollarsIn(row).length % 2 === 1);
    if (odd && dollarsIn(text).length % 2 === 1) this.loneDollar = odd.index + (dollarsIn(odd[0]).at(-1)?.index ?? 0);
  }

  private command(piece: string, at: number): string {
    const opens = piece.length > 2 && piece.endsWith('{');
    const name = piece.slice(1, opens ? -1 : undefined).replace(/(?<=\w)\s+$/, '');
    if (opens) this.closers.push(' ');
    if ('([])'.includes(name)) {
      this.isMath = '(['.includes(name);
      return '\t';
    }
    // A change of type that has nothing to change is a macro of the author's.
    const isIdle = TYPE_SWITCH.test(piece) && matchAt(END_OF_ALTERNATIVE, this.pasted.text, at + piece.length);
    const known =
      (isIdle ? undefined : SPACING.get(name)) ??
      (SIGNS.has(name) ? ` ${SIGNS.get(name)} ` : TYPE_COMMAND.test(name) ? ' ' : undefined);
    if (known !== undefined) return known;
    const reading = opens ? 'its argument' : `the symbol ${name}`;
    this.remark(
      'read-as-latex',
      `command ${name}`,
      `\\${name} is no command that lrstep knows, so it is read as ${reading}`,
      this.pasted.originOf(at),
    );
    return opens ? ' ' : ` ${name} `;
  }

  private mark(piece: string, at: number): string {
    const isMath =
      this.isMath || this.depth > 0 || (piece === '{' && TYPE_SWITCH.test(this.pasted.text.slice(at + 1, at + 5)));
    if (piece === '{') this.closers.push(isMath ? '' : '}');
    if (piece === '{') return isMath ? '' : piece;
    if (piece === '}') return this.closers.pop() ?? piece;
    if (piece === '&') return this.isAligned ? '\t' : piece;
    if (piece === '~') return isMath ? ' ' : piece;
    if (at === this.loneDollar) return piece;
    this.isMath = !this.isMath;
    return '\t';
  }

  translate({ 1: piece, 3: verbatim, index }: RegExpExecArray): string | undefined {
    if (piece === undefined) return undefined;
    if (verbatim !== undefined) return ` "${verbatim.replace(/["\\]/g, '\\$&')}" `;
    if (/^\\(?:begin|end)\b/.test(piece)) {
      if (!/tabular|center|document|item|enum|verbatim/.test(piece)) this.depth += piece.startsWith('\\begin') ? 1 : -1;
      return '\n';
    }
    if (piece.startsWith('\\\\')) return '\n';
    if (/^\\texttt.*\}$/s.test(piece)) return " '|' ";
    if (/^\\.*[a-z].*[}.]$|^%/s.test(piece)) return ' ';
    if (piece[0] === '\\') return this.command(piece, index);
    if (piece[0] === '^') return "'".repeat(piece.split(/prime|'/).length - 1) || ' ';
    if (piece[0] === '_') return `_${/(\w+)[\s}]*$/.exec(piece)?.[1]} `;
    return piece[0] === '`' ? ` '${piece.replace(/^`+|'+$/g, '')}' ` : this.mark(piece, index);
  }
}

const HEAD = String.raw`(?:<[^<>\n]+>|[\p{L}\p{N}_]+)'*[ \t]*(?:→|::=)`;

/** In mathematics, a converter spells `id` as `i d`. */
function withWordsJoined(pasted: MappedText, remark: Remark): MappedText {
  const heads = Array.from(pasted.text.matchAll(/^(\p{L}(?: \p{L})+)(?='* (?:→|::=))/gmu), ([, head]) => head);
  const spelt = [...new Set([...heads, 'i d', 'n u m'])].sort((a, b) => b.length - a.length);
  return pasted.replace(
    outside(
      String.raw`(?<![\p{L}\p{N}]|\b\p{Ll} )(?:${spelt.join('|')})(?![\p{L}\p{N}])|\b(?:${heads.join('|') || 'i d'})\b`,
    ),
    ({ 1: word, index }) => {
      const joined = word?.replaceAll(' ', '');
      if (word)
        remark(
          'read-as-latex',
          'spelt',
          `read ${word} as the one symbol ${joined}; quote the letters to keep them apart`,
          pasted.originOf(index),
        );
      return joined;
    },
  );
}

/** Words at the end of a row: in a column of their own, or in brackets after a wide gap. */
const ANNOTATION =
  /(?<=(?:\\to|arrow|\\mid|[|=→>]).*[^\s&].*)(?:&\s*&\s*\\(?:text|textrm|textit|mbox)\s*\{|(?:\\q?quad|&)\s*\\(?:text|textrm|textit|mbox)\s*\{\s*\(\w{3}).*?(?=\\\\|\\end\b|\$|$)/gm;

function withoutAnnotations(pasted: MappedText, remark: Remark): MappedText {
  const { text } = pasted;
  return pasted.replace(ANNOTATION, ({ index }) => {
    if (/(?:\\to|arrow|\\mid|[|=→>])[\s&]*$/.test(text.slice(Math.max(0, index - 20), index))) return undefined;
    remark('read-as-layout', 'comment', 'read the rest of this row as a comment', pasted.originOf(index));
    return ' ';
  });
}

export function withoutLatex(pasted: MappedText, remark: Remark): MappedText {
  // Where \\ ends the rows, a line feed is only a space, unless a rule follows or it ends a directive or a comment.
  const hasRows = pasted.text.includes('\\begin') && pasted.text.includes('\\\\');
  const bare = withoutAnnotations(pasted, remark).replace(/(?<=\w)\\(?:text\w*|mbox)\{-\}(?=\w)/g, () => '-');
  const joined = bare.replace(
    /\n(?<!(?:\\\\\s*|\\(?:begin|end)\b.*|\$\s*|^[ \t]*(?:%(?!empty\b|prec\b)|#|\/\/).*)\n)(?![^\n]*(?:arrow|\\to\b|->|→|:=|&\s*=|\\end\b)|\s*[$%#])/gm,
    () => (hasRows ? ' ' : undefined),
  );
  const translator = new Translator(joined, remark);
  const plain = joined.replace(PIECE, (match) => translator.translate(match));
  const hasArrow = /→|⇒|->|:=/.test(plain.text);
  const gaps = new RegExp(String.raw`(?<=(?:→|::=).*\S)(?:[ \t]*,)?[ \t]*\t[ \t]*(?=${HEAD})`, 'gu');
  const isColumns = plain.text.split('\n').filter((row) => row.search(gaps) >= 0).length > 1;
  const tidy = plain
    .replace(/::\s+=|(?<=\t *)=(?<=^[^=\n]*=)/gm, ([sign]) => (sign !== '=' ? '::=' : hasArrow ? undefined : '→'))
    .replace(gaps, () => (isColumns ? '\v' : '\n'))
    .replace(/[ \t]+(?='+(?:[ \t]|$)|_\w)(?<=[\p{L}>][ \t]+)|^[ \t]+/gmu, () => '')
    .replace(outside(String.raw`[ \t]+|\v`), ({ 1: gap }) => gap && (gap === '\v' ? '   ' : ' '));
  return withWordsJoined(tidy, remark);
}
