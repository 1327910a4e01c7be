// LaTeX that pdflatex compiles as it is. Text is set in the typewriter font, which has all of ASCII in its own places.
import { columnWidths, type Sheet } from '../sheet.js';
import { concat, type Line, plainText } from '../text/line.js';
import type { PlainTree } from '../trees/plain-tree.js';

const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon varphi chi psi omega'.split(
    ' ',
  );
const MATHEMATICS: Record<string, string> = {
  '→': 'rightarrow',
  '⇒': 'Rightarrow',
  '←': 'leftarrow',
  '↔': 'leftrightarrow',
  '•': 'bullet',
  '…': 'ldots',
  '⟨': 'langle',
  '⟩': 'rangle',
  '×': 'times',
  '÷': 'div',
  '·': 'cdot',
  '¬': 'neg',
  '∧': 'wedge',
  '∨': 'vee',
  '≤': 'leq',
  '≥': 'geq',
  '≠': 'neq',
  '∀': 'forall',
  '∃': 'exists',
  '⊢': 'vdash',
  '⊣': 'dashv',
  '∪': 'cup',
  '∩': 'cap',
  '∅': 'emptyset',
  ϵ: 'epsilon',
  ...Object.fromEntries(
    GREEK.filter((name) => name !== 'omicron').map((name) => [String.fromCharCode(0x3b1 + GREEK.indexOf(name)), name]),
  ),
};
const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
  '\u030c': 'v',
  '\u0327': 'c',
};

function escaped(character: string): string {
  if ('#$%&'.includes(character)) return `\\${character}`;
  if (character < '\x80') return `\\symbol{${character.charCodeAt(0)}}`;
  if (character in MATHEMATICS) return `\\ensuremath{\\${MATHEMATICS[character]}}`;
  const [letter, accent, more] = character.normalize('NFD');
  if (letter < '\x80' && accent in ACCENTS && !more) return `\\${ACCENTS[accent]}{${letter}}`;
  return character === 'ß' ? '\\ss{}' : `[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`;
}

function latexText(spans: Line): string {
  const text = plainText(spans)
    .trim()
    .replace(/[#$%&\\^_{}~"]|[^\0-\x7f]/gu, escaped);
  // These pairs would be set as one sign.
  return text === '' ? '' : `\\texttt{${text.replace(/([-<>,])(?=\1)|[!?](?=`)/g, '$&{}')}}`;
}

const POINTS_PER_COLUMN = 5.3;
const A4_WIDTH = 597;
/** TeX has no greater length. */
const WIDEST_PAGE = 16_000;

/** A longtable, and after it a closing line. The page is made as wide as the table. */
export function* latexTable(sheet: Sheet, isFragment: boolean, closing: Line = []): Generator<string> {
  const { columns, length, row } = sheet;
  if (!isFragment) {
    const width = columnWidths(sheet).reduce((sum, each) => sum + (each + 1) * POINTS_PER_COLUMN + 13, 110);
    const paper = Math.ceil(Math.min(WIDEST_PAGE, Math.max(A4_WIDTH, width)));
    yield `\\documentclass{article}\n\\usepackage[paperwidth=${paper}pt,paperheight=845pt,margin=50pt]{geometry}\n\\usepackage{longtable}\n\\begin{document}\n`;
  }
  const tableRow = (cells: readonly Line[]): string => `${cells.map(latexText).join(' & ')} \\\\\n`;
  yield `\\begin{longtable}{${columns.map(({ alignment }) => (alignment === 'right' ? 'r' : 'l')).join('|')}}\n`;
  yield `${tableRow(columns.map(({ title }) => concat(title)))}\\hline\n`;
  for (let index = 0; index < length; index++) yield tableRow(row(index));
  yield `\\end{longtable}\n${closing.length > 0 ? `${latexText(closing)}\n` : ''}${isFragment ? '' : '\\end{document}\n'}`;
}

const DEEPEST_INDENT = 30;

export function* latexForest(tree: PlainTree, isFragment: boolean): Generator<string> {
  if (!isFragment) yield '\\documentclass[border=6pt]{standalone}\n\\usepackage{forest}\n\\begin{document}\n';
  // Several trees hang from a root that is not drawn.
  yield `\\begin{forest}\nfor tree={parent anchor=south, child anchor=north}${tree.rootCount === 1 ? '' : '\n[,phantom'}`;
  let open = 0;
  for (const { label, depth } of tree.nodes()) {
    yield `${']'.repeat(open - depth)}\n${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}[{${latexText(label)}}`;
    open = depth + 1;
  }
  yield `${']'.repeat(open + (tree.rootCount === 1 ? 0 : 1))}\n\\end{forest}\n${isFragment ? '' : '\\end{document}\n'}`;
}
