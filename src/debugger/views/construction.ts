import { constructionListing } from '../../render/views/construction.js';
import { following, type View, withAutomaton } from './view.js';

export const constructionView: View = {
  name: 'construction',
  screen: {
    key: '8',
    shortName: 'build',
    summary: 'the automaton being built: the step keys walk through that',
    page: following(
      withAutomaton((table, _, viewpoint) => constructionListing(table, viewpoint)),
      { isWide: true, takesStepKeys: true },
    ),
  },
  formats: {},
};
