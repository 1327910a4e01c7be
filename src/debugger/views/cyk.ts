import { NONE } from '../../engine/grammar/grammar.js';
import { unmatchedReason } from '../../engine/lexer/tokens.js';
import { runCyk } from '../../engine/run/cyk.js';
import { cached } from '../../engine/support/cache.js';
import { refuse } from '../../engine/support/limits.js';
import { counted } from '../../engine/support/words.js';
import { jsonText } from '../../render/json/stream.js';
import { cykJson, cykLines, cykSheet } from '../../render/views/cyk.js';
import { asJson, asSheet, asText, type Subject } from './printable.js';
import type { View } from './view.js';

const parseOf = cached((subject: Subject): Parameters<typeof cykLines> => {
  const { grammar, settings } = subject.language;
  const { tokens } = subject.tokens() ?? subject.session().run;
  const { cykLength } = settings.limits;
  const count = tokens.symbols.length - 1;
  if (count > cykLength)
    refuse('cykLength', `the input has ${counted(count, 'token')}, and CYK takes at most ${cykLength}`);
  const unmatched = tokens.symbols.indexOf(NONE);
  if (unmatched >= 0) {
    const place = { source: tokens.source, at: tokens.starts[unmatched] };
    subject.report([{ severity: 'error', code: 'syntax-error', message: unmatchedReason(tokens, unmatched), place }]);
  }
  return [subject.await(runCyk(grammar, Array.from(tokens.symbols.subarray(0, -1)))), tokens, subject.labels];
});

export const cykView: View = {
  name: 'cyk',
  formats: {
    text: asText((subject) => cykLines(...parseOf(subject))),
    json: asJson((subject) => [jsonText(cykJson(...parseOf(subject)))]),
    ...asSheet((subject) => cykSheet(...parseOf(subject))),
  },
  isFaulted: (subject) => parseOf(subject)[0].treeCount === 0n,
};
