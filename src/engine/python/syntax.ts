// The part of Python that is followed. All else is an `unknown` expression or an `unread` statement.

export interface Clause {
  readonly target: PythonExpression;
  readonly source: PythonExpression;
  readonly tests: readonly PythonExpression[];
}

/** With no names, it catches all. */
export interface Handler {
  readonly names: readonly string[];
  readonly body: readonly PythonStatement[];
}

export interface PythonFunctionText {
  readonly at: number;
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly initial?: PythonExpression }[];
  readonly body: readonly PythonStatement[];
}

export type PythonExpression =
  /** `at` is where a string's text begins in the file. */
  | { readonly form: 'constant'; readonly value: string | number | boolean | null; readonly at?: number }
  | { readonly form: 'name'; readonly name: string }
  | { readonly form: 'attribute'; readonly object: PythonExpression; readonly name: string }
  | { readonly form: 'index'; readonly object: PythonExpression; readonly index: PythonExpression }
  | { readonly form: 'slice'; readonly object: PythonExpression; readonly bounds: readonly PythonExpression[] }
  | PythonCall
  | { readonly form: 'operation'; readonly operator: string; readonly operands: readonly PythonExpression[] }
  | { readonly form: 'conditional'; readonly test: PythonExpression; readonly choices: readonly PythonExpression[] }
  /** Tuples and sets too. A dictionary's items are pairs. */
  | { readonly form: 'list' | 'dictionary' | 'formatted'; readonly items: readonly PythonExpression[] }
  | {
      readonly form: 'comprehension';
      readonly item: PythonExpression;
      readonly clauses: readonly Clause[];
      readonly isDictionary: boolean;
    }
  | { readonly form: 'spread'; readonly operand: PythonExpression }
  | { readonly form: 'lambda'; readonly text: PythonFunctionText }
  | { readonly form: 'unknown'; readonly cause: string };

export interface PythonCall {
  readonly form: 'call';
  readonly callee: PythonExpression;
  readonly values: readonly PythonExpression[];
  readonly keywords: ReadonlyMap<string, PythonExpression>;
}

export type PythonStatement = { readonly at: number } & (
  | { readonly form: 'expression' | 'return' | 'raise'; readonly value: PythonExpression }
  | {
      readonly form: 'assign';
      readonly targets: readonly PythonExpression[];
      readonly value: PythonExpression;
      readonly operator?: string;
    }
  | {
      readonly form: 'if' | 'while';
      readonly test: PythonExpression;
      readonly body: readonly PythonStatement[];
      readonly otherwise: readonly PythonStatement[];
    }
  | {
      readonly form: 'for';
      readonly target: PythonExpression;
      readonly source: PythonExpression;
      readonly body: readonly PythonStatement[];
    }
  | {
      readonly form: 'try';
      readonly body: readonly PythonStatement[];
      readonly handlers: readonly Handler[];
      readonly last: readonly PythonStatement[];
    }
  | { readonly form: 'def'; readonly text: PythonFunctionText; readonly decorators: readonly PythonExpression[] }
  | {
      readonly form: 'class';
      readonly name: string;
      readonly bases: readonly PythonExpression[];
      readonly body: readonly PythonStatement[];
    }
  | { readonly form: 'global'; readonly names: readonly string[] }
  | { readonly form: 'break' | 'continue' | 'pass' }
  | { readonly form: 'unread' }
);

/** Every expression and statement within some, in no particular order. */
export function pythonNodesIn(root: unknown): (PythonExpression | PythonStatement)[] {
  const parts = [root];
  for (const part of parts)
    for (const inner of part instanceof Map ? part.values() : Object.values(part as object))
      if (typeof inner === 'object' && inner) parts.push(inner);
  return parts.filter((part): part is PythonExpression | PythonStatement => 'form' in (part as object));
}

/** The names of `a.b[0].c()`: a, b and c. */
export function namesAlong(expression: PythonExpression): string[] {
  const names: string[] = [];
  for (let part = expression; ; part = 'callee' in part ? part.callee : part.object) {
    if ('name' in part) names.unshift(part.name);
    if (!('callee' in part || 'object' in part)) return names;
  }
}

export const lastNameOf = (expression: PythonExpression): string => namesAlong(expression).at(-1) ?? '';
