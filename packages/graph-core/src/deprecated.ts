// Plumbing that version 0.1 exported. It keeps working, but the reference leaves it out.
import * as own from './internal.js';

/** @deprecated It serves popmatch's own packages. */
export const bipartition = own.bipartition;

/** @deprecated It serves popmatch's own packages. */
export const connectedComponents = own.connectedComponents;

/** @deprecated It serves popmatch's own packages. */
export const edmondsSearch = own.edmondsSearch;

/** @deprecated It serves popmatch's own packages. */
export const findEntries = own.findEntries;

/** @deprecated It serves popmatch's own packages. */
export const graphFromArcs = own.graphFromArcs;

/** @deprecated It serves popmatch's own packages. */
export const hasConstraints = own.hasConstraints;

/** @deprecated It serves popmatch's own packages. */
export const hasUnitCapacities = own.hasUnitCapacities;

/** @deprecated It serves popmatch's own packages. */
export const minimumClosure = own.minimumClosure;

/** @deprecated It serves popmatch's own packages. */
export const NO_CONSTRAINTS = own.NO_CONSTRAINTS;

/** @deprecated It serves popmatch's own packages. */
export const partnerEntries = own.partnerEntries;

/** @deprecated It serves popmatch's own packages. */
export const permutation = own.permutation;

/** @deprecated It serves popmatch's own packages. */
export const printable = own.printable;

/** @deprecated It serves popmatch's own packages. */
export const quote = own.quote;

/** @deprecated It serves popmatch's own packages. */
export const Reach = own.Reach;

/** @deprecated It serves popmatch's own packages. */
export const requireWithinLimits = own.requireWithinLimits;

/** @deprecated It serves popmatch's own packages. */
export const seatingOf = own.seatingOf;

/** @deprecated It serves popmatch's own packages. */
export const seededRandom = own.seededRandom;

/** @deprecated It serves popmatch's own packages. */
export const subInstance = own.subInstance;

/** @deprecated It serves popmatch's own packages. */
export const unknownAgentError = own.unknownAgentError;

/** @deprecated It serves popmatch's own packages. */
export type EdmondsResult = own.EdmondsResult;

/** @deprecated It serves popmatch's own packages. */
export type Random = own.Random;

/** @deprecated It serves popmatch's own packages. */
export type Seating = own.Seating;

/** @deprecated It serves popmatch's own packages. */
export type SubInstance = own.SubInstance;
