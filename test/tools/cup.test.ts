import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { parserOf, sessionOf } from '../support/engine.js';
import { pick } from '../support/random.js';
import { countsOf, outcomeOf, plainCases, run, seeded, TOKENS, times } from './cases.js';

const CLASS_PATH = ['-cp', '/usr/share/java/cup.jar:/usr/share/java/cup_runtime.jar:.'];
const JAVA = ['-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', ...CLASS_PATH];

function compileAndRun(folder, main, input) {
  writeFileSync(join(folder, 'Main.java'), main);
  const sources = readdirSync(folder).filter((name) => name.endsWith('.java'));
  expect(
    run('javac', ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', '-nowarn', ...CLASS_PATH, ...sources], folder)
      .stderr,
  ).not.toContain('error');
  return run('java', [...JAVA, 'Main'], folder, input).stdout.split('~');
}

const write = ({ levels, names, groups }) => `terminal ${TOKENS.join(', ')};
non terminal ${names.join(', ')};
${levels.map((level) => `precedence ${level.join(' ')};`).join('\n')}
${groups.map(([lhs, rules]) => `${lhs} ::= ${rules.map(({ rhs, prec, number }) => `${rhs.join(' ')} {: System.out.print("${number} "); :} ${prec ? `%prec ${prec}` : ''}`).join('\n | ')};`).join('\n')}
`;

const GENERATE = `public class Generate {
  public static void main(String[] names) throws Exception {
    for (String name : names) {
      System.err.println("@" + name);
      java_cup.Main.main(new String[] { "-expect", "999", "-nosummary", "-parser", name, name + ".cup" });
    }
  }
}`;

const PARSE = `import java_cup.runtime.*;
public class Main {
  static int count;
  public static void main(String[] arguments) throws Exception {
    for (java.util.Scanner lines = new java.util.Scanner(System.in); lines.hasNextLine(); ) {
      String[] parts = lines.nextLine().split(":", -1);
      count = 0;
      lr_parser parser = (lr_parser) Class.forName(parts[0]).getConstructor().newInstance();
      parser.setScanner(() -> new Symbol(++count > parts[1].length() ? 0 : parts[1].charAt(count - 1) - 'A' + 2));
      try { parser.parse(); } catch (Exception error) { System.out.print("error " + (count - 1)); }
      System.out.print("~");
    }
  }
}`;

test("conflicts and parses are CUP's", () => {
  const cases = plainCases(120, write, (text) => parserOf(text));
  const folder = folderWith({
    'Generate.java': GENERATE,
    ...Object.fromEntries(cases.map(({ index, text }) => [`P${index}.cup`, text])),
  });
  const reports = run('java', [...JAVA, 'Generate.java', ...cases.map(({ index }) => `P${index}`)], folder)
    .stderr.split(/^@P\d+$/m)
    .slice(1);
  const input = cases.flatMap(({ index, trials }) => trials.map(({ tokens }) => `P${index}:${tokens.join('')}\n`));
  const lines = compileAndRun(folder, PARSE, input.join(''));
  for (const { text, parser, trials } of cases) {
    const report = reports.shift();
    const counts = ['Shift', 'Reduce'].map((kind) => report.split(`${kind}/Reduce conflict found`).length - 1);
    expect(countsOf(parser), text + report).toEqual(counts);
    for (const { tokens, session } of trials)
      expect(outcomeOf(session), `${text}\non ${tokens}`).toBe(
        lines
          .shift()
          .replace(/.*error/s, 'error')
          .trim(),
      );
  }
});

const ATOMS = [
  '"a"',
  '"ab"',
  'b',
  'A',
  '[ab]',
  '[^a\\n]',
  '[:digit:]',
  '\\s',
  '\\n',
  '\\r',
  '\\R',
  '.',
  '"+"',
  '\\+',
  '{Word}',
  '[a-z--[a]]',
  '[:jletter:]',
  'é',
  '["+" ]',
  '\\u0061',
];
const MEMBERS = `%{
  private int depth = 0;
  boolean seen;
  private final StringBuilder text = new StringBuilder();
  private java.util.Stack<Integer> states = new java.util.Stack<>();
  private final Deque<Symbol> queue = new ArrayDeque<Symbol>();
  private static final Map<String, Integer> WORDS = new HashMap<>();
  static { WORDS.put("a", sym.B); WORDS.put("ab", sym.C); }
  private Symbol last;
  private Symbol symbol(int type) { return last = new Symbol(type, yyline, yycolumn); }
  private Symbol symbol(int type, Object value) throws java.io.IOException { return last = new java_cup.runtime.Symbol(type, yyline, yycolumn, value); }
  @SuppressWarnings("all") private int kindOf(final String word) { switch (word) { case "a": return sym.A; case "b": return sym.D; default: return sym.C; } }
%}`;
const EFFECTS = [
  'yybegin(X);',
  'yybegin(I);',
  'yybegin(YYINITIAL);',
  'depth++;',
  'depth /= 2;',
  'seen = !seen;',
  'text.append(yytext());',
  'text.append("a").append(yytext());',
  "text.append('b');",
  'try { Integer.parseInt(yytext() + "ffffff", 16); } catch (NumberFormatException e) { depth++; }',
  'try { Object boxed = new Integer(yytext()); } catch (NumberFormatException e) { seen = true; }',
  'text.setLength(0);',
  'states.push(yystate()); yybegin(X);',
  'if (!states.isEmpty()) yybegin(states.pop());',
  'queue.add(symbol(sym.D));',
  'queue.push(symbol(sym.B));',
  'if (yylength() > 1) yypushback(1);',
];
const CONDITIONS = [
  'depth % 2 == 1',
  'seen',
  'text.length() > 2',
  'text.toString().endsWith("b")',
  'yytext().equals("a")',
  "yycharat(0) == 'b'",
  'yycolumn > 1',
  'yyline == 1',
  'last != null && last.sym == sym.A',
  '("" + yytext().charAt(0)).equalsIgnoreCase("A")',
];
const RESULTS = [
  'symbol(sym.A)',
  'symbol(sym.B, yytext())',
  'new Symbol(sym.C)',
  'symbol(WORDS.getOrDefault(yytext(), sym.D))',
  'symbol(kindOf(yytext()))',
  'queue.isEmpty() ? symbol(sym.A) : queue.poll()',
];

function randomScanner(roll, index) {
  const pattern = (depth) =>
    times(1 + roll(2), () =>
      depth < 1 && roll(5) === 0
        ? `(${times(2, () => pattern(depth + 1)).join(' | ')})${pick(roll, ['', '+', '?'])}`
        : pick(roll, ATOMS) + pick(roll, ['', '', '', '+', '*', '{2}', '{1,2}']),
    ).join(pick(roll, ['', ' ']));
  const tail = () =>
    pick(roll, ['', '', pattern(0), pattern(0), '~"b"', '!([^]* a [^]*) a', '$', `/ ${pick(roll, ATOMS)}`, '/ b+ a']);
  const action = () =>
    `{ ${times(roll(2), () => pick(roll, EFFECTS)).join(' ')} ${roll(3) ? '' : `if (${pick(roll, CONDITIONS)}) ${roll(8) ? `return ${pick(roll, RESULTS)}` : 'throw new Error("no")'};`} ${roll(5) ? `return ${pick(roll, RESULTS)};` : ''} }`;
  const rule = () => `${pick(roll, ['', '', '', '^'])}${pick(roll, ATOMS)} ${tail()} ${action()}\n`;
  const rules = times(4 + roll(4), () =>
    pick(roll, [rule(), rule(), `<X> ${rule()}`, `<I, YYINITIAL> {\n${rule()}${rule()}}\n`]),
  );
  const atEnd = pick(roll, ['', '', '<X> <<EOF>> { yybegin(YYINITIAL); return symbol(sym.D); }\n']);
  return `import java.util.*;\nimport java_cup.runtime.*;\n%%\n%class L${index}\n%public\n%cup\n%unicode\n%line\n%column\n${pick(roll, ['', '', '%ignorecase'])}\n${MEMBERS}\nWord = "a" |\n "b" b // a comment\n%xstate X\n%state I\n%%\n${rules.join('')}${atEnd}${roll(4) ? `<YYINITIAL, X, I> [^] ${action()}` : ''}\n`;
}

const SCAN = `import java_cup.runtime.*;
public class Main {
  public static void main(String[] arguments) throws Exception {
    for (java.util.Scanner lines = new java.util.Scanner(System.in); lines.hasNextLine(); System.out.print("~")) {
      String[] parts = lines.nextLine().split(":", -1);
      java.io.Reader text = new java.io.StringReader(java.net.URLDecoder.decode(parts[1], "UTF-8"));
      Scanner scanner = (Scanner) Class.forName(parts[0]).getConstructor(java.io.Reader.class).newInstance(text);
      try {
        for (Symbol token = scanner.next_token(); token.sym != 0; token = scanner.next_token()) System.out.print((char) ('A' + token.sym - 2));
      } catch (Error error) { System.out.print("?"); }
    }
  }
}`;

test('a token that is not marked as assumed is the one that JFlex gives', () => {
  const grammar = 'terminal A, B, C, D; non terminal s, t; s ::= | s t; t ::= A | B | C | D;';
  const cases = seeded(80, (roll, index) => ({
    index,
    text: randomScanner(roll, index),
    inputs: times(12, () => times(roll(12), () => pick(roll, [...'aaabbb1A +é\n'])).join('')),
  }));
  const files = Object.fromEntries(cases.map(({ index, text }) => [`L${index}.flex`, text]));
  const folder = folderWith({
    ...files,
    'sym.java': 'public class sym { public static final int EOF = 0, A = 2, B = 3, C = 4, D = 5; }',
  });
  expect(run('java', [...JAVA, '-jar', '/usr/share/java/jflex.jar', '-q', ...Object.keys(files)], folder).status).toBe(
    0,
  );
  const lines = compileAndRun(
    folder,
    SCAN,
    cases.flatMap(({ index, inputs }) => inputs.map((input) => `L${index}:${encodeURIComponent(input)}\n`)).join(''),
  );
  let tokenCount = 0;
  for (const { text, inputs } of cases) {
    const parser = parserOf(grammar, { lexers: [text] });
    for (const input of inputs) {
      const { symbols, assumptions } = sessionOf(parser, input).run.tokens;
      const ours = Array.from(symbols.subarray(0, -1), (symbol) => parser.grammar.symbols[symbol]?.name ?? '?').join(
        '',
      );
      expect(
        [ours, assumptions.nearest(Infinity, 1)[0]?.assumption.cause],
        `${text}\non ${JSON.stringify(input)}`,
      ).toEqual([lines.shift(), undefined]);
      tokenCount += ours.length;
    }
  }
  expect(tokenCount).toBeGreaterThan(20 * cases.length);
});
