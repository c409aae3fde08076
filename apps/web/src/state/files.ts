// Files that the user brings, and the project file that they take away.
import { blankProject, type Desk, type Project, type Upload } from '@popmatch/project';
import { EXTENSION, isProject, writeProject } from '@popmatch/project/file';
import { roleOfFile, save, withSeatsSecond } from '@popmatch/ui';
import type { Shell } from './shell.js';

export async function uploadOf(shell: Shell, file: File): Promise<Upload | undefined> {
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (bytes) return { name: file.name, bytes: new Uint8Array(bytes) };
  const advice = ['If it is a folder, add the files that it holds.'];
  shell.fail({ code: 'FILE', problem: 'It cannot be read.', advice, place: { file: file.name } });
  return undefined;
}

/** They wait under Data until the user takes them. On the start page they begin a new project. */
export async function bring(shell: Shell, uploads: readonly Upload[]): Promise<void> {
  const named = withSeatsSecond(
    uploads.map((file) => ({ ...file, role: roleOfFile(file.name) })),
    ({ name }) => name,
  );
  const files = named.map(({ role, ...file }) => (role === 'lists' ? file : { ...file, role }));
  if (shell.desk) return void (await Promise.all([shell.go('Data'), shell.desk.addFiles(files)]));
  const title = files[0].name.replace(/\.\w+$/, '').replace(/ \((Responses|\d+-\d+)\)/, '');
  await shell.create({ project: blankProject(title), intake: { files, fixes: [], decisions: {} } });
}

/** A project file opens as a project of its own, so it never replaces the one in hand. */
export function takeFiles(shell: Shell, files: readonly File[]): Promise<void> {
  return shell.busily(async () => {
    shell.fail(undefined);
    const uploads = await Promise.all(files.map((file) => uploadOf(shell, file)));
    if (!uploads.every((upload) => upload !== undefined) || uploads.length === 0) return;
    if (!uploads.some(isProject)) return bring(shell, uploads);
    for (const upload of uploads.filter(isProject)) {
      const opened = await shell.ask(shell.engine.run('open', upload));
      if (opened) await shell.create(opened, opened.notice === undefined && !opened.intake);
    }
    const others = uploads.filter((upload) => !isProject(upload));
    if (others.length > 0 && shell.desk) await bring(shell, others);
  });
}

export const stemOf = ({ title }: Project): string =>
  title
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase() || 'allocation';

export function saveProject(desk: Desk): Promise<void> {
  const { project } = desk;
  save(
    stemOf(project) + EXTENSION,
    new Blob([writeProject(project)], { type: 'application/json' }),
  );
  return desk.markSaved(project);
}
