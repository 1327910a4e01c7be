import { jsonText } from '../../render/json/stream.js';
import { linesOf } from '../../render/listing.js';
import { wholeView } from '../../render/viewpoint.js';
import { derivationJson, derivationListing, derivationSheet } from '../../render/views/derivation.js';
import { asJson, asSheet, asText, isNotAccepted } from './printable.js';
import { following, type View } from './view.js';

export const derivationView: View = {
  name: 'derivation',
  screen: {
    key: '5',
    shortName: 'derive',
    summary: 'the derivation so far',
    page: following(({ session }, viewpoint) => derivationListing(session.run, viewpoint)),
  },
  formats: {
    text: asText(({ session, labels }) => linesOf(derivationListing(session().run, wholeView(labels)))),
    json: asJson(({ session }) => [jsonText(derivationJson(session().run))]),
    ...asSheet(({ session, labels }) => derivationSheet(session().run, labels)),
  },
  isFaulted: isNotAccepted,
};
