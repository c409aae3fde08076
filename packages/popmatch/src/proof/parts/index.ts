// The parts that a proof can have. Every part that is present is checked, whether or not a claim needs it.
import { describeFeatures, featuresOf } from '@popmatch/graph-core/internal/model';
import { asRecord, type ResultReader } from '../../result/reader.js';
import type { Proof } from '../proof.js';
import { barrier } from './barrier.js';
import { certificate } from './certificate.js';
import { conflict } from './conflict.js';
import { crowd } from './crowd.js';
import { inTurn } from './in-turn.js';
import { larger } from './larger.js';
import { lottery, lotteryPrices } from './lottery.js';
import { marginBound } from './margin-bound.js';
import { maximum } from './maximum.js';
import { maximumPrices } from './maximum-prices.js';
import { optimum } from './optimum.js';
import type { Carrier, ProofPart, Subject } from './part.js';
import { prices } from './prices.js';
import { refutation } from './refutation.js';
import { rival } from './rival.js';
import { rounds } from './rounds.js';
import { searched } from './searched.js';
import { shortMinimums } from './short-minimums.js';
import { shortStable } from './short-stable.js';
import { shortage } from './shortage.js';
import { stablePartition } from './stable-partition.js';

const PARTS: { [Name in keyof Proof]-?: ProofPart<NonNullable<Proof[Name]>, object> } = {
  certificate,
  barrier,
  larger,
  rival,
  marginBound,
  maximum,
  partition: stablePartition,
  prices,
  maximumPrices,
  optimum,
  inTurn,
  lottery,
  lotteryPrices,
  conflict,
  shortage,
  crowd,
  shortStable,
  shortMinimums,
  rounds,
  searched,
  refutation,
};

export const PROOF_PARTS = Object.entries(PARTS) as [keyof Proof, ProofPart<unknown, object>][];

const partsIn = (proof: Proof): typeof PROOF_PARTS => PROOF_PARTS.filter(([name]) => proof[name]);

export function carryProof(proof: Proof, carrier: Carrier): Proof {
  return Object.fromEntries(
    partsIn(proof).map(([name, part]) => [name, part.carry?.(proof[name], carrier) ?? proof[name]]),
  );
}

export function writeProof(subject: Subject): Record<string, unknown> {
  const { proof } = subject;
  return Object.fromEntries(
    partsIn(proof).map(([name, part]) => [part.field, part.write(proof[name], subject)]),
  );
}

export function readProof(saved: Record<string, unknown>, reader: ResultReader): Proof {
  return Object.fromEntries(
    PROOF_PARTS.filter(([, { field }]) => saved[field] !== undefined).map(([name, part]) => [
      name,
      part.read(asRecord(saved[part.field], part.field), reader),
    ]),
  );
}

/** The first fault among the parts, or null if all hold. */
export function proofFault(subject: Subject, hasPairs = true): string | null {
  const { instance, proof } = subject;
  for (const [name, part] of partsIn(proof)) {
    if (!hasPairs && !part.standsAlone) return `The ${part.field} has no pairs to be about.`;
    const beyond = featuresOf(instance).filter(
      (feature) => feature !== 'constraints' && !part.takes.includes(feature),
    );
    if (beyond.length > 0)
      return `With ${describeFeatures(beyond)}, the ${part.field} proves nothing.`;
    const verdict = part.check(proof[name], subject);
    if (!verdict.holds) return verdict.reason;
  }
  return null;
}
