import { Box } from 'ink';
import type { ReactElement } from 'react';
import { pageContents, paneContents } from '../../debugger/screen/contents.js';
import { BORDER, type Slot } from '../../debugger/screen/slot.js';
import { Bordered } from './bordered.js';
import { useDebugger } from './context.js';
import { Rows } from './rows.js';

type SlotOf<Kind> = { readonly slot: Extract<Slot, { kind: Kind }> };

function PaneBox({ slot: { name, width, height } }: SlotOf<'pane'>): ReactElement {
  const { title, rows, hasFocus } = paneContents(useDebugger(), name, width - BORDER.columns, height - BORDER.rows);
  return (
    <Bordered title={title} hasFocus={hasFocus} width={width} height={height}>
      <Rows rows={rows} />
    </Bordered>
  );
}

function PageBox({ slot: { page, hasFocus, width, height } }: SlotOf<'page'>): ReactElement {
  const { title, rows } = pageContents(useDebugger(), page, hasFocus, width - BORDER.columns, height - BORDER.rows);
  return (
    <Bordered title={title} hasFocus={hasFocus} width={width} height={height}>
      <Rows rows={rows} />
    </Bordered>
  );
}

export function Body({ slot }: { readonly slot: Slot }): ReactElement {
  if (slot.kind === 'pane') return <PaneBox slot={slot} />;
  if (slot.kind === 'page') return <PageBox slot={slot} />;
  return (
    <Box flexDirection={slot.kind} flexShrink={0}>
      {slot.parts.map((part, index) => (
        <Body key={index} slot={part} />
      ))}
    </Box>
  );
}
