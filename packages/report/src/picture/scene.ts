// What a picture shows, before anything has a position.
import { edgeLabels, type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import type { Certificate, Rival } from '@popmatch/popular';
import { seatingOf } from '@popmatch/graph-core/internal/model';
import { figure } from '@popmatch/graph-core/text';
import { hasPlainBlocking, viewsOf } from '../facts/shown.js';
import { fitted, textWidth } from '../text/measure.js';
import { clipped } from '../text/clipped.js';

/** Where an agent stands in a gadget instance. A gadget without a level goes below the others. */
export interface GadgetLabel {
  readonly gadget: string;
  readonly level: number | null;
}

/** What to show beside the agents and their lists. A certificate or a rival needs its matching. */
export interface PictureOptions {
  readonly matching?: Matching;
  readonly certificate?: Certificate;
  /** As `checkPopularity` gives it, or any other matching with its margin. */
  readonly rival?: Pick<Rival, 'matching' | 'margin'>;
  /** By agent's name. With these, gadgets are boxed and set out by level. */
  readonly gadgets?: Readonly<Record<string, GadgetLabel>>;
}

export interface Node {
  readonly agent: number;
  readonly name: string;
  /** The name, shortened to fit. */
  readonly text: string;
  /** Such as "2 of 3 seats"; empty for an agent with one seat. */
  readonly seats: string;
  readonly state: 'plain' | 'matched' | 'unmatched';
  readonly alpha: number;
  /** From 1, or 0 for none. */
  readonly oddSet: number;
  readonly width: number;
  readonly height: number;
}

export interface LinkEnd {
  readonly agent: number;
  /** The rank that this agent gives the other, and then its vote. */
  readonly text: string;
  /** The alpha of the seat, where the agent has several. */
  readonly alpha: number;
}

/** `split` is the paper's (+,−), and `rejected` its (−,−). */
export type LinkKind = 'plain' | 'rejected' | 'split' | 'blocking' | 'matched';

/** A pair as drawn. */
export interface Link {
  readonly kind: LinkKind;
  readonly isOnRival: boolean;
  readonly ends: readonly [LinkEnd, LinkEnd];
}

export interface Scene {
  readonly nodes: readonly Node[];
  readonly links: readonly Link[];
}

export const NAME_SIZE = 13;

/** The instance and the options as they are drawn. With pins, a certificate no longer runs parallel. */
export function asShown(given: Instance, options: PictureOptions): [Instance, PictureOptions] {
  const { matching, certificate, rival } = options;
  const { instance, carry } = viewsOf(given, matching).whole;
  return [
    instance,
    {
      ...options,
      matching: matching && carry(matching),
      certificate: given.rules?.pins.length ? undefined : certificate,
      rival: rival && { margin: rival.margin, matching: carry(rival.matching) },
    },
  ];
}

/** Describes agents and pairs on demand, so that a large instance pays only for those drawn. */
export interface Describer {
  readonly node: (agent: number) => Node;
  readonly link: (entry: number) => Link;
  readonly kindOf: (entry: number) => LinkKind;
  /** The pairs that only one of the matching and the rival has, each as its smaller entry. */
  readonly rivalPairs: ReadonlySet<number>;
}

function differingPairs({ matching, rival }: PictureOptions): Set<number> {
  const pairs = new Set(rival?.matching);
  if (rival) for (const entry of matching ?? []) if (!pairs.delete(entry)) pairs.add(entry);
  return pairs;
}

function alphasByEntry({ twin }: Instance, { matching, certificate }: PictureOptions): Int32Array {
  const alphas = new Int32Array(certificate ? twin.length : 0);
  if (!certificate) return alphas;
  matching?.forEach((entry, pair) => {
    alphas[entry] = certificate.alpha[2 * pair];
    alphas[twin[entry]] = certificate.alpha[2 * pair + 1];
  });
  return alphas;
}

function sized(
  name: string,
  seats: string,
  least: number,
): Pick<Node, 'text' | 'width' | 'height'> {
  const text = fitted(name, NAME_SIZE, 170);
  const width = Math.max(least, textWidth(text, NAME_SIZE) + 20, textWidth(seats, 10) + 16);
  return { text, width, height: seats === '' ? 28 : 40 };
}

export function describerOf(instance: Instance, options: PictureOptions): Describer {
  const { neighbors, twin, capacities } = instance;
  const { matching, certificate } = options;
  const labels =
    matching && hasPlainBlocking(instance) ? edgeLabels(instance, matching) : undefined;
  const matched = new Set(matching);
  const isMatched = (entry: number): boolean => matched.has(Math.min(entry, twin[entry]));
  const seating = matching && seatingOf(instance, matching);
  const alphas = alphasByEntry(instance, options);
  const oddSetOf = new Map(
    certificate?.oddSets.flatMap((set, index) => set.map((agent) => [agent, index + 1] as const)),
  );
  const rivalPairs = differingPairs(options);
  const kindOf = (entry: number): LinkKind => {
    if (isMatched(entry)) return 'matched';
    if (!labels) return 'plain';
    const weight = labels.weight(entry);
    return weight === 2 ? 'blocking' : weight === -2 ? 'rejected' : 'split';
  };
  const endOf = (entry: number): LinkEnd => {
    const agent = neighbors[twin[entry]];
    const text = `${rankOf(instance, entry) || ''}${['−', '', '+'][(labels?.vote(entry) ?? 0) + 1]}`;
    return { agent, text, alpha: capacities[agent] > 1 ? (alphas[entry] ?? 0) : 0 };
  };
  const node = (agent: number): Node => {
    const [name, capacity] = [instance.nameOf(agent), capacities[agent]];
    const filled = seating ? seating.offsets[agent + 1] - seating.offsets[agent] : 0;
    const seats =
      capacity === 1 ? '' : `${seating ? `${filled} of ` : ''}${figure(capacity)} seats`;
    const hasOneAlpha = seating && capacity === 1 && filled === 1;
    return {
      agent,
      name: clipped(name),
      seats,
      state: !seating ? 'plain' : filled > 0 ? 'matched' : 'unmatched',
      alpha: hasOneAlpha ? (alphas[seating.entries[seating.offsets[agent]]] ?? 0) : 0,
      oddSet: oddSetOf.get(agent) ?? 0,
      ...sized(name, seats, oddSetOf.has(agent) ? 60 : 38),
    };
  };
  const link = (entry: number): Link => ({
    kind: kindOf(entry),
    isOnRival: rivalPairs.has(entry),
    ends: [endOf(entry), endOf(twin[entry])],
  });
  return { node, link, kindOf, rivalPairs };
}

/** These nodes, and the links that have both ends among them. */
export function sceneAmong(nodes: readonly Node[], links: readonly Link[]): Scene {
  const agents = new Set(nodes.map(({ agent }) => agent));
  return { nodes, links: links.filter(({ ends }) => ends.every(({ agent }) => agents.has(agent))) };
}

/** By position in `nodes`: the positions of its neighbours. */
export function adjacencyOf({ nodes, links }: Scene): number[][] {
  const positions = new Map(nodes.map(({ agent }, position) => [agent, position]));
  const adjacency = nodes.map((): number[] => []);
  for (const { ends } of links) {
    const [first, second] = ends.map(({ agent }) => positions.get(agent) ?? -1);
    adjacency[first].push(second);
    adjacency[second].push(first);
  }
  return adjacency;
}
