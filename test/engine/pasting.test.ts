import { expect, test } from 'vitest';
import { headline } from '../../src/engine/support/diagnostic.js';
import { complaintOf, languageOf, rulesOf, sessionOf } from '../support/engine.js';

const { raw } = String;
const notesOf = (text) => languageOf(text).diagnostics.map((each) => headline(each));

test.each([
  [raw`$S \to aSb \mid \epsilon$`, 'S -> a S b; S ->'],
  [raw`\(S \rightarrow a\,S\) \(S \longrightarrow \lambda\)`, 'S -> a S; S ->'],
  ['$S -> a S | b$', 'S -> a S; S -> b'],
  [raw`S $\rightarrow$ { S } | $\varepsilon$`, 'S -> { S }; S ->'],
  [
    raw`$$\begin{aligned} L &\to L , x \mid M \\ M & \rightarrow (L) \\[2pt] & \mid \text{nil} \end{aligned}$$`,
    'L -> L , x; L -> M; M -> ( L ); M -> nil',
  ],
  [
    raw`\[
\begin{array}{r@{}cl}
  list &\rightarrow& list\; item\_sep\; item \mid
     item \\ % the usual
  item &\rightarrow& \{\ list\ \} \quad | \quad \texttt{|} \\
  item\_sep &\rightarrow& ; \mid \&
\end{array}
\]`,
    "list -> list item_sep item; list -> item; item -> { list }; item -> '|'; item_sep -> ;; item_sep -> &",
  ],
  [
    raw`$\mathrm{P} \rightarrow \mathrm{P}+\mathrm{P}\left|\mathrm{P}^{*} \mathrm{P}\right|(\mathrm{P}) \mid$ num`,
    'P -> P + P; P -> P * P; P -> ( P ); P -> num',
  ],
  [
    raw`$P \rightarrow Q P^{\prime}$
$P^{\prime} \rightarrow+Q P^{\prime} \mid \varepsilon$
$Q \rightarrow(P) \mid i d$`,
    "P -> Q P'; P' -> + Q P'; P' ->; Q -> ( P ); Q -> id",
  ],
  [
    raw`$\mathrm{P} \to \mathrm{QP}^\prime$, $\mathrm{P}' \to \mathbf{id}\mathrm{Q}$, $Q \to q$`.replaceAll(
      ', $',
      '\n$',
    ),
    "P -> Q P'; P' -> id Q; Q -> q",
  ],
  [raw`$s u m \rightarrow s u m+n \mid n$`, 'sum -> sum + n; sum -> n'],
  [
    raw`\begin{align}
\langle \text{sum} \rangle &= \langle \text{one term} \rangle \mid
\langle \text{sum} \rangle \; {+} \; \langle \text{one term} \rangle \label{a}\\
\langle \text{one term} \rangle &= ` +
      "``x''" +
      raw` \mid \verb|{| \times \alpha
\end{align}`,
    `<sum> -> <one term>; <sum> -> <sum> + <one term>; <one term> -> 'x'; <one term> -> "{" × α`,
  ],
  [
    raw`$$\begin{aligned} 1. &\ A_{1} \to A_{2}\ a \\ 2. &\ A_2 \to b \ \vert \ \# c \end{aligned}$$`,
    'A_1 -> A_2 a; A_2 -> b; A_2 -> # c',
  ],
  [
    raw`* $A \to B \$$
* $B \to \textbf{if}~b~\textbf{then}~B \mid x$`,
    'B -> if b then B; B -> x',
  ],
  [raw`$A \to a B \qquad B \to b$`, 'A -> a B; B -> b'],
  [
    raw`%token n /\d+\$/
S \to n S \mid '\\' n`,
    raw`S -> n S; S -> '\\' n`,
  ],
  [
    '< a list > ::= < a list > < < item > | x\n< item > ::= y',
    '<a list> -> <a list> < <item>; <a list> -> x; <item> -> y',
  ],
  ['S -> < a > S | b', 'S -> < a > S; S -> b'],
  ['1. S 🡪 a ↦ S\n2. S ➜ b\n3. S à c\n4. S - > d', 'S -> a ↦ S; S -> b; S -> c; S -> d'],
  ['S -> aS/b', 'S -> a S; S -> b'],
  ['E -> E + T / T\nT -> T/F / F\nF -> n', 'E -> E + T; E -> T; T -> T / F; T -> F; F -> n'],
  ['S -> a S / ε\nS -> b', 'S -> a S; S ->; S -> b'],
  ['E -> E / n\nE -> n', 'E -> E / n; E -> n'],
  ['S -> a / b', 'S -> a / b'],
  ['```\nS -> a /* first */ S // the usual case\n | /* nothing */\n```', 'S -> a S; S ->'],
  ['S -> S // item | item\nitem -> x', 'S -> S // item; S -> item; item -> x'],
  [
    'item-list -> item-list an-item | item\nitem -> item-item',
    'item-list -> item-list an-item; item-list -> item; item -> item - item',
  ],
  [raw`$S \to aA, \quad A \to b \mid \varepsilon, \quad B \to c$`, 'S -> a A; A -> b; A ->; B -> c'],
  [raw`$T$ $\to$ {\bf num}`, 'T -> num'],
  [raw`$A_1 \to 0A_1 1 \mid \varepsilon$`, 'A_1 -> 0 A_1 1; A_1 ->'],
  [raw`$A \to \tt \mid \ff \mid \tt x$`, 'A -> tt; A -> ff; A -> x'],
  [raw`$\langle a\text{-}list \rangle \to x$`, '<a-list> -> x'],
  [
    raw`E &\to E + T && \text{level 1: } + \\
E &\to& \text{nil} \\
T &\to id \quad \text{(identifier)}`,
    'E -> E + T; E -> nil; T -> id',
  ],
  [
    'S -> a S   (dangling)\n | ε  -- may be empty\n | b  // sequence\n | c (* lists *)',
    'S -> a S; S ->; S -> b; S -> c',
  ],
  ['S ->    (item) | a -- b', 'S -> ( item ); S -> a -- b'],
  ["S ::= ''cat'' S | ''", "S -> 'cat' S; S ->"],
  ['> S → a\n> | b', 'S -> a; S -> b'],
  ['A<sub>1</sub> → a A<sub>1</sub> | &epsilon;', 'A_1 -> a A_1; A_1 ->'],
  ['- **S** → **if** S | *a* | `b`', "S -> if S; S -> a; S -> 'b'"],
  ['G = ({S}, {a}, P, S)\nP: S → aS\n   S → λ', 'S -> a S; S ->'],
  ['G[S]: S —> (S) | a', 'S -> ( S ); S -> a'],
])('reads %s', (text, rules) => {
  expect(rulesOf(text).join('; ')).toBe(rules);
});

