import { padded, wrapped } from '../render/text/layout.js';
import { concat, type Line, styled } from '../render/text/line.js';
import type { CliCommand } from './commands/command.js';
import { COMMON_FLAGS, type FlagName, flagOf } from './flags.js';

const WIDTH = 80;

function table(title: string, rows: readonly (readonly [string, string])[]): Line[] {
  const width = Math.max(...rows.map(([name]) => name.length)) + 4;
  return [
    [],
    styled('strong', title),
    ...rows.flatMap(([name, summary]) => wrapped(concat(padded(`  ${name}`, width), summary), WIDTH, width)),
  ];
}

function options(names: readonly FlagName[]): Line[] {
  const rows = [...new Set(names)].map((name) => {
    const { short, value, summary } = flagOf(name);
    return [`${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`, summary] as const;
  });
  return table('Options', rows);
}

export function generalHelp(main: CliCommand, commands: Readonly<Record<string, CliCommand>>): Line[] {
  const usages = Object.entries(commands).map(
    ([name, { operands, summary }]) => [`lrstep ${name} ${operands}`, summary] as const,
  );
  return [
    concat('lrstep steps through the parse of an input, forward and backward.'),
    ...table('Usage', [[`lrstep ${main.operands}`, main.summary], ...usages]),
    [],
    styled('strong', 'Examples'),
    concat("  lrstep samples/expr.bnf -e 'id + id * id'"),
    concat('  lrstep parse.y scan.l input.txt'),
    concat('  lrstep show table samples/expr.bnf -m slr'),
    ...options([...main.flags, ...COMMON_FLAGS]),
    [],
    ...wrapped(
      concat(
        'A flex file may follow GRAMMAR. In the debugger, ? lists the keys. Exit status: 0 accepted or clean; 1 rejected, recovered, unexpected conflicts, or a transcript differs; 2 bad usage, an unreadable file, or a limit.',
      ),
      WIDTH,
    ),
  ];
}

export function commandHelp(name: string, { operands, summary, details, views, flags }: CliCommand): Line[] {
  return [
    styled('strong', `lrstep ${name} ${operands}`),
    ...wrapped(concat(`  ${summary}`), WIDTH, 2),
    ...(details ? [[], ...wrapped(concat(details), WIDTH)] : []),
    ...(views
      ? table(
          'Views and their formats',
          views.map(({ name: view, aliases = [], formats }) => [
            [view, ...aliases].join(', '),
            Object.keys(formats).join(', '),
          ]),
        )
      : []),
    ...options([...flags, ...COMMON_FLAGS]),
  ];
}
