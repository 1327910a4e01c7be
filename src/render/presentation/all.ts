import type { Report } from '../../engine/driver.js';
import { cached } from '../../engine/support/cache.js';
import { byKind, type Table } from '../../engine/tables/table.js';
import { bottomUp, bottomUpReport } from './bottom-up.js';
import type { Presentation, ReportPresentation } from './presentation.js';
import { topDown, topDownReport } from './top-down.js';

export const presentationOf = cached((table: Table): Presentation => byKind(table, { lr: bottomUp, ll: topDown }));

export function presentationOfReport(report: Report): ReportPresentation {
  switch (report.kind) {
    case 'lr':
      return bottomUpReport(report);
    case 'll':
      return topDownReport(report);
  }
}
