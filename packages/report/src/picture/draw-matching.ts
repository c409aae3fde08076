// Chooses what a picture can hold: every pair, the pairs that matter, or charts.
import { InputError, type Instance, type Matching, ownerOf } from '@popmatch/graph-core';
import { blockingPairs } from '@popmatch/stable';
import { hasUnitCapacities, requireInstance } from '@popmatch/graph-core/internal/model';
import { counted, figure } from '@popmatch/graph-core/text';
import { hasPlainBlocking } from '../facts/shown.js';
import { layOutColumns } from '../layout/columns.js';
import { type Layout, shifted } from '../layout/geometry.js';
import { layOutGraph } from '../layout/graph.js';
import { isInsideGadget, isProminent, type LabelOf, layOutLevels } from '../layout/levels.js';
import { type Figure, svgDocument } from '../svg/frame.js';
import { fitted, textWidth } from '../text/measure.js';
import { chartsOf } from './charts.js';
import {
  asShown,
  type Describer,
  describerOf,
  type Link,
  type PictureOptions,
  type Scene,
} from './scene.js';
import { drawLayout, legendFor } from './shapes.js';

/** The most that stays readable. */
const MOST = {
  columns: { agents: 60, links: 100 },
  graph: { agents: 40, links: 70 },
  levels: { agents: 420, links: 600, between: 40, agentsInOneRow: 110 },
  rivalAgents: 20,
};

function isInColumns(instance: Instance): boolean {
  return instance.groups.length === 2 || !hasUnitCapacities(instance);
}

function limitsOf(instance: Instance): { agents: number; links: number } {
  if (isInColumns(instance)) return MOST.columns;
  // Past two links an agent, a graph is readable only while it is small.
  return {
    ...MOST.graph,
    links: Math.min(MOST.graph.links, Math.max(28, 2 * instance.agentCount)),
  };
}

function everyLink({ twin }: Instance, describer: Describer): Link[] {
  return [...twin.keys()].filter((entry) => entry < twin[entry]).map(describer.link);
}

/** The first of these ever stricter selections that has at most `most` links. */
function firstThatFits(
  links: Link[],
  most: number,
  filters: ((link: Link) => boolean)[],
): Link[] | null {
  for (const filter of filters) {
    const kept = links.filter(filter);
    if (kept.length <= most) return kept;
  }
  return null;
}

const isEssential = ({ kind, isOnRival }: Link): boolean => isOnRival || kind === 'matched';
const isInGM = ({ kind }: Link): boolean => kind !== 'rejected';

function layOutPlain(instance: Instance, scene: Scene): Layout {
  const { sides, groups } = instance;
  if (!sides || !isInColumns(instance)) return layOutGraph(scene);
  const gap = (height: number): number => Math.min(460, 190 + height / 4);
  const layout = layOutColumns(scene, (agent) => sides[agent], gap);
  if (groups.length === 1) return layout;
  const captions = groups.map(({ name }, side) => {
    const text = fitted(name, 13, 150);
    const own = layout.nodes.find(({ node }) => sides[node.agent] === side)?.width ?? 0;
    const width = Math.max(own, textWidth(text, 13));
    const x = side === 0 ? width / 2 : layout.width - width / 2;
    return { x, y: 4, width, height: 14, text, isBoxed: false };
  });
  return { ...shifted(layout, 0, 24), captions };
}

function plainLayout(
  instance: Instance,
  options: PictureOptions,
  describer: Describer,
): Layout | null {
  const most = limitsOf(instance);
  if (instance.agentCount > most.agents) return null;
  const filters = options.matching ? [() => true, isInGM, isProminent, isEssential] : [() => true];
  const links = firstThatFits(everyLink(instance, describer), most.links, filters);
  const nodes = Array.from({ length: instance.agentCount }, (_, agent) => describer.node(agent));
  return links && layOutPlain(instance, { nodes, links });
}

function levelLayout(
  instance: Instance,
  { gadgets }: PictureOptions,
  describer: Describer,
): Layout | null {
  if (!gadgets || instance.agentCount > MOST.levels.agents) return null;
  const nodes = Array.from({ length: instance.agentCount }, (_, agent) => describer.node(agent));
  const labels = nodes.map(({ agent }) => {
    const name = instance.nameOf(agent);
    return Object.hasOwn(gadgets, name) ? gadgets[name] : { gadget: '', level: null };
  });
  const labelOf: LabelOf = (agent) => labels[agent];
  const links = everyLink(instance, describer);
  const inside = links.filter((link) => isInsideGadget(link, labelOf));
  const sizes = new Map<string, number>();
  for (const { gadget } of labels) sizes.set(gadget, (sizes.get(gadget) ?? 0) + 1);
  if (inside.length > MOST.levels.links || Math.max(...sizes.values()) > MOST.graph.agents)
    return null;
  const joinsLevels = (link: Link): boolean => {
    const [first, second] = link.ends.map(({ agent }) => labels[agent].level ?? NaN);
    return (
      isInGM(link) && Math.abs(first - second) === 1 && nodes.length <= MOST.levels.agentsInOneRow
    );
  };
  const outside = links.filter((link) => !isInsideGadget(link, labelOf));
  const between =
    firstThatFits(outside, MOST.levels.between, [
      (link) => isProminent(link) || joinsLevels(link),
      isProminent,
    ]) ?? outside.filter(isEssential);
  return layOutLevels({ nodes, links: [...inside, ...between] }, labelOf, instance.sides);
}

