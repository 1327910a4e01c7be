import { type Listing, listingOf } from '../../render/listing.js';
import { padded, wrapped } from '../../render/text/layout.js';
import { concat, type Line, line, styled } from '../../render/text/line.js';
import type { Viewpoint } from '../../render/viewpoint.js';
import type { Command, CommandGroup } from './command.js';

const ARROWS: Record<string, string> = { Right: '→', Left: '←', Up: '↑', Down: '↓' };

function keyLabels({ keys = [] }: Command, ascii: boolean): string[] {
  return keys.map((key) => (ascii ? key : (ARROWS[key] ?? key)));
}

function usageOf({ name, argument }: Command): string {
  return `:${name}${argument ? ` ${argument}` : ''}`;
}

const INTRODUCTION =
  'In short: s and S step, c runs on to the next conflict or error, w says why, o tries the other way, i edits the input, and the digits open views. Each key also has a word, typed after a colon.';

const MARKS = [
  ['▸', 'the lookahead, the top of the stack, the item that fires, the newest node'],
  ['┃', 'the handle: the entries that the next step reduces'],
  ['+', 'a closure item'],
  ['▾ ▹', 'an open and a folded node of the tree'],
  ['✗', 'an item whose action lost a conflict'],
  ['✗ ◆ ●', 'on the bar under the header: errors, conflicts, breakpoints'],
  ['s5 r2 g3', 'shift and go to state 5; reduce by rule 2; go to state 3 after a reduction'],
];

export function helpListing(groups: readonly CommandGroup[], { width, filter }: Viewpoint, ascii: boolean): Listing {
  const keyWidth = ascii ? 15 : 13;
  const usageWidth = width < 60 ? 0 : 20;
  const row = (keys: string, usage: string, summary: string): Line[] => {
    if (!`${keys} ${usage} ${summary}`.toLowerCase().includes(filter.toLowerCase())) return [];
    const lead = padded(styled('accent', keys), keyWidth);
    const text =
      usageWidth > 0
        ? concat(lead, padded(styled('dim', usage && `${usage} `), usageWidth), summary)
        : line`${lead}${summary} ${styled('dim', usage)}`;
    return wrapped(text, width, keyWidth + usageWidth);
  };
  const sections: [string, Line[]][] = [
    ...groups.map(({ title, commands }): [string, Line[]] => [
      title,
      commands.flatMap((command) => row(keyLabels(command, ascii).join(' '), usageOf(command), command.summary)),
    ]),
    [
      'Marks',
      MARKS.flatMap(([mark, meaning]) =>
        meaning.includes(filter)
          ? wrapped(concat(padded(styled('accent', mark), keyWidth), meaning), width, keyWidth)
          : [],
      ),
    ],
  ];
  const lines = sections.flatMap(([title, rows]) => (rows.length > 0 ? [[], styled('strong', title), ...rows] : []));
  return listingOf(
    'Help · / filters',
    filter === '' ? [...wrapped(concat(INTRODUCTION), width), ...lines] : lines.slice(1),
  );
}
