import { type Diagnostic, headline, type Place } from '../engine/support/diagnostic.js';
import { padded, spaces } from './text/layout.js';
import { concat, type Line, line, type Style, styled, widthOf } from './text/line.js';

const SEVERITY_STYLES: Record<Diagnostic['severity'], Style> = { error: 'error', warning: 'warning', note: 'accent' };
const CONTEXT = 50;

/** Source text for the eye: a tab is white space there, not a character to escape. */
export function sourceText(text: string, style: Style = 'plain'): Line {
  return styled(style, text.replaceAll('\t', '  '));
}

/** The source line with a caret under the place. Of a long line, only the part round it. */
export function pointAt({ source, at, length = 1 }: Place, style: Style): Line[] {
  const number = source.lineOf(at);
  const [lineStart, lineEnd] = [source.lineStart(number), source.lineEnd(number)];
  const from = at - lineStart > CONTEXT + 10 ? at - CONTEXT : lineStart;
  const to = Math.min(lineEnd, from + 2 * CONTEXT + 10);
  const before = concat(from > lineStart && '…', sourceText(source.text.slice(from, at)));
  const marked = widthOf(sourceText(source.text.slice(at, Math.min(to, at + length))));
  const gutter = padded(number, 5, 'right');
  return [
    line`${styled('dim', line`${gutter} |`)} ${before}${sourceText(source.text.slice(at, to))}${to < lineEnd && '…'}`,
    line`${styled('dim', `${spaces(widthOf(gutter))} |`)} ${spaces(widthOf(before))}${styled(style, '^'.padEnd(marked, '~'))}`,
  ];
}

/** A note takes one line. An error or a warning shows its source line too, and a warning the code that silences it. */
export function diagnosticLines(diagnostic: Diagnostic): Line[] {
  const { severity, code, message, place } = diagnostic;
  const style = SEVERITY_STYLES[severity];
  const where = headline(diagnostic).slice(0, -`${severity}: ${message}`.length);
  const first = line`${styled('strong', where)}${styled(style, `${severity}:`)} ${message}${severity === 'warning' && styled('dim', ` [${code}]`)}`;
  return place && severity !== 'note' ? [first, ...pointAt(place, style)] : [first];
}
