// A scanner's file as one program: its definitions, a `yylex` that switches on the matched rule, and its user code.

import type { Grammar } from '../../grammar/grammar.js';
import { STANDARD_CONSTANTS } from '../../interpreter/library/standard.js';
import { numberAt, variableAt } from '../../interpreter/reading/expressions.js';
import { javaMembers, reducedJava } from '../../interpreter/reading/java.js';
import { Preprocessor } from '../../interpreter/reading/preprocessor.js';
import { Scope } from '../../interpreter/reading/scope.js';
import { readDefinitions, readStatements } from '../../interpreter/reading/statements.js';
import { type CodeWord, wordsOf } from '../../interpreter/reading/words.js';
import {
  type Dialect,
  type Expression,
  type FunctionDefinition,
  nodesIn,
  type Statement,
  type SwitchCase,
  tokenIn,
} from '../../interpreter/syntax.js';
import { INT, UNKNOWN_TYPE } from '../../interpreter/types.js';
import { type Code, withoutInert } from '../../support/code.js';
import type { Diagnostic, Place } from '../../support/diagnostic.js';
import type { Source } from '../../support/source.js';
import { hasRuleSetup } from '../flex/file.js';
import { isJison, type ScannerFile } from '../scanner-file.js';
import { CupSymbols } from './cup-symbols.js';
import { filterBetween } from './parser-code.js';
import { FLEX_DEFAULTS, RUNTIME_VARIABLES, SKELETONS } from './skeleton.js';
import { type TokenCodes, tokenCodesOf } from './token-codes.js';

/** Beyond the file's rules, `yy_match` gives these, counted from the number of those. */
export const Case = { defaultRule: 0, defaultEnd: 1, endOfBuffer: 2, overlay: 3 } as const;

const SIGNS_OF_CPP = /::|\b(?:namespace|nullptr|template|using|yyinput|static_cast)\b|\bnew\s+\w|#\s*include\s*<\w+>/;

function dialectOf({ tool, options, code, rules, reporter }: ScannerFile): Dialect {
  if (tool !== 'flex') return tool === 'jison' ? 'javascript' : 'java';
  const pieces = [...Object.values(code).flat(), ...rules.flatMap(({ action }) => action ?? [])];
  const isCpp =
    options.get('c++') ||
    /\.l(?:l|pp|xx|\+\+)$/.test(reporter.source.name) ||
    pieces.some(({ text }) => SIGNS_OF_CPP.test(withoutInert(text)));
  return isCpp ? 'c++' : 'c';
}

export class ScannerProgram {
  readonly file: ScannerFile;
  readonly grammar: Grammar;
  readonly codes: TokenCodes;
  readonly scope: Scope;
  /** The function that flex writes, and the one that the parser calls, which may be the file's own wrapper. */
  readonly scanner: FunctionDefinition;
  readonly entry: FunctionDefinition;
  /** By case: what it does. One that does not break falls into the next. */
  readonly actions: (readonly Statement[])[] = [];
  /** By rule: the action as it is written, without what flex puts round it. */
  readonly ownCode: Statement[] = [];
  /** The file's code that runs before any match. */
  readonly opening: Statement[] = [];
  readonly hasOwnWrap: boolean;
  readonly remarks: readonly Diagnostic[];
  private readonly preprocessor: Preprocessor;
  private readonly cupSymbols?: CupSymbols;
  /** Java's blocks of code among the members, which run before all else. */
  private readonly initialisers: CodeWord[] = [];
  private readonly start: Place;
  private isHeadRead = false;

