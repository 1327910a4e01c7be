// The little that an action says about the parser. It is read as text, never run.
import type { RuleTraits } from '../../grammar/grammar.js';
import { withoutInert } from '../../support/code.js';

/** How far back the code before a macro is read. */
const LONGEST_CONDITION = 200;

/** Whether a statement stands in an action under no condition and in no loop. */
function plainlySays(code: string, statement: RegExp): boolean {
  const isBareBlock: boolean[] = [];
  for (const { 0: piece, index } of code.matchAll(new RegExp(`[{}]|${statement.source}`, 'g'))) {
    const before = code.slice(Math.max(0, index - LONGEST_CONDITION), index);
    const beginsStatement =
      /(?:^|[{};])\s*$/.test(before) || (/[^\s)]\s*\n\s*$/.test(before) && !/\belse\s*$/.test(before));
    if (piece === '{') isBareBlock.push(/(?:^|[{};])\s*$/.test(before));
    else if (piece === '}') isBareBlock.pop();
    else if (beginsStatement && isBareBlock.every(Boolean)) return true;
  }
  return false;
}

export function recoveryTraits(action: string | undefined): Pick<RuleTraits, 'callsYyerrok' | 'callsYyclearin'> {
  if (action === undefined || !/yyerrok|yyclearin|Errflag/.test(action)) return {};
  const code = withoutInert(action);
  return {
    callsYyerrok: plainlySays(code, /\byyerrok\b|\bErrflag\s*=\s*0/),
    callsYyclearin: plainlySays(code, /\byyclearin\b/),
  };
}

/** The values that an action mentions: `$` for its own, a number, or a name. */
export function valueReferences(action: string): string[] {
  const references = withoutInert(action).matchAll(
    /\$(?:<(?:->|[^>\n]|>(?=[\s*&>]))*>)?(?:(\$|\d+|[A-Za-z_]\w*)|\[([\w.-]+)\])/g,
  );
  return Array.from(references, (reference) => reference[1] ?? reference[2]);
}
