import { conflictsView } from '../../debugger/views/conflicts.js';
import { OUTPUT_FLAGS } from '../flags.js';
import type { CliCommand } from './command.js';
import { printView } from './show.js';

export const explain: CliCommand = {
  operands: 'GRAMMAR',
  summary: 'each conflict, with examples',
  details: 'Formats: text, json. The exit status is that of check.',
  flags: ['budget', ...OUTPUT_FLAGS],
  run: (context, [path]) => printView(context, conflictsView, path),
};
