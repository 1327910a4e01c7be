import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import type { Line } from '../../render/text/line.js';
import { allAscii, type Look, paint } from '../../render/text/paint.js';
import { useScreen } from './context.js';

export function painted(row: Line, look: Look): string {
  return look.ascii ? allAscii(paint(row, look)) : paint(row, look);
}

/** Lines of spans, which fit already. One Text for all of them costs Ink far less than one for each span. */
export function Rows({ rows }: { readonly rows: readonly Line[] }): ReactElement {
  const { look } = useScreen();
  return (
    <Box height={rows.length} flexShrink={0}>
      <Text>{rows.map((row) => painted(row, look)).join('\n')}</Text>
    </Box>
  );
}
