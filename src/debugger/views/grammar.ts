import { grammarJson } from '../../render/json/shapes.js';
import { jsonText } from '../../render/json/stream.js';
import { linesOf } from '../../render/listing.js';
import { wholeView } from '../../render/viewpoint.js';
import { grammarListing, grammarSheet } from '../../render/views/grammar.js';
import { asJson, asSheet, asText } from './printable.js';
import { following, type View } from './view.js';

export const grammarView: View = {
  name: 'grammar',
  screen: {
    key: '3',
    shortName: 'rules',
    summary: 'the rules, with numbers and lines',
    page: following((_, viewpoint) => grammarListing(viewpoint)),
  },
  formats: {
    text: asText(({ labels }) => linesOf(grammarListing(wholeView(labels)))),
    json: asJson(({ labels }) => [jsonText(grammarJson(labels.grammar))]),
    ...asSheet(({ labels }) => grammarSheet(labels)),
  },
};
