// Rank histograms as tables with bars, so that they reflow on a phone and can be read aloud.
import { figure } from '@popmatch/graph-core/text';
import { binsUpTo, sumIn, type Tally } from '../facts/ranks.js';
import { type Markup, markup } from '../text/markup.js';
import { groupName, type Section } from './parts.js';
import type { Side, Subject } from './subject.js';

const SERIES = ['now', 'stable'];
const BASELINE_NAMES = { stable: 'Stable matching', 'least-rank': 'Least rank' };

function histogram({ group, hasSeats, tally, baselineTally }: Side, seriesNames: string[]): Markup {
  const tallies = baselineTally ? [tally, baselineTally] : [tally];
  const bins = binsUpTo(Math.max(...tallies.map(({ seatsByRank }) => seatsByRank.length - 1)));
  const without = ({ seats, filled, agents }: Tally): number =>
    (hasSeats ? seats : agents) - filled;
  const rows = [
    ...bins.map((bin) => ({
      name: bin.name,
      counts: tallies.map((each) => sumIn(each.seatsByRank, bin)),
    })),
    ...(tally.seatsByRank[0] > 0
      ? [{ name: 'Not listed', counts: tallies.map((each) => each.seatsByRank[0]) }]
      : []),
    { name: hasSeats ? 'Empty' : 'Unplaced', counts: tallies.map(without) },
  ];
  const most = Math.max(1, ...rows.flatMap(({ counts }) => counts));
  const bar = (count: number, series: number): Markup =>
    markup`<td>${
      count > 0 &&
      markup`<span class="bar ${SERIES[series]}" style="--share:${(100 * count) / most}"></span>`
    }${figure(count)}</td>`;
  const mean = ({ rankSum, filled, seatsByRank }: Tally): Markup => {
    const ranked = filled - seatsByRank[0];
    return markup`<td>${ranked === 0 ? '–' : (rankSum / ranked).toFixed(2)}</td>`;
  };
  return markup`<table class="histogram"><caption>${groupName(group)}${hasSeats && ', by seat'}</caption>
    <thead><tr><th scope="col">Rank</th>${tallies.map(
      (_, series) => markup`<th scope="col">${seriesNames[series]}</th>`,
    )}</tr></thead>
    <tbody>${rows.map(({ name, counts }) => markup`<tr><th scope="row">${name}</th>${counts.map(bar)}</tr>`)}</tbody>
    <tfoot><tr><th scope="row">Mean</th>${tallies.map(mean)}</tr></tfoot></table>`;
}

export function ranksSection({ sides, baseline }: Subject): Section {
  const names = ['This assignment', BASELINE_NAMES[baseline?.kind ?? 'stable']];
  const histograms = sides.filter(({ ranks }) => ranks).map((side) => histogram(side, names));
  const body = markup`<p>How many got a partner whom they ranked first, second and so on. The mean
    counts only those who have a partner.</p><div class="columns">${histograms}</div>`;
  return { id: 'ranks', heading: 'Ranks', body };
}