/** Where the rival differs: all of it, or as much as fits of a walk from its first pair. */
function rivalLayout(instance: Instance, { rivalPairs, node, link }: Describer): Layout {
  const { offsets, neighbors, twin } = instance;
  const shown = new Set<number>();
  for (const start of rivalPairs) {
    if (shown.size >= MOST.rivalAgents) break;
    // A set's iterator also visits what is added on the way.
    for (const agent of shown.add(ownerOf(instance, start))) {
      for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
        const isOnRival = rivalPairs.has(Math.min(entry, twin[entry]));
        if (isOnRival && shown.size < MOST.rivalAgents) shown.add(neighbors[entry]);
      }
    }
  }
  const pairs = [...rivalPairs].filter(
    (entry) => shown.has(neighbors[entry]) && shown.has(ownerOf(instance, entry)),
  );
  return layOutPlain(instance, { nodes: [...shown].map(node), links: pairs.map(link) });
}

function blockingCount(instance: Instance, matching?: Matching): number | undefined {
  return matching && hasPlainBlocking(instance)
    ? blockingPairs(instance, matching).length
    : undefined;
}

function headingOf(instance: Instance, { matching, rival }: PictureOptions): string {
  const agents = counted(instance.agentCount, 'agent');
  if (!matching) return `${agents} and ${counted(instance.twin.length / 2, 'acceptable pair')}`;
  const blocking = blockingCount(instance, matching);
  const objections = blocking === 0 ? 'no blocking pair' : counted(blocking ?? 0, 'blocking pair');
  const facts = `${counted(matching.length, 'pair')} among ${agents}${blocking === undefined ? '' : `, with ${objections}`}`;
  if (!rival) return facts;
  if (rival.margin > 0) return `${facts}. A rival wins by ${counted(rival.margin, 'vote')}.`;
  const size = rival.matching.length > matching.length ? 'larger ' : '';
  return `${facts}. A ${size}rival ${rival.margin === 0 ? 'ties' : 'loses'} the vote.`;
}

function readingNotes(instance: Instance, { matching, rival }: PictureOptions): string[] {
  const ranks = 'The number beside an agent is the rank that it gives the other';
  return [
    matching && hasPlainBlocking(instance)
      ? `${ranks}; + means that it would switch to that pair, and − that it would not.`
      : `${ranks}.`,
    ...(rival
      ? ['Along the wide band, the rival drops the matched pairs and takes the others.']
      : []),
  ];
}

/** The agents and their pairs, or null if they are too many to read. */
export function graphFigure(instance: Instance, options: PictureOptions): Figure | null {
  if (instance.agentCount > MOST.levels.agents) return null;
  const describer = describerOf(instance, options);
  const layout =
    levelLayout(instance, options, describer) ?? plainLayout(instance, options, describer);
  if (!layout) return null;
  const notes = readingNotes(instance, options);
  const pairs = instance.twin.length / 2;
  if (layout.routes.length < pairs) {
    const drawn = layout.routes.filter(({ link }) => link.kind === 'blocking').length;
    const all = blockingCount(instance, options.matching);
    const hidden = all === undefined ? all : all - drawn;
    const blocking =
      hidden === undefined ? '' : `, ${hidden === 0 ? 'none' : figure(hidden)} of them blocking`;
    notes.push(
      `Not drawn: ${figure(pairs - layout.routes.length)} of the ${figure(pairs)} acceptable pairs${blocking}.`,
    );
  }
  const heading = headingOf(instance, options);
  return { heading, drawings: [drawLayout(layout)], legend: legendFor(layout), notes };
}

function chartFigure(instance: Instance, options: PictureOptions): Figure {
  const { rival, matching } = options;
  const [heading, charts] = [headingOf(instance, options), chartsOf(instance, matching)];
  const notes = ['The instance is too large to draw pair by pair.'];
  if (!rival) return { heading, drawings: charts, legend: [], notes };
  const describer = describerOf(instance, options);
  const layout = rivalLayout(instance, describer);
  const [drawn, all] = [layout.routes.length, describer.rivalPairs.size];
  const part = `${drawn < all ? `${drawn} of ` : ''}the ${counted(all, 'pair')}`;
  notes.push(
    `Under the charts: ${part} in which the rival differs.`,
    ...readingNotes(instance, options),
  );
  return { heading, drawings: [...charts, drawLayout(layout)], legend: legendFor(layout), notes };
}

export function requireOwnMatching(options: PictureOptions): void {
  const { matching, certificate, rival } = options;
  if (
    (rival && !matching) ||
    (certificate && certificate.alpha.length !== 2 * (matching?.length ?? -1))
  ) {
    const problem = 'A certificate or a rival was given without the matching that it belongs to.';
    throw new InputError('INVALID_OPTION', problem, 'Pass that matching too.');
  }
}

/**
 * Draws an instance as an SVG document, with ranks, and with whichever of a matching, its edge
 * labels, its certificate and a rival are given. Two groups stand in columns, roommates form a
 * graph, and gadgets go by level. A large instance gets charts. The picture says what it leaves out.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * const svg = drawMatching(instance, { matching: matchingFromPairs(instance, [0, 1]) });
 * svg.includes('1 pair among 2 agents'); // => true
 * ```
 */
export function drawMatching(instance: Instance, options: PictureOptions = {}): string {
  requireInstance(instance);
  requireOwnMatching(options);
  const shown = asShown(instance, options);
  return `${svgDocument(graphFigure(...shown) ?? chartFigure(...shown)).text}\n`;
}
