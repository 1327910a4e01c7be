// npm run screenshot -- [FILE [light]]. Runs the debugger in a pseudo-terminal, and draws its screen as SVG.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

const [path = 'docs/screenshot.svg', theme = 'dark'] = process.argv.slice(2);
const [COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT, MARGIN] = [110, 30, 8.4, 17, 12];
const [BACKGROUND, FOREGROUND, ...COLOURS] = {
  dark: ['#1b1e24', '#dde1e8', '#000', '#f07178', '#98d186', '#ebc66d', '#6fb3f2', '#d59bf0', '#62cbd6'],
  light: ['#fff', '#1b1e24', '#000', '#c00', '#4e9a06', '#c4a000', '#3465a4', '#75507b', '#06989a'],
}[theme];

const terminal = new xterm.Terminal({ cols: COLUMNS, rows: ROWS, allowProposedApi: true });
const args = ['bin/lrstep.js', 'samples/ambiguous.bnf', '-e', '(id + id) * id + id', '--run', 'continue'];
const env = { LANG: 'C.UTF-8', TERM: 'xterm-256color' };
const child = pty.spawn(process.execPath, args, { cols: COLUMNS, rows: ROWS, env });
child.onData((data) => terminal.write(data));
const lineAt = (row) => terminal.buffer.active.getLine(row);
for (
  let tries = 0;
  !lineAt(ROWS - 1)
    .translateToString()
    .includes('conflict');
  tries++
) {
  if (tries > 100) throw new Error('the debugger did not stop at the conflict');
  await sleep(100);
}

/** Lines are drawn and not typed, so that they join up in any font. Each has arms from the middle of its cell. */
const ARMS = {
  '─': 'lr',
  '━': 'lr',
  '│': 'ud',
  '┃': 'ud',
  '╭': 'rd',
  '╮': 'ld',
  '╰': 'ru',
  '╯': 'lu',
  '┌': 'rd',
  '┐': 'ld',
  '└': 'ru',
  '┘': 'lu',
  '├': 'udr',
  '┤': 'udl',
  '┬': 'lrd',
  '┴': 'lru',
  '┼': 'lrud',
};
const STROKES = {
  l: `h${-CELL_WIDTH / 2}`,
  r: `h${CELL_WIDTH / 2}`,
  u: `v${-CELL_HEIGHT / 2}`,
  d: `v${CELL_HEIGHT / 2}`,
};

const paths = new Map();
const texts = new Map();
const add = (groups, style, part) => groups.set(style, (groups.get(style) ?? '') + part);
for (let row = 0; row < ROWS; row++) {
  for (let column = 0; column < COLUMNS; column++) {
    const cell = lineAt(row).getCell(column);
    const character = cell.getChars().trim();
    const [x, y] = [(MARGIN + (column + 0.5) * CELL_WIDTH).toFixed(1), MARGIN + (row + 0.5) * CELL_HEIGHT];
    const colour = `"${cell.isFgPalette() ? COLOURS[cell.getFgColor()] : FOREGROUND}"${cell.isDim() ? ' opacity=".55"' : ''}`;
    if (character in ARMS) {
      const strokes = [...ARMS[character]].map((arm) => `M${x} ${y}${STROKES[arm]}`);
      add(paths, `stroke=${colour} stroke-width="${'━┃'.includes(character) ? 2.5 : 1}"`, strokes.join(''));
    } else if (character) {
      const text = character.replace(/[<&>]/, (sign) => `&#${sign.charCodeAt(0)};`);
      add(
        texts,
        `fill=${colour}${cell.isBold() ? ' font-weight="bold"' : ''}`,
        `<text x="${x}" y="${y + 4.5}">${text}</text>`,
      );
    }
  }
}
child.kill();

const [width, height] = [Math.ceil(COLUMNS * CELL_WIDTH + 2 * MARGIN), ROWS * CELL_HEIGHT + 2 * MARGIN];
const svg = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" text-anchor="middle">`,
  `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
  ...Array.from(paths, ([style, strokes]) => `<path ${style} d="${strokes}"/>`),
  ...Array.from(texts, ([style, characters]) => `<g ${style}>${characters}</g>`),
  '</svg>\n',
];
writeFileSync(path, svg.join('\n'));
