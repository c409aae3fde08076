// Step 5: the files that go out, parted by who may see them.
import { button, hint, inputField, save } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import type { Download, Work } from '../protocol.js';
import type { Session } from '../state/session.js';
import { actions, card, heading } from './parts.js';

const FORMATS = { xlsx: 'Excel', csv: 'CSV', html: 'Web page' };
const FINGERPRINT_BYTES = 8;

/** The date, and each file with the start of its SHA-256. A page that is not secure cannot hash. */
async function provenanceOf({ files, plan }: Work): Promise<string[]> {
  const lineOf = async (name: string, bytes: Uint8Array): Promise<string> => {
    if (!isSecureContext) return `Input: ${name}`;
    const hash = new Uint8Array(
      await crypto.subtle.digest('SHA-256', bytes as BufferSource),
      0,
      FINGERPRINT_BYTES,
    );
    return `Input: ${name}, SHA-256 ${Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  };
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  return [
    `Made on ${date}, with the lottery seed ${plan.seed}.`,
    ...(await Promise.all(files.map(({ name, bytes }) => lineOf(name, bytes)))),
  ];
}

const stemOf = ({ title }: Work): string =>
  title
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase() || 'allocation';

function item(title: string, about: string, buttons: VNode[]): VNode {
  return h('li', [h('div', [h('h3', title), hint(about)]), actions(...buttons)]);
}

function downloads(session: Session, title: string, about: string, ...names: Download[]): VNode {
  const buttons = names.map((name) => {
    const format = FORMATS[name.split('.')[1] as keyof typeof FORMATS];
    const get = async (): Promise<void> => {
      const { work } = session.state;
      const blob = await session.ask(
        session.engine.run('download', work, name, await provenanceOf(work)),
      );
      if (blob) save(`${stemOf(work)}-${name}`, blob);
    };
    return button(format, get, { 'aria-label': `${title}: ${format}` });
  });
  return item(title, about, buttons);
}

export function shareStep(session: Session): VNodeChild {
  const { work } = session.state;
  const saveProject = async (): Promise<void> => {
    const blob = await session.ask(session.engine.run('save', session.state.work));
    if (blob) save(`${stemOf(session.state.work)}.popmatch.json`, blob);
  };
  const rename = (title: string): void => session.rename(title.trim() || work.title);
  return [
    heading(
      'Share the allocation',
      'Take the list and the letters for those who took part, and the report for the committee.',
      inputField('Title', work.title, rename),
    ),
    h('div', { class: 'columns' }, [
      card('For the participants', [
        h('p', { class: 'notice is-good' }, 'The list and the rosters show nobody’s rank.'),
        h('ul', { class: 'downloads' }, [
          downloads(
            session,
            'List',
            'Who is with whom, with the contact columns but no ID numbers.',
            'list.xlsx',
            'list.csv',
            'list.html',
          ),
          downloads(
            session,
            'Rosters',
            'Each place with those whom it got.',
            'rosters.xlsx',
            'rosters.csv',
          ),
          downloads(
            session,
            'Letters',
            'For a mail merge: a row for each person, with their own reason. Send each their own row only.',
            'letters.xlsx',
            'letters.csv',
          ),
        ]),
      ]),
      card('For the committee', [
        h(
          'p',
          { class: 'notice is-warning' },
          'These hold everyone’s choices. Do not send them on.',
        ),
        h('ul', { class: 'downloads' }, [
          downloads(
            session,
            'Report',
            'Dated and ready to print, with what was proved.',
            'report.html',
          ),
          downloads(session, 'Full table', 'Every pair with its ranks.', 'assignment.xlsx'),
          item(
            'Project',
            'Everything in one file. Drop it on the first step to go on, or check it with “popmatch verify”.',
            [button('Save the project', saveProject, { class: 'is-primary' })],
          ),
        ]),
      ]),
    ]),
  ];
}
