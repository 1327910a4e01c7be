// GNU Bison as the reference: its tables from its XML report, and its parses from parsers that it builds.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ENTITIES = { '&quot;': '"', '&amp;': '&', '&lt;': '<', '&gt;': '>' };
const unescaped = (text) => text.replace(/&\w+;/g, (entity) => ENTITIES[entity]);
const all = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match.slice(1).map(unescaped));

/** Rules, counts of conflicts, and for each state its kernel, the cells that its default does not cover, and that default. */
export function bisonTable(folder, grammar) {
  const report = join(folder, 'report.xml');
  rmSync(report, { force: true });
  writeFileSync(join(folder, 'g.y'), grammar);
  const { stderr } = spawnSync(
    'bison',
    ['-Wnone', '-Wconflicts-sr', '-Wconflicts-rr', `--xml=${report}`, '-o', 'g.c', 'g.y'],
    { cwd: folder, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } },
  );
  if (!existsSync(report)) return undefined;
  const xml = readFileSync(report, 'utf8');
  const rules = Array.from(
    xml.matchAll(/<rule number="\d+" usefulness="(?!useless-in-grammar).*?<lhs>(.*?)<\/lhs>(.*?)<\/rule>/gs),
    ([, lhs, rhs]) => ({
      lhs: unescaped(lhs),
      rhs: all(rhs, /<symbol>(.*?)<\/symbol>/g).flat(),
    }),
  );
  const states = Array.from(xml.matchAll(/<state number.*?<\/state>/gs), ([state]) => {
    const moves = all(state, /<transition type="(\w+)" symbol="(.*?)" state="(\d+)"/g);
    const reductions = all(state, /<reduction symbol="(.*?)" rule="(\w+)" enabled="true"/g);
    const { $default = null, ...cells } = Object.fromEntries([
      ...reductions.map(([symbol, rule]) => [symbol, rule === 'accept' ? 'acc' : `r${rule}`]),
      ...moves.map(([type, symbol, target]) => [symbol, type === 'shift' ? `s${target}` : Number(target)]),
      ...all(state, /<error symbol="(.*?)"/g).map(([symbol]) => [symbol, 'err']),
    ]);
    const kernel = all(state, /<item rule-number="(\d+)" dot="(\d+)"/g).map((item) => item.map(Number));
    return withoutCovered({ kernel: kernel.filter(([rule, dot]) => dot > 0 || rule === 0), cells, default: $default });
  });
  const count = (kind) => Number(new RegExp(`(\\d+) ${kind} conflict`).exec(stderr)?.[1] ?? 0);
  return { rules, states, conflicts: { shiftReduce: count('shift/reduce'), reduceReduce: count('reduce/reduce') } };
}

export function withoutCovered(state) {
  return {
    ...state,
    cells: Object.fromEntries(Object.entries(state.cells).filter(([, action]) => action !== state.default)),
  };
}

const PROLOGUE = `%{
#include <stdio.h>
#include <stdlib.h>
static int printed, errors;
#define YYFPRINTF(...) (++printed > 40000 ? exit(3), 0 : fprintf(__VA_ARGS__))
static int yylex(void) { int c; do c = getchar(); while (c == ' '); return c == EOF ? 0 : c; }
static void yyerror(const char *message) { errors++; fprintf(stderr, "%s\\n", message); }
%}
`;
const EPILOGUE = '\n%%\nint main(void) { yydebug = 1; return yyparse() ? 1 : errors ? 2 : 0; }\n';

/** Builds a parser for a grammar whose tokens are characters. It returns the verdict and the debug log of an input. */
export function bisonParser(folder, grammar) {
  writeFileSync(join(folder, 'p.y'), PROLOGUE + grammar + EPILOGUE);
  execFileSync('bison', ['-Wnone', '-t', '-o', 'p.c', 'p.y'], { cwd: folder });
  execFileSync('gcc', ['-w', '-o', 'p', 'p.c'], { cwd: folder });
  return (input) => {
    const { status, stderr } = spawnSync(join(folder, 'p'), { input, encoding: 'utf8' });
    return { verdict: ['accepted', 'rejected', 'recovered', 'loop'][status], log: stderr };
  };
}