  constructor(file: ScannerFile, grammar: Grammar) {
    const codes = tokenCodesOf(grammar);
    // A grammar of another notation has no header, so the scanner's own numbers for its tokens mean nothing.
    const isToken = (name: string): boolean => grammar.notation.lexer !== 'c' && /^[A-Z]/.test(name) && codes.has(name);
    const isReserved = (name: string): boolean =>
      this.isHeadRead &&
      ((RUNTIME_VARIABLES.has(name) && name !== 'yyextra') ||
        isToken(name) ||
        SKELETONS[file.tool].functions.includes(name));
    this.file = file;
    this.grammar = grammar;
    this.codes = codes;
    this.cupSymbols = file.tool === 'jflex' ? new CupSymbols(file, codes) : undefined;
    this.start = { source: file.reporter.source, at: file.rules[0]?.at ?? 0 };
    this.scope = new Scope(dialectOf(file), {
      constantNamed: (name, place) => this.constantNamed(name, place),
      tokenMadeBy: (name, values, place) => (this.cupSymbols ?? codes).madeBy(name, values, place),
      isReserved,
    });
    this.preprocessor = new Preprocessor(
      (name) => isReserved(name) || name === 'yyextra',
      (name) => /^YY_|^__cplusplus$/.test(name),
    );
    this.readFirstSection();
    const head = this.readHead();
    const outline = this.scope.inFunction(head.parameters, ({ locals }) => ({ locals, body: this.readRules() }));
    const result = head.result.kind === 'integer' ? INT : UNKNOWN_TYPE;
    this.scanner = { ...head, ...outline, result, isMember: Boolean(file.options.get('c++')) };
    this.scope.functions.set(head.name, [this.scanner]);
    for (const code of file.code.user) readDefinitions(this.words(code), this.scope);
    this.remarks = this.preprocessor.unclosed.map(({ source, at }) => ({
      severity: 'warning',
      code: 'missing-endif',
      message: 'this conditional has no #endif',
      place: { source, at },
    }));
    this.hasOwnWrap = this.scope.functions.has('yywrap') || this.preprocessor.expander.macros.has('yywrap');
    const wrappers = this.scope.functions.get('yylex')?.filter((definition) => definition !== this.scanner) ?? [];
    this.entry =
      wrappers.find(({ body }) =>
        nodesIn(body).some((node) =>
          node.form === 'member' ? node.name === head.name : node.form === 'name' && node.variable.name === head.name,
        ),
      ) ??
      wrappers[0] ??
      this.scanner;
  }

  words({ text, at }: Code, source: Source = this.start.source): CodeWord[] {
    const words = wordsOf(text, { source, at }, this.scope.dialect);
    if (isJison(this.file)) return words;
    return this.preprocessor.process(this.cupSymbols ? reducedJava(this.cupSymbols.unqualified(words)) : words);
  }

  /** Our own code, all of which counts as standing at one place. */
  private generated(text: string, at = this.start.at): CodeWord[] {
    const words = wordsOf(text, this.start, this.scope.dialect).map((word) => ({ ...word, at }));
    return isJison(this.file) ? words : this.preprocessor.processApart(words);
  }

  private constantNamed(name: string, place: Place): Expression | undefined {
    const constant = STANDARD_CONSTANTS.get(name);
    const condition = isJison(this.file) ? -1 : this.file.conditionNames.indexOf(name);
    // No C token can be called NULL or EOF, but one of another notation can.
    const isStandard =
      constant && (/^(?:NULL|EOF)$/.test(name) ? this.grammar.notation.lexer === 'c' : /^[a-z]/.test(name));
    const token = isJison(this.file) || isStandard ? undefined : this.codes.named(name, place);
    if (token || constant) return token ?? (constant && { form: 'number', place, ...constant });
    if (condition >= 0) return numberAt(place, condition);
    const likely = isJison(this.file) || !/^[A-Z][A-Z\d_]/.test(name) ? undefined : this.codes.resembling(name);
    return likely === undefined
      ? undefined
      : { form: 'unknown', place, cause: `the grammar has no token called ${name}`, likely };
  }

