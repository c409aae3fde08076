// Positions for a small connected graph, in units of one link's length. The candidates are a circle
// and several runs of stress majorisation (Gansner, Koren and North); the least tangled one wins.
import { type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import { distance, type Point } from './geometry.js';

type Adjacency = readonly (readonly number[])[];

const STARTS = 8;
const ROUNDS = 80;
const SNAKE_WIDTH = 5;

function hopsFrom(source: number, adjacency: Adjacency): number[] {
  const hops = adjacency.map(() => -1);
  hops[source] = 0;
  const queue = [source];
  for (const node of queue) {
    for (const next of adjacency[node]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Moves each node in turn to where its distances to the others best match its hops. */
function relaxed(hops: number[][], random: Random): Point[] {
  const points: Point[] = hops.map(() => ({ x: random(1000) / 250, y: random(1000) / 250 }));
  for (let round = 0; round < ROUNDS; round++) {
    points.forEach((point, node) => {
      let [x, y, total] = [0, 0, 0];
      points.forEach((other, index) => {
        if (index === node) return;
        const weight = 1 / hops[node][index] ** 2;
        const stretch = hops[node][index] / (distance(point, other) || 1);
        x += weight * (other.x + stretch * (point.x - other.x));
        y += weight * (other.y + stretch * (point.y - other.y));
        total += weight;
      });
      points[node] = { x: x / total, y: y / total };
    });
  }
  return points;
}

/** Turns the points so that their longest extent is level. */
function levelled(points: Point[]): Point[] {
  let [from, to] = [points[0], points[1]];
  for (const a of points) {
    for (const b of points) if (distance(a, b) > distance(from, to)) [from, to] = [a, b];
  }
  const [cos, sin] = [to.x - from.x, to.y - from.y].map((side) => side / distance(from, to));
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

function circle(count: number): Point[] {
  const radius = 0.5 / Math.sin(Math.PI / count);
  return Array.from({ length: count }, (_, node) => {
    const angle = (Math.PI * (2 * node - 1)) / count;
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  });
}

/** A path, folded into rows so that a long one stays narrow. `steps` counts from one of its ends. */
function snake(steps: readonly number[]): Point[] {
  return steps.map((step) => {
    const [row, column] = [Math.floor(step / SNAKE_WIDTH), step % SNAKE_WIDTH];
    return { x: row % 2 === 0 ? column : SNAKE_WIDTH - 1 - column, y: row };
  });
}

/** Twice the signed area of the triangle. */
function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Crossings, plus a higher price for each link that grazes a node. */
function tangle(points: Point[], adjacency: Adjacency): number {
  const segments = adjacency.flatMap((nexts, node) =>
    nexts.filter((next) => next > node).map((next) => [points[node], points[next]]),
  );
  let price = 0;
  segments.forEach(([a, b], index) => {
    for (const [c, d] of segments.slice(0, index)) {
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) price++;
    }
    const length = distance(a, b);
    for (const point of points) {
      const isBetween = distance(a, point) < length && distance(b, point) < length;
      if (isBetween && Math.abs(turn(a, b, point)) < 0.2 * length) price += 5;
    }
  });
  return price;
}

export function positionsOf(adjacency: Adjacency): Point[] {
  const hops = adjacency.map((_, node) => hopsFrom(node, adjacency));
  const alongPath = hops.find((steps) => steps.includes(adjacency.length - 1));
  if (alongPath) return snake(alongPath);
  const random = seededRandom(1);
  const candidates = Array.from({ length: STARTS }, () => levelled(relaxed(hops, random)));
  // A circle is the neatest, but a large one is mostly empty.
  const isDense = hops.every((row) => row.every((count) => count <= 2));
  if (adjacency.length <= (isDense ? 12 : 6)) candidates.unshift(circle(adjacency.length));
  const prices = candidates.map((points) => tangle(points, adjacency));
  return candidates[prices.indexOf(Math.min(...prices))];
}
