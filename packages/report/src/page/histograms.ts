// Rank histograms as tables with bars, so that they reflow on a phone and can be read aloud.
import { figure } from '@popmatch/graph-core/internal';
import { binsUpTo, sumIn, type Tally } from '../facts/ranks.js';
import { type Markup, markup } from '../text/markup.js';
import { groupName, type Section } from './parts.js';
import type { Side, Subject } from './subject.js';

const SERIES = ['now', 'stable'];
const SERIES_NAMES = ['This assignment', 'Stable matching'];

function histogram({ group, hasSeats, tally, stableTally }: Side): Markup {
  const tallies = stableTally ? [tally, stableTally] : [tally];
  const bins = binsUpTo(Math.max(...tallies.map(({ seatsByRank }) => seatsByRank.length - 1)));
  const without = ({ seats, filled, agents }: Tally): number =>
    (hasSeats ? seats : agents) - filled;
  const rows = [
    ...bins.map((bin) => ({
      name: bin.name,
      counts: tallies.map((each) => sumIn(each.seatsByRank, bin)),
    })),
    { name: hasSeats ? 'Empty' : 'Unplaced', counts: tallies.map(without) },
  ];
  const most = Math.max(1, ...rows.flatMap(({ counts }) => counts));
  const bar = (count: number, series: number): Markup =>
    markup`<td>${
      count > 0 &&
      markup`<span class="bar ${SERIES[series]}" style="--share:${(100 * count) / most}"></span>`
    }${figure(count)}</td>`;
  const mean = ({ rankSum, filled }: Tally): Markup =>
    markup`<td>${filled === 0 ? '–' : (rankSum / filled).toFixed(2)}</td>`;
  return markup`<table class="histogram"><caption>${groupName(group)}${hasSeats && ', by seat'}</caption>
    <thead><tr><th scope="col">Rank</th>${tallies.map(
      (_, series) => markup`<th scope="col">${SERIES_NAMES[series]}</th>`,
    )}</tr></thead>
    <tbody>${rows.map(({ name, counts }) => markup`<tr><th scope="row">${name}</th>${counts.map(bar)}</tr>`)}</tbody>
    <tfoot><tr><th scope="row">Mean</th>${tallies.map(mean)}</tr></tfoot></table>`;
}

export function ranksSection({ sides }: Subject): Section {
  const body = markup`<p>How many got a partner whom they ranked first, second and so on. The mean
    counts only those who have a partner.</p><div class="columns">${sides.map(histogram)}</div>`;
  return { id: 'ranks', heading: 'Ranks', body };
}
