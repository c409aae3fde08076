// Hands pasted text or dropped files to the readers.
import { readPreferences, type ReadResult, type Source as Content } from '@popmatch/formats';
import { requireFileSize } from '@popmatch/formats/internal';
import { InputError } from '@popmatch/graph-core';
import { PASTED_NAME, type Source, type Upload } from '../protocol.js';

async function contentOf({ file }: Upload): Promise<Content> {
  requireFileSize(file.size, file.name);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    const problem = 'It cannot be read: it is a folder, or has changed since it was added.';
    throw new InputError('FILE', problem, 'Add the file again.', { file: file.name });
  }
}

async function sideTable(
  uploads: readonly Upload[],
  role: Upload['role'],
): Promise<Content | undefined> {
  const [first, second] = uploads.filter((upload) => upload.role === role);
  if (!second) return first && contentOf(first);
  const mend = 'Remove one, or change what it is said to hold.';
  throw new InputError('INVALID_OPTION', `This is a second file of ${role}.`, mend, {
    file: second.file.name,
  });
}

export async function readSource(source: Exclude<Source, { tab: 'formula' }>): Promise<ReadResult> {
  if (source.tab === 'lists')
    return readPreferences([{ name: PASTED_NAME, text: source.text }], source.reading);
  const { uploads, reading } = source;
  const sides = await Promise.all(uploads.filter(({ role }) => role === 'lists').map(contentOf));
  const [capacities, pools, costs] = [
    await sideTable(uploads, 'capacities'),
    await sideTable(uploads, 'pools'),
    await sideTable(uploads, 'costs'),
  ];
  return readPreferences(sides, { ...reading, capacities, pools, costs });
}
