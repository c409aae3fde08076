import type { Instance, Matching } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { seatsOf } from '../check/seats.js';
import type { BoundedRival } from './bound.js';
import { SeatNetwork } from './seat-network.js';

/** The strongest rival in a two-sided market whose agents vote for themselves. */
export function rivalForManySeats(
  instance: Instance,
  sides: Uint8Array,
  matching: Matching,
): Steps<BoundedRival> {
  return new SeatNetwork(seatsOf(instance, matching), sides).strongest();
}
