import { button, hint, optionsOf, removeButton, select } from '@popmatch/ui';
import { h, type VNode } from 'vue';
import type { Form } from '../form.js';
import type { Upload } from '../protocol.js';
import { addFiles, sidesOf, withSidesSwapped } from '../uploads.js';

const ROLES = optionsOf<Upload['role']>({
  lists: 'Preferences',
  pools: 'Pools',
  capacities: 'Capacities',
  costs: 'Costs',
});

function uploadItem(form: Form, upload: Upload): VNode {
  const { name } = upload.file;
  const replaceBy = (...others: Upload[]): void => {
    form.uploads = form.uploads.flatMap((each) => (each === upload ? others : [each]));
  };
  return h('li', { key: upload.id }, [
    h('bdi', name),
    select(`What ${name} holds`, ROLES, upload.role, (role) => replaceBy({ ...upload, role })),
    removeButton(name, () => replaceBy(), '.pg-drop input'),
  ]);
}

export function filesTab(form: Form): VNode {
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    addFiles(form, [...(input.files ?? [])]);
    // So that the same file counts again once it has been mended.
    input.value = '';
  };
  const sides = sidesOf(form.uploads);
  return h('div', { class: 'ui-stack' }, [
    h('label', { class: 'pg-drop' }, [
      h('input', { type: 'file', multiple: true, onChange }),
      h('strong', 'Drop files here, or choose files'),
      h(
        'span',
        { class: 'ui-hint' },
        'One file, or one for each side, and any capacities or costs: xlsx, CSV, JSON or text',
      ),
    ]),
    form.uploads.length > 0 &&
      h(
        'ul',
        { class: 'pg-items', 'aria-label': 'Files' },
        form.uploads.map((upload) => uploadItem(form, upload)),
      ),
    sides.length === 2 && [
      hint(
        'First side: ',
        h('b', h('bdi', sides[0].file.name)),
        '. Each of its lists is a row, and its agents are those to be placed.',
      ),
      button('Swap the two sides', () => (form.uploads = withSidesSwapped(form.uploads))),
    ],
  ]);
}