  private readFirstSection(): void {
    const { file, scope } = this;
    const { macros } = this.preprocessor.expander;
    readDefinitions(this.generated(SKELETONS[file.tool].head(file, scope.dialect === 'c++'), 0), scope);
    this.isHeadRead = true;
    const extraType = file.options.get('extra-type');
    if (typeof extraType === 'string') this.generated(`#define YY_EXTRA_TYPE ${extraType}`);
    const words = file.code.definitions.flatMap((code) => this.words(code));
    readDefinitions(this.cupSymbols ? javaMembers(words, this.initialisers) : words, scope);
    if (file.tool !== 'flex') return;
    if (macros.has('YY_EXTRA_TYPE')) readDefinitions(this.generated('extern YY_EXTRA_TYPE yyextra;'), scope);
    const missing = FLEX_DEFAULTS.filter(([name]) => !macros.has(name.replace(/\(.*/, '')));
    const definitions = [...missing, ...file.conditionNames.map((name, index) => [name, String(index)])];
    this.generated(definitions.map(([name, body]) => `#define ${name} ${body}\n`).join(''));
  }

  /** The name and parameters that `YY_DECL` gives. */
  private readHead(): FunctionDefinition {
    const { scope, start: place } = this;
    const count = (): FunctionDefinition[] => [...scope.functions.values()].flat();
    const before = new Set(count());
    if (this.file.tool === 'flex') readDefinitions(this.generated('YY_DECL {}'), scope);
    const body: Statement = { form: 'block', place, body: [] };
    const plain = { name: 'yylex', place, result: UNKNOWN_TYPE, parameters: [], locals: [], body, isExported: true };
    return count().find((definition) => !before.has(definition)) ?? plain;
  }

  private statements(text: string, at?: number): Statement[] {
    return readStatements(this.generated(text, at), this.scope);
  }

  private readInitialisation(): Statement[] {
    const { file } = this;
    if (isJison(file)) return [];
    const own = this.cupSymbols
      ? [...this.initialisers, ...file.code.prelude.flatMap((code) => this.words(code))]
      : this.generated('YY_USER_INIT;');
    return readStatements(
      [...this.generated('if (!yy_init) { yy_init = 1;'), ...own, ...this.generated('}')],
      this.scope,
    );
  }

  /** What all the tokens rest on. */
  private readPremises(): Statement[] {
    const ownInput = this.preprocessor.expander.macros.get('YY_INPUT')?.body[0];
    const filter = filterBetween(this.grammar, this.file, this.codes);
    const premises = [
      ...(filter ? [{ text: `${filter} is taken to pass the tokens on unchanged`, at: this.start.at }] : []),
      ...(ownInput ? [{ text: 'YY_INPUT is taken to pass the input on unchanged', at: ownInput.at }] : []),
      ...(this.cupSymbols?.premisesWith(this.grammar) ?? []),
    ];
    return premises.flatMap(({ text, at }) => this.statements(`if (!yy_init) yy_assume("${text}", 1);`, at));
  }

  private readRules(): Statement {
    const { file, scope, start: place } = this;
    const [first] = this.readInitialisation();
    const preludeWords = file.tool === 'flex' ? file.code.prelude.flatMap((code) => this.words(code)) : [];
    const prelude = readStatements(preludeWords, scope);
    const once = first?.form === 'if' && first.consequent.form === 'block' ? first.consequent.body.slice(1) : [];
    this.opening.push(...once, ...prelude);
    this.readActions();
    const opening = [...this.readPremises(), ...(first ? [first] : [])];
    const cases: SwitchCase[] = [];
    const body = this.actions.flatMap((action, index): Statement[] => {
      cases.push({ low: numberAt(place, index), label: scope.newLabel() });
      return [{ form: 'label', place, label: cases[index].label }, ...action];
    });
    const callee = variableAt(place, scope.global('yy_match', place));
    const dispatch: Statement = {
      form: 'switch',
      place,
      subject: { form: 'call', place, callee, values: [] },
      cases,
      body: { form: 'block', place, body },
    };
    const again: Statement = { form: 'label', place, label: scope.labelNamed('yy_next_match') };
    const loop: Statement = {
      form: 'loop',
      place,
      testsFirst: true,
      body: { form: 'block', place, body: [again, dispatch] },
    };
    return { form: 'block', place, body: [...opening, ...prelude, loop] };
  }

  private readActions(): void {
    const { file, scope, actions } = this;
    const { after, ownCases } = SKELETONS[file.tool];
    const before = SKELETONS[file.tool].before(file.reporter.source.text);
    const unread = [...file.code.rules];
    file.rules.forEach(({ action, at }, index) => {
      // Code among the rules is never reached, but the macros that it defines count.
      while (unread.length > 0 && unread[0].at < at) this.words(unread.shift() as Code);
      const hook = hasRuleSetup(file, index) ? this.statements(before, at) : [];
      // The last word leaves an `#endif` at the end something to mark.
      const own = action && readStatements(this.words({ ...action, text: `${action.text}\n;` }), scope);
      if (own) this.ownCode[index] = { form: 'block', place: { ...this.start, at }, body: this.withHiddenReturns(own) };
      actions.push(own ? [...hook, this.ownCode[index], ...this.statements(after, at)] : hook);
    });
    for (const code of [...ownCases(file), 'return yy_overlay();']) actions.push(this.statements(code));
  }

  /** In an action with no `return`, `TOKEN(PLUS);` from another file is most likely a macro that has one. */
  private withHiddenReturns(statements: Statement[]): Statement[] {
    const nodes = statements.flatMap(nodesIn);
    if (this.file.tool !== 'flex' || nodes.some(({ form }) => form === 'return')) return statements;
    for (const node of nodes) {
      if (node.form !== 'expression' || node.expression.form !== 'call') continue;
      const { callee, values, place } = node.expression;
      const name =
        callee.form === 'name' && callee.variable.type === UNKNOWN_TYPE && !callee.variable.name.startsWith('yy')
          ? callee.variable.name
          : undefined;
      const [code] = values.flatMap((value) => tokenIn(value) ?? []);
      if (name === undefined || code === undefined) continue;
      const guess = `if (!yy_assume("${name}() is not in this file, and is taken to be a macro that returns the token", 2)) return ${code};`;
      Object.assign(node, { form: 'block', body: [{ ...node }, ...this.statements(guess, place.at)] });
    }
    return statements;
  }
}
