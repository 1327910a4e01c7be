import { traceListing } from '../../render/views/trace.js';
import { isNotAccepted, type Subject, TRACE_FORMATS } from './printable.js';
import { following, type View } from './view.js';

export const TRACE_PAGE = following(({ session: { run }, step }, viewpoint) => traceListing({ run, step }, viewpoint));

export const traceView: View = {
  name: 'trace',
  screen: {
    key: '6',
    summary: 'the steps so far',
    page: TRACE_PAGE,
  },
  formats: Object.fromEntries(TRACE_FORMATS.map((format) => [format, ({ trace }: Subject) => trace(format)])),
  isFaulted: isNotAccepted,
};
