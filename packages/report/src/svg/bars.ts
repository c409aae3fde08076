import { figure } from '@popmatch/graph-core/text';
import { markup } from '../text/markup.js';
import { fitted } from '../text/measure.js';
import { type Drawing, label } from './frame.js';
import { COLOR } from './theme.js';

export interface Bar {
  readonly name: string;
  readonly count: number;
  /** Drawn hollow, for what is absent. */
  readonly isHollow?: boolean;
}

const [WIDTH, LEFT, LONGEST, PITCH] = [520, 104, 340, 21];

/** A titled chart of horizontal bars, each with its count beside it. */
export function barChart(title: string, bars: readonly Bar[]): Drawing {
  const most = Math.max(1, ...bars.map(({ count }) => count));
  const rows = bars.map(({ name, count, isHollow }, row) => {
    const y = 38 + row * PITCH;
    const length = count === 0 ? 0 : Math.max(1.5, (LONGEST * count) / most);
    const paint = isHollow
      ? markup`fill="none" stroke="${COLOR.muted}" stroke-dasharray="3 2"`
      : markup`fill="${COLOR.matched}"`;
    return [
      label(LEFT - 10, y, name, { anchor: 'end', color: COLOR.muted }),
      markup`<rect x="${LEFT}" y="${y - 7}" width="${length}" height="14" rx="2" ${paint}/>`,
      label(LEFT + length + 6, y, figure(count)),
    ];
  });
  const heading = label(0, 12, fitted(title, 14, WIDTH), { size: 13, bold: true });
  return { width: WIDTH, height: 30 + bars.length * PITCH, shapes: [heading, rows] };
}
