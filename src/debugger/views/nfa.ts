import { sheetLines } from '../../render/sheet.js';
import { nfaDot, nfaJson, nfaSheet } from '../../render/views/nfa.js';
import { asJson, asSheet, asText } from './printable.js';
import type { View } from './view.js';

const WIDEST_ALIGNED = 60;

export const nfaView: View = {
  name: 'nfa',
  formats: {
    text: asText(({ labels }) => sheetLines(nfaSheet(labels), WIDEST_ALIGNED)),
    json: asJson(({ labels }) => nfaJson(labels.grammar)),
    ...asSheet(({ labels }) => nfaSheet(labels)),
    dot: ({ labels }) => nfaDot(labels),
  },
};
