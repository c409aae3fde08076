import type { Advice } from '@popmatch/graph-core';
import { withFlags } from '../text/advice.js';
import { standard } from './streams.js';

export function tell(kind: 'note' | 'warning', messages: readonly (string | Advice)[]): void {
  for (const message of messages) standard('stderr').write(`${kind}: ${withFlags(message)}\n`);
}
