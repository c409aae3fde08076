// The roles that a column can have. Flags, menus and the manual's table come from this record. Where a
// header fits two roles, the earlier one is taken.
import { capacity } from './capacity.js';
import { contact } from './contact.js';
import { avoid, friend, team } from './event/company.js';
import { current } from './event/current.js';
import { eligible } from './event/eligible.js';
import { period, runs } from './event/periods.js';
import { priority, turn } from './event/priority.js';
import { closing, offered, withdrawn } from './event/switches.js';
import { exclusion } from './exclusion.js';
import { candidate, choice, cost, group, rank, score } from './lists.js';
import { members } from './members.js';
import { minimum } from './minimum.js';
import { name } from './name.js';
import { pin } from './pin.js';
import type { RoleSpec } from './spec.js';
import { load, supervisor } from './supervisor.js';
import { trait } from './trait.js';
import { unused } from './unused.js';

const SPECS = {
  name,
  group,
  choice,
  candidate,
  rank,
  score,
  cost,
  supervisor,
  load,
  eligible,
  runs,
  minimum,
  capacity,
  members,
  pin,
  exclusion,
  period,
  closing,
  offered,
  withdrawn,
  avoid,
  friend,
  team,
  priority,
  turn,
  current,
  contact,
  trait,
  unused,
};

/** What a column of a table is for. */
export type Role = keyof typeof SPECS;

export const ROLES: Readonly<Record<Role, RoleSpec>> = SPECS;

export const ROLE_NAMES = Object.keys(SPECS) as Role[];
