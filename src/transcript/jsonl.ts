import type { Session } from '../engine/session.js';
import { rulesJson, stepJson } from '../render/json/shapes.js';
import { jsonText } from '../render/json/stream.js';

export const FORMAT = 'lrstep-transcript';
export const VERSION = 1;

export function* writeJsonl({ run, grammar, table }: Session): Generator<string> {
  yield `${jsonText({ format: FORMAT, version: VERSION, method: table.method, rules: rulesJson(grammar) })}\n`;
  for (let step = 1; step <= run.timeline.length; step++) yield `${jsonText(stepJson(run, step))}\n`;
  yield `${jsonText({ verdict: run.verdict, cycle: run.cycle })}\n`;
}
