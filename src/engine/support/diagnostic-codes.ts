// The kinds of diagnostic. Programs and `--allow` depend on these names, so one that is released never changes.

/** Warnings and notes. */
export const ALLOWABLE_CODES = [
  'unproductive-symbol',
  'unreachable-symbol',
  'unused-token',
  'duplicate-rule',
  'cycle',
  'misspelt-nonterminal',
  'rule-never-reduced',
  'useless-precedence',
  'expect-rr-without-glr',
  'missing-separator',
  'duplicate-token-code',
  'duplicate-alias',
  'prec-without-precedence',
  'several-start-symbols',
  'unknown-directive',
  'shadowed-rule',
  'token-never-returned',
  'token-not-in-grammar',
  'unmatched-text',
  'condition-never-entered',
  'condition-never-left',
  'lexer-not-checked',
  'scanner-line-ignored',
  'missing-endif',
  'scanner-replaced',
  'early-end-of-input',
  'windows-line-ends',
  'assumption',
  'guessed-lexer',
  'unused-scanner',
  'read-as-terminal',
  'read-as-title',
  'read-as-empty',
  'read-as-symbols',
  'read-as-layout',
  'read-as-ebnf',
  'read-as-latex',
  'read-as-form',
  'read-as-the-tool-does',
  'read-as-token',
  'tool-differs',
  'tool-refuses',
  'end-of-stream-conflict',
  'input-not-read',
  'not-ll1',
  'rewrite-differs',
  'read-as-augmented',
  'typographic-characters',
  'doubtful-encoding',
  'made-up-input',
  'format-not-available',
  'several-parses',
  'too-many-stacks',
  'scanner-disagrees',
  'log-misplaced',
  'program-failed',
  'log-disagrees',
  'log-state-numbers',
  'transcript-differs',
  'transcript-cut-short',
] as const;

/** The explanations of a syntax error that are no lint as well. */
export const CAUSE_CODES = [
  'token-skipped',
  'token-too-long',
  'earlier-rule-wins',
  'word-boundary',
  'start-symbol-complete',
] as const;

/** The causes of a conflict. */
export const CONFLICT_CODES = [
  'ambiguity',
  'more-lookahead',
  'undecided',
  'no-lookahead',
  'token-only-in-follow',
  'merged-states',
  'shared-lookaheads',
  'no-base-case',
  'rule-has-no-precedence',
  'token-has-no-precedence',
  'token-has-no-associativity',
] as const;

export const FIX_CODES = [
  'customary-precedence',
  'explicit-precedence',
  'use-ielr',
  'drop-empty',
  'write-out-optional',
  'write-out',
  'merge-nonterminals',
  'drop-duplicate',
  'move-action',
] as const;

export const DIFFERENCE_CODES = ['only-old', 'only-new', 'different-tree'] as const;

export const ERROR_CODES = [
  'syntax-error',
  'bad-grammar',
  'notation-not-read',
  'bad-lexer',
  'bad-log',
  'bad-transcript',
  'bad-file',
  'bad-request',
  'limit-reached',
  'unexpected-conflicts',
  'internal-error',
] as const;

export type DiagnosticCode = (
  | typeof ALLOWABLE_CODES
  | typeof CAUSE_CODES
  | typeof FIX_CODES
  | typeof ERROR_CODES
)[number];
