// The ways in which the work in hand can change. Each gives new work, so that undo is only a list.
import type { Project } from '@popmatch/formats/internal';
import { roleOfFile, withSeatsSecond } from '@popmatch/ui';
import type { Pair } from 'popmatch';
import type { Plan, Upload, Work } from '../protocol.js';

const randomBelow = (end: number): number => crypto.getRandomValues(new Uint32Array(1))[0] % end;

/** Short enough to read out at a meeting. */
export const newSeed = (): number => 1000 + randomBelow(9000);

export function blankWork(): Work {
  const plan: Plan = { seed: newSeed(), draw: 'names', pin: [], exclude: [], withdraw: [] };
  return { title: 'Allocation', files: [], settings: {}, plan };
}

export function uploadOf(name: string, bytes: Uint8Array, role = roleOfFile(name)): Upload {
  return { name, role, bytes, id: crypto.getRandomValues(new Uint32Array(2)).join('-') };
}

/** A file takes the place of an earlier one of its name. Mends to that one's cells would now hit others. */
export function withFiles(work: Work, added: readonly Upload[]): Work {
  const names = new Set(added.map(({ name }) => name));
  const old = work.files.map((file) => {
    const fresh = added.find(({ name }) => name === file.name);
    return fresh ? { ...fresh, role: file.role } : file;
  });
  const others = added.filter(({ name }) => !old.some((file) => file.name === name));
  const files = others.length > 0 ? withSeatsSecond([...old, ...others], ({ name }) => name) : old;
  const [edits, columnRoles] = [work.settings.edits, work.settings.columnRoles];
  const isUntouched = ({ file }: { file: string }): boolean => !names.has(file);
  const settings = {
    ...work.settings,
    reading: undefined,
    edits: edits?.filter(isUntouched),
    columnRoles: columnRoles?.filter(isUntouched),
  };
  return { ...work, files, settings };
}

export function workOfProject({ files, ...rest }: Project & Pick<Work, 'plan'>): Work {
  const uploads = files.map(({ name, bytes, role }) => uploadOf(name, bytes, role));
  return { ...rest, files: uploads } as Work;
}

/** Other lists or another question make a new allocation, which owes nothing to the last. */
export function afresh(work: Work, change: Partial<Plan> = {}): Work {
  return {
    ...work,
    result: undefined,
    plan: { ...work.plan, ...change, before: undefined, holds: false },
  };
}

/** A change after allocating moves as few as it can. */
export function adjusted(work: Work, change: Partial<Plan> = {}): Work {
  const before = work.result?.pairs ?? work.plan.before;
  return { ...work, result: undefined, plan: { ...work.plan, before, ...change } };
}

export const isSamePair = (a: Pair, b: Pair): boolean => a[0] === b[0] && a[1] === b[1];
