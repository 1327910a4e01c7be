import { Box } from 'ink';
import type { ReactElement } from 'react';
import { arrangementOf } from '../../debugger/screen/arrangement.js';
import { positionBar } from '../../debugger/screen/bar.js';
import { headerFacts, stepCounter, viewStrip } from '../../debugger/screen/status.js';
import { widthOf } from '../../render/text/line.js';
import { useDebugger, useSize } from './context.js';
import { Rows } from './rows.js';

export function Header({ hasBar }: { readonly hasBar: boolean }): ReactElement {
  const state = useDebugger();
  const width = useSize().columns - 2;
  const counter = stepCounter(state);
  return (
    <Box flexDirection="column" paddingX={1} flexShrink={0}>
      <Box justifyContent="space-between">
        <Rows rows={[headerFacts(state, width - widthOf(counter) - 1)]} />
        <Rows rows={[counter]} />
      </Box>
      {hasBar && <Rows rows={[positionBar(state, width)]} />}
    </Box>
  );
}

export function ViewStrip(): ReactElement {
  return (
    <Box paddingLeft={1} flexShrink={0}>
      <Rows rows={[viewStrip(useDebugger(), useSize().columns - 1)]} />
    </Box>
  );
}

export function Narration(): ReactElement {
  return <Rows rows={arrangementOf(useDebugger()).narration} />;
}

export function Footer(): ReactElement {
  return <Rows rows={arrangementOf(useDebugger()).footer} />;
}
