import type { Look } from '../render/text/paint.js';
import type { Arguments } from './arguments.js';

type Environment = Readonly<Record<string, string | undefined>>;

const MONOCHROME = /^vt\d+/;

/** What the flags, the locale and the terminal allow. */
export function chooseLook(args: Pick<Arguments, 'has'>, environment: Environment, isTerminal: boolean): Look {
  const { LC_ALL, LC_CTYPE, LANG, TERM = '', NO_COLOR } = environment;
  const locale = LC_ALL || LC_CTYPE || LANG;
  const isUnicode = locale ? /utf-?8/i.test(locale) : process.platform !== 'linux';
  const ascii = args.has('ascii') || !isUnicode || TERM === 'dumb' || (isTerminal && MONOCHROME.test(TERM));
  if (!isTerminal || TERM === 'dumb') return { ascii, emphasis: 'none' };
  return { ascii, emphasis: args.has('no-color') || NO_COLOR || MONOCHROME.test(TERM) ? 'attributes' : 'colour' };
}