test("places are those of the user's own text", () => {
  const text = raw`\begin{align*} S &\to \mathbf{a}\,T \\
  T &\to \foo{b} \mid 'c \end{align*}`;
  expect(complaintOf(() => languageOf(text))).toMatch(
    /^g:2:10: note: \\foo is no command.*\ng:2:23: error: this quote is never closed/,
  );
  const { grammar } = languageOf(text.replace("'c", 'c'));
  expect(grammar.rules.slice(1).map(({ at }) => grammar.source.locate(at))).toEqual(['1:31', '2:15', '2:23']);
});

test('# ends a start rule, and an input', () => {
  const text = "S' -> S #\nS -> a S | b";
  expect(notesOf(text)).toEqual([expect.stringContaining('read # as the end marker')]);
  expect([rulesOf(text).length, sessionOf(text, 'ab#').run.verdict]).toEqual([2, 'accepted']);
  expect(sessionOf('S -> a S | b', 'ab #').run.verdict).toBe('accepted');
  expect(sessionOf('S -> a S | b', 'a#b').run.verdict).toBe('rejected');
});

test('what may be notation gets a note each', () => {
  expect(notesOf('P -> m [Q] {Q}\nQ -> q Q | ^\nR -> r | null').join()).toMatch(
    /read \[ as a terminal.*read \^ as.*read null as/,
  );
  expect(notesOf('P -> a[P] | [P] | O\nO -> + | ^ | ?')).toEqual([]);
});

test.each(['Program Stmt end', 'Start aS', 'Start ∼ x'])('%s is not passed over as a title', (first) => {
  expect(complaintOf(() => languageOf(`${first}\nStmt -> S x\nS -> y`))).toMatch(
    /^g:1:\d+: error: expected an arrow.*if this line is a title/,
  );
});

test.each(['Grammar for S', 'G[S]:', 'Consider the following'])('%s is a title', (first) => {
  expect(rulesOf(`${first}\nS -> y`)).toEqual(['S -> y']);
});

test.each([
  ['S -> a | ε b', 'this ε stands beside other symbols'],
  ['S -> a T\nT -> id.', 'read . as a terminal'],
  ['all-of -> expr-list\nexpr -> a\nlist -> b', 'read expr-list as expr - list'],
])('%s gets a note', (text, note) => {
  expect(notesOf(text).join()).toContain(note);
});

test.each(['%left +', '%start E', '%token id +', '# the sums'])('%s may stand above a LaTeX environment', (line) => {
  const text = [line, raw`\begin{align*}`, raw`E &\to E + E \\`, raw`&\mid id`, raw`\end{align*}`].join('\n');
  const { grammar } = languageOf(text);
  expect(grammar.symbols.map(({ name }) => name).sort()).toEqual(['$', '+', 'E', "E'", 'id']);
  expect(grammar.rules).toHaveLength(3);
});
