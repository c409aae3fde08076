// Any graph, one component at a time. Links bend around agents, and ranks slide until they are free.
import { connectedComponents, graphFromArcs } from '@popmatch/graph-core/internal/graphs';
import { adjacencyOf, type Link, type Scene, sceneAmong } from '../picture/scene.js';
import {
  type Box,
  type Curve,
  distance,
  isNear,
  type Layout,
  type PlacedNode,
  type Point,
  pointOn,
  type Route,
  shelved,
  shifted,
} from './geometry.js';
import { positionsOf } from './positions.js';

const BENDS = [0, 0.12, -0.12, 0.22, -0.22, 0.34, -0.34];
const STEPS = 60;
const CLEARANCE = 62;

/** Pushes boxes apart until there is room for two ranks between any two of them. */
function separated(nodes: PlacedNode[]): PlacedNode[] {
  for (let round = 0, isCrowded = true; isCrowded && round < 200; round++) {
    isCrowded = false;
    for (let i = 0; i < nodes.length; i++) {
      for (let j = 0; j < i; j++) {
        const [a, b] = [nodes[i], nodes[j]];
        if (!isNear(a, b, a.width / 2 + CLEARANCE, a.height / 2 + CLEARANCE - 12)) continue;
        const length = distance(a, b);
        const [x, y] =
          length === 0 ? [2, 0] : [(2 * (a.x - b.x)) / length, (2 * (a.y - b.y)) / length];
        nodes[i] = { ...a, x: a.x + x, y: a.y + y };
        nodes[j] = { ...b, x: b.x - x, y: b.y - y };
        isCrowded = true;
      }
    }
  }
  return nodes;
}

function bent(from: Point, to: Point, bend: number): Curve {
  const [x, y] = [to.x - from.x, to.y - from.y];
  const at = (t: number): Point => ({ x: from.x + t * x - bend * y, y: from.y + t * y + bend * x });
  return [{ x: from.x, y: from.y }, at(1 / 3), at(2 / 3), { x: to.x, y: to.y }];
}

function samplesOf(curve: Curve): Point[] {
  return Array.from({ length: STEPS + 1 }, (_, step) => pointOn(curve, step / STEPS));
}

/** The first point of the near half that is clear of `taken`, which it then joins. */
function claimMark(samples: Point[], own: Box, taken: Box[]): Point {
  const outside = samples.slice(0, STEPS / 2).filter((point) => !isNear(point, own, 19, 17));
  const free = outside.find((point) => !taken.some((box) => isNear(point, box, 12, 9)));
  const mark = free ?? outside[0] ?? samples[STEPS / 3];
  taken.push({ ...mark, width: 24, height: 16 });
  return mark;
}

function routesAround(links: readonly Link[], nodes: readonly PlacedNode[]): Route[] {
  const taken: Box[] = [...nodes];
  return links.map((link) => {
    const [from, to] = link.ends.map(
      ({ agent }) => nodes.filter(({ node }) => node.agent === agent)[0],
    );
    const others = nodes.filter((box) => box !== from && box !== to);
    const hitsOf = (curve: Curve): number =>
      samplesOf(curve).filter((point) => others.some((box) => isNear(point, box, 9))).length;
    const curves = BENDS.map((bend) => bent(from, to, bend));
    const hits = curves.map(hitsOf);
    const curve = curves[hits.indexOf(Math.min(...hits))];
    const samples = samplesOf(curve);
    const marks = [claimMark(samples, from, taken), claimMark(samples.toReversed(), to, taken)];
    return { link, lead: [], curve, tail: [], marks };
  });
}

function layOutComponent(scene: Scene): Layout {
  const adjacency = adjacencyOf(scene);
  const meanWidth = scene.nodes.reduce((sum, { width }) => sum + width, 0) / scene.nodes.length;
  const unit = (scene.nodes.length <= 6 ? 92 : 62) + (24 * scene.links.length) / scene.nodes.length;
  const nodes = separated(
    positionsOf(adjacency).map(({ x, y }, position) => {
      const node = scene.nodes[position];
      return {
        node,
        x: x * (unit + meanWidth),
        y: y * (unit + 28),
        width: node.width,
        height: node.height,
      };
    }),
  );
  const routes = routesAround(scene.links, nodes);
  const dots = routes.flatMap(({ curve }) => samplesOf(curve));
  const boxes = [...nodes, ...dots.map((dot) => ({ ...dot, width: 0, height: 0 }))];
  const reach = (edgeOf: (box: Box) => number): number => Math.max(...boxes.map(edgeOf)) + 8;
  const width = reach((box) => box.x + box.width / 2);
  const height = reach((box) => box.y + box.height / 2);
  return shifted(
    { width, height, nodes, routes, captions: [] },
    reach((box) => box.width / 2 - box.x),
    reach((box) => box.height / 2 - box.y),
  );
}

/** The scene's graph, over positions in `scene.nodes`. */
export function graphOf(scene: Scene): ReturnType<typeof graphFromArcs> {
  const adjacency = adjacencyOf(scene);
  return graphFromArcs(adjacency.length, (arc) => {
    adjacency.forEach((nexts, node) => nexts.forEach((next) => arc(node, next)));
  });
}

export function layOutGraph(scene: Scene): Layout {
  const { count, componentOf } = connectedComponents(graphOf(scene));
  const components = Array.from({ length: count }, (_, component) => {
    const nodes = scene.nodes.filter((_, position) => componentOf[position] === component);
    return layOutComponent(sceneAmong(nodes, scene.links));
  }).sort((a, b) => b.nodes.length - a.nodes.length);
  return shelved(components, Math.max(720, ...components.map(({ width }) => width)), 24);
}
