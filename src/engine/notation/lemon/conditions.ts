import type { Reporter } from '../../support/diagnostic.js';
import { blanked } from '../../support/source.js';

const DEEPEST = 100;

/** The value of names joined by `!`, `&&`, `||` and brackets. Undefined if the text is not that. */
function evaluate(text: string, defines: readonly string[]): boolean | undefined {
  let rest = text
    .replace(/\/[/*].*/, '')
    .replace(/\w+/g, (name) => (defines.includes(name) ? '1' : '0'))
    .replace(/\s/g, '');
  for (let round = 0; rest.length > 1 && round < DEEPEST; round++) {
    const simpler = rest
      .replace(/\((\d)\)/g, '$1')
      .replace(/!(\d)/g, (_, bit) => String(1 - bit))
      .replace(/(?<!!)(\d)&&(\d)/g, (_, a, b) => String(a & b));
    rest = simpler === rest ? rest.replace(/(?<![&!])(\d)\|\|(\d)(?!&)/g, (_, a, b) => String(a | b)) : simpler;
  }
  return /^\d$/.test(rest) ? rest === '1' : undefined;
}

/** The source with its %if, %ifdef, %ifndef, %else and %endif lines blanked out, and all that they exclude. */
export function withConditionsApplied(reporter: Reporter, defines: readonly string[]): string {
  const open: { holds: boolean; at: number }[] = [];
  let excluding = 0;
  const text = reporter.source.text.replace(/^.+/gm, (line, at: number) => {
    const [, directive, condition] = /^%(ifdef|ifndef|if|else|endif)\b(.*)/.exec(line) ?? [];
    if (directive === undefined) return excluding > 0 ? blanked(line) : line;
    const closed =
      directive === 'else' || directive === 'endif'
        ? (open.pop() ?? reporter.fatal(`this %${directive} has no %if`, at))
        : undefined;
    if (closed && !closed.holds) excluding--;
    if (directive === 'endif') return blanked(line);
    const value = closed
      ? !closed.holds
      : (evaluate(condition, defines) ?? reporter.fatal('a condition is names joined by !, && and ||', at));
    open.push({ holds: value !== (directive === 'ifndef'), at });
    if (!open[open.length - 1].holds) excluding++;
    return blanked(line);
  });
  return open.length > 0 ? reporter.fatal('this %if has no %endif', open[0].at) : text;
}
