import { range } from '../../engine/support/int-list.js';
import { type Listing, listingOf } from '../../render/listing.js';
import { padded, widest, wrapped } from '../../render/text/layout.js';
import { concat, type Line, line, styled } from '../../render/text/line.js';
import type { Viewpoint } from '../../render/viewpoint.js';
import type { KeysOfPlace } from '../screen/hints.js';
import type { Command, CommandGroup } from './command.js';

const ARROWS: Record<string, string> = { Right: '→', Left: '←', Up: '↑', Down: '↓' };

function keyLabels({ keys = [] }: Command, ascii: boolean): string[] {
  return keys.map((key) => (ascii ? key : (ARROWS[key] ?? key)));
}

function usageOf({ name, argument }: Command): string {
  return `:${name}${argument ? ` ${argument}` : ''}`;
}

const MARKS = [
  ['▸', 'the lookahead, the top of the stack, the item that fires, the newest node'],
  ['┃', 'the handle: the entries that the next step reduces'],
  ['+', 'a closure item; after a lookahead, how many more there are'],
  ['≈', 'a token that rests on an assumption'],
  ['…', 'in the tree, a folded chain of only children'],
  ['⋮', 'there are more rows that way'],
  ['▾ ▹', 'an open and a folded node of the tree'],
  ['✗', 'an item whose action lost a conflict'],
  ['✗ ◆ ●', 'on the bar under the header: errors, conflicts, breakpoints'],
  ['s5 r2 g3', 'shift and go to state 5; reduce by rule 2; go to state 3 after a reduction'],
];

function inColumns({ hints }: KeysOfPlace, width: number): Line[] {
  const keyWidth = Math.max(...hints.map(([, keys]) => keys.length)) + 1;
  const cells = hints.map(([, keys, meaning]) => concat(padded(styled('accent', keys), keyWidth), meaning));
  const cellWidth = widest(cells) + 2;
  const rowCount = Math.ceil(cells.length / Math.max(1, Math.floor(width / cellWidth)));
  return range(0, rowCount).map((row) =>
    concat(...cells.filter((_, index) => index % rowCount === row).map((cell) => padded(cell, cellWidth))),
  );
}

export function helpListing(
  groups: readonly CommandGroup[],
  place: KeysOfPlace,
  { width, filter }: Viewpoint,
  ascii: boolean,
): Listing {
  const keyWidth = ascii ? 15 : 13;
  const usageWidth =
    width < 60 ? 0 : 2 + Math.max(...groups.flatMap(({ commands }) => commands.map((each) => usageOf(each).length)));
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
    [`Here, in ${place.title}`, filter === '' ? inColumns(place, width) : []],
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
  return listingOf('Help · / filters', lines.slice(1));
}
