import meow from 'meow';
import { fail } from '../engine/support/diagnostic.js';
import { listed, suggestion } from '../engine/support/words.js';
import { FLAGS, type FlagName, flagOf } from './flags.js';

const NAMES = Object.keys(FLAGS) as FlagName[];

/** A command line, taken apart. */
export class Arguments {
  readonly operands: string[];
  private readonly values = new Map<FlagName, string[]>();

  constructor(argv: readonly string[]) {
    const flags = Object.fromEntries(
      NAMES.map((name) => [camelCase(name), { type: 'string', isMultiple: true } as const]),
    );
    const parsed = meow({
      importMeta: import.meta,
      pkg: { name: 'lrstep', version: '0.0.0' },
      argv: canonical(argv),
      flags,
      autoHelp: false,
      autoVersion: false,
    });
    this.operands = parsed.input;
    for (const name of NAMES) {
      const values = parsed.flags[camelCase(name)]?.map((value) => value.slice(1)) ?? [];
      if (values.length > 1 && flagOf(name).value && !flagOf(name).isRepeatable)
        fail(`--${name} is given more than once`);
      if (values.length > 0) this.values.set(name, values);
    }
  }

  get given(): FlagName[] {
    return [...this.values.keys()];
  }

  has(name: FlagName): boolean {
    return this.values.has(name);
  }

  all(name: FlagName): readonly string[] {
    return this.values.get(name) ?? [];
  }

  text(name: FlagName): string | undefined {
    return this.all(name).at(0);
  }

  word<Word extends string>(name: FlagName, words: readonly Word[]): Word | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return (
      words.find((word) => word === text.toLowerCase()) ??
      fail(`--${name} takes ${listed(words, 'or')}, not ${text || 'nothing'}${suggestion(text, words)}`)
    );
  }

  count(name: FlagName): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return /^[1-9]\d*$/.test(text)
      ? Number(text)
      : fail(`--${name} takes a whole number above 0, not ${text || 'nothing'}`);
  }
}

function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/**
 * Rewrites each flag as `--name=:value`. meow would take a value that starts with `-` for a flag, drop an empty one,
 * and strip the quotes from a quoted one, and an input can be any of these.
 */
function canonical(argv: readonly string[]): string[] {
  const flags: string[] = [];
  const operands: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    const argument = argv[index];
    if (argument === '--') return [...flags, '--', ...operands, ...argv.slice(index + 1)];
    const [, long, short, attached] = /^(?:--([^=]+)|-([^-]))(.*)$/s.exec(argument) ?? [];
    if (long === undefined && short === undefined) {
      operands.push(argument);
      continue;
    }
    const name = NAMES.find((known) => (long === undefined ? flagOf(known).short === short : known === long));
    const isWordWithOneDash = short !== undefined && NAMES.some((known) => known === argument.slice(1));
    if (!name || isWordWithOneDash) {
      const hint = suggestion(
        `--${long ?? argument.slice(1)}`,
        NAMES.map((known) => `--${known}`),
      );
      fail(`unknown option ${argument.split('=')[0]}${hint || '; lrstep --help lists them all'}`);
    }
    const { value } = flagOf(name);
    if (!value && attached !== '') fail(`--${name} takes no value`);
    if (value && attached === '' && index + 1 === argv.length) fail(`--${name} needs a value: --${name} ${value}`);
    flags.push(`--${camelCase(name)}=:${value && attached === '' ? argv[++index] : attached.replace(/^=/, '')}`);
  }
  return [...flags, '--', ...operands];
}
