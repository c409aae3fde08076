// Gadgets in boxes, one band for each level, with the highest on top.
import { bipartition } from '@popmatch/graph-core/internal/graphs';
import {
  type GadgetLabel,
  type Link,
  type Node,
  type Scene,
  sceneAmong,
} from '../picture/scene.js';
import { fitted } from '../text/measure.js';
import { layOutColumns } from './columns.js';
import { type Layout, shelved, shifted, stacked } from './geometry.js';
import { graphOf, layOutGraph } from './graph.js';
import { routesBetween } from './gutters.js';

export type LabelOf = (agent: number) => GadgetLabel;

const [PADDING, TITLE, GAP, BAND_NAME] = [32, 30, 36, 84];

function grouped<Key>(nodes: readonly Node[], keyOf: (node: Node) => Key): [Key, Node[]][] {
  const groups = new Map<Key, Node[]>();
  for (const node of nodes) groups.set(keyOf(node), [...(groups.get(keyOf(node)) ?? []), node]);
  return [...groups];
}

function layOutGadget(name: string, scene: Scene, sides: Uint8Array | null): Layout {
  const parity = bipartition(graphOf(scene));
  const sideOf = (agent: number): number =>
    sides?.[agent] ?? parity?.[scene.nodes.findIndex((node) => node.agent === agent)] ?? 0;
  const inner = parity ? layOutColumns(scene, sideOf, () => 108) : layOutGraph(scene);
  const placed = shifted(inner, PADDING, TITLE);
  const [width, height] = [placed.width + PADDING, placed.height + PADDING / 2];
  const text = fitted(name, 12, width - 2 * PADDING);
  const box = { x: width / 2, y: height / 2, width, height, text, isBoxed: true };
  return { ...placed, width, height, captions: [box] };
}

/** Whether a link matters too much to be left out of any picture. */
export function isProminent({ kind, isOnRival }: Link): boolean {
  return isOnRival || kind === 'matched' || kind === 'blocking';
}

export function isInsideGadget({ ends }: Link, labelOf: LabelOf): boolean {
  const [first, second] = ends.map(({ agent }) => labelOf(agent));
  return first.gadget === second.gadget && first.level === second.level;
}

export function layOutLevels(scene: Scene, labelOf: LabelOf, sides: Uint8Array | null): Layout {
  const levels = grouped(scene.nodes, ({ agent }) => labelOf(agent).level).sort(
    ([a], [b]) => (b ?? -Infinity) - (a ?? -Infinity),
  );
  const bands = levels.map(([, members]) => {
    const gadgets = grouped(members, ({ agent }) => labelOf(agent).gadget).map(([name, nodes]) =>
      layOutGadget(name, sceneAmong(nodes, scene.links), sides),
    );
    // Rows of six keep the gadgets of a clause together.
    const perRow = scene.nodes.length > 80 ? 6 : 4;
    return shelved(gadgets, perRow * (Math.max(...gadgets.map(({ width }) => width)) + GAP), GAP);
  });
  const bandGap = 2 * GAP;
  const layout = shifted(stacked(bands, bandGap), BAND_NAME, 0);
  let top = 0;
  const names = levels.map(([level], index) => {
    const { height } = bands[index];
    const [y, text] = [top + height / 2, level === null ? 'No level' : `Level ${level}`];
    top += height + bandGap;
    return { x: BAND_NAME / 2 - 16, y, width: BAND_NAME, height, text, isBoxed: false };
  });
  const between = scene.links.filter((link) => !isInsideGadget(link, labelOf));
  return {
    ...layout,
    width: layout.width + GAP / 2,
    height: layout.height + GAP / 2,
    routes: [...routesBetween(between, layout), ...layout.routes],
    captions: [...layout.captions, ...names],
  };
}
