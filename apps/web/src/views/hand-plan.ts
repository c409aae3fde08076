// A plan that was made by hand, put to the vote.
import { figure } from '@popmatch/graph-core/text';
import type { Project, Verdict } from '@popmatch/project';
import { hint } from '@popmatch/ui';
import { defineComponent, h, shallowRef, type VNodeChild } from 'vue';
import { uploadOf } from '../state/files.js';
import { plainly } from '../wording.js';
import { voteWords } from './alternatives.js';
import { bullets, card, filePicker, notice, type Scene } from './parts.js';

const LEADS = {
  yes: 'No other allocation beats it.',
  no: 'Another allocation beats it.',
  open: 'It could not be decided.',
};

function verdictOn(file: string, { words, gains, tally, vote, isOffList }: Verdict): VNodeChild {
  const against = vote
    ? ` In a vote against the allocation here: ${voteWords(vote).toLowerCase()}.`
    : '';
  return notice(
    words.tone === 'yes' ? 'good' : 'warning',
    h('p', [h('strong', `${file}: ${LEADS[words.tone]}`), ` ${plainly(words.headline)}`]),
    isOffList && h('p', 'It places someone outside a list, so unlisted names count as last here.'),
    bullets(gains),
    h(
      'p',
      `It places ${figure(tally.placed)}, ${figure(tally.rankCounts[0] ?? 0)} in a first choice.${against}`,
    ),
  );
}

export const HandPlan = defineComponent(
  (props: { scene: Scene }) => {
    const judged = shallowRef<{ project: Project; file: string; verdict: Verdict }>();
    const take = async ([file]: File[]): Promise<void> => {
      const {
        shell,
        desk: { project },
      } = props.scene;
      shell.fail(undefined);
      const upload = file && (await uploadOf(shell, file));
      const verdict = upload && (await shell.ask(shell.engine.run('judge', project, upload)));
      judged.value = verdict && { project, file: file.name, verdict };
    };
    return () =>
      card('A plan of your own', [
        hint(
          'Two columns: a name, and whom it goes with. See whether another allocation would beat it in a vote.',
        ),
        filePicker('Check a plan', (files) => props.scene.shell.busily(() => take(files))),
        h('div', { role: 'status' }, [
          judged.value?.project === props.scene.desk.project &&
            verdictOn(judged.value.file, judged.value.verdict),
        ]),
      ]);
  },
  { props: ['scene'] },
);
