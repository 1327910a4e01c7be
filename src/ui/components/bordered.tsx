import { Box, type BoxProps } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { BORDER } from '../../debugger/screen/slot.js';
import { truncated } from '../../render/text/layout.js';
import { concat, styled, textWidth } from '../../render/text/line.js';
import { useScreen } from './context.js';
import { Rows } from './rows.js';

const ROUND = {
  topLeft: '╭',
  top: '─',
  topRight: '╮',
  left: '│',
  right: '│',
  bottomLeft: '╰',
  bottom: '─',
  bottomRight: '╯',
};
const ASCII = {
  topLeft: '+',
  top: '-',
  topRight: '+',
  left: '|',
  right: '|',
  bottomLeft: '+',
  bottom: '-',
  bottomRight: '+',
};

/** The focus shows in the top border's weight, so that it does not rest on colour. */
function borderOf(isAscii: boolean, hasFocus: boolean): BoxProps['borderStyle'] {
  const border = isAscii ? ASCII : ROUND;
  return hasFocus ? { ...border, top: isAscii ? '=' : '━' } : border;
}

/** A detail is cut only if much of it still shows. */
const LEAST_DETAIL = 12;

function fittingTitle([name, ...details]: readonly string[], room: number): string {
  let title = name;
  for (const detail of details)
    if (textWidth(title) + 3 + Math.min(textWidth(detail), LEAST_DETAIL) <= room) title += ` · ${detail}`;
  return title;
}

interface BorderedProps {
  readonly title: readonly string[];
  readonly hasFocus: boolean;
  readonly width: number;
  readonly height: number;
  readonly children: ReactNode;
}

export function Bordered({ title, hasFocus, width, height, children }: BorderedProps): ReactElement {
  const { look } = useScreen();
  const room = width - BORDER.columns;
  const caption = truncated(styled(hasFocus ? 'accent' : 'strong', fittingTitle(title, room)), room);
  const isDim = look.emphasis !== 'none';
  return (
    <Box
      width={width}
      height={height}
      flexShrink={0}
      flexDirection="column"
      paddingX={1}
      borderStyle={borderOf(look.ascii, hasFocus)}
      borderDimColor={isDim}
      borderTopDimColor={isDim && !hasFocus}
      borderTopColor={hasFocus && look.emphasis === 'colour' ? 'cyan' : undefined}
    >
      <Box position="absolute" marginTop={-1} marginLeft={-1} width={width - 2}>
        <Rows rows={[concat(' ', caption, ' ')]} />
      </Box>
      {children}
    </Box>
  );
}
