import type { Derivation } from '../../engine/explain/derivation.js';
import type { Example } from '../../engine/explain/examples.js';
import { namesOf } from '../../engine/grammar/grammar.js';
import { inputOf, plainTextOfToken } from '../../engine/sentences.js';
import type { Labels } from '../labels.js';
import { spaces, wrapped, wrappedProse } from '../text/layout.js';
import { concat, joined, type Line, line, styled } from '../text/line.js';
import { drawTrees } from './drawing.js';

type Part = Derivation | 'dot' | 'empty';

const TALLEST_DRAWING = 15;
const LONGEST_OUTLINE = 24;

function partsOf(part: Part): Part[] {
  if (typeof part === 'string' || !part.children) return [];
  const parts: Part[] = part.children.length === 0 ? ['empty'] : part.children;
  return part.dot === undefined ? parts : parts.toSpliced(part.children.length === 0 ? 1 : part.dot, 0, 'dot');
}

function labelOf(part: Part, labels: Labels): Line {
  if (typeof part !== 'string') return labels.symbol(part.symbol);
  return part === 'dot' ? styled('marked', '•') : styled('dim', labels.empty);
}

/** The leaves of a derivation, with the conflict point among them. */
export function frontierLine(root: Derivation, labels: Labels): Line {
  const leaves: Line[] = [];
  const pending: Part[] = [root];
  for (let part = pending.pop(); part && leaves.length < 200; part = pending.pop()) {
    if (part === 'dot' || (part !== 'empty' && !part.children)) leaves.push(labelOf(part, labels));
    for (const child of partsOf(part).toReversed()) pending.push(child);
  }
  return joined(leaves);
}

export function drawDerivation(root: Derivation, labels: Labels, width: number): Line[] | undefined {
  return drawTrees<Part>([root], { label: (part) => labelOf(part, labels), children: partsOf }, width, TALLEST_DRAWING);
}

/** A rule on each line, under the one that uses it. A chain of single children takes one line. */
export function derivationOutline(root: Derivation, labels: Labels, width: number): Line[] {
  const lines: Line[] = [];
  const pending: [Derivation, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (lines.length >= LONGEST_OUTLINE) return [...lines, styled('dim', '⋮')];
    const [head, depth] = next;
    let node = head;
    while (node.dot === undefined && node.children?.length === 1 && node.children[0].children) [node] = node.children;
    const names =
      node === head
        ? labels.symbol(head.symbol)
        : concat(labels.symbol(head.symbol), styled('dim', ' … '), labels.symbol(node.symbol));
    const rhs = joined(
      partsOf(node)
        .slice(0, 60)
        .map((part) => labelOf(part, labels)),
    );
    const indent = Math.min(2 * depth, 24, width >> 2);
    lines.push(...wrapped(line`${spaces(indent)}${names} ${labels.arrow} ${rhs}`, width, indent + 4));
    for (const child of node.children?.toReversed() ?? []) if (child.children) pending.push([child, depth + 1]);
  }
  return lines;
}

const CONTEXT_TOKENS = 30;

function sentenceLine({ tokens, at }: Example, labels: Labels): Line {
  const before = tokens.slice(Math.max(0, at - CONTEXT_TOKENS), at);
  return joined([
    at > before.length && '…',
    labels.symbols(before),
    styled('marked', '•'),
    labels.symbols(tokens.slice(at), CONTEXT_TOKENS),
  ]);
}

/** The sentence, and under it the same as text where the lexer reads that back. */
export function sentenceLines(example: Example, labels: Labels): Line[] {
  const { language, grammar } = labels;
  const tokens = example.tokens.filter((token) => token !== grammar.end);
  const input =
    language && tokens.length <= 2 * CONTEXT_TOKENS ? inputOf(language, tokens, plainTextOfToken) : undefined;
  const text = input?.form === 'text' && input.source.text !== namesOf(grammar, tokens).join(' ') && input.source.text;
  return [line`  ${sentenceLine(example, labels)}`, ...(text ? [line`  ${styled('dim', 'as text:')} ${text}`] : [])];
}

export function exampleLines(example: Example, labels: Labels, width: number): Line[] {
  const tree = drawDerivation(example.focus, labels, width - 2) ?? derivationOutline(example.focus, labels, width - 2);
  const words = [line`A sentence that needs to ${labels.action(example.action)}:`, ...sentenceLines(example, labels)];
  return [[], ...wrappedProse(words, width), ...tree.map((row) => concat('  ', row))];
}
