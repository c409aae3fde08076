// Inputs shaped like public data sets, each of which was once misread, often by following the advice.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspect, readPreferences, withFix, writePreferences } from '../src/index.js';
import { joined, outline, refusal } from './support.js';

function load(files) {
  const [folder, ...names] = files.split(' ');
  const at = (name) =>
    new URL(`../../../../shared/cases/reading/${folder}/${name}`, import.meta.url);
  return names.map((name) => ({ name, bytes: readFileSync(at(name)) }));
}

const read = (files, options = {}) => readPreferences(load(files), { ...options, onDoubt: 'stop' });
const linesOf = async (files, options) => outline((await read(files, options)).preferences).flat();

test.each([
  ['ratings-read-backwards export.csv clubs.csv', 'Ada Oak: Clay > Judo > Film'],
  ['last-choice-header-differs wahl.csv kurse.csv', 'Ada Eich: 1 > 2 > 3'],
  ['minimum-header-unknown kibou.csv kouza.csv', '柔道*2..4:'],
  ['placeholder-as-place quiz.csv', '白:'],
  ['placeholder-as-place menu.csv', '白:'],
  ['comma-inside-one-answer form.csv', 'Eli: North/Oke, Pat'],
  ['lower-capacity-as-seats pupils.csv clubs.csv', 'Judo*2:'],
  ['wrong-question-offered survey.csv', 'Bram: Judo > Clay > Film', { from: 'ranks' }],
  ['namesakes-deleted alumnos.csv', 'Ada Roble (3): Sur'],
  ['places-table-with-other-numbers pupils.csv clubs.csv', 'Film*1..2:', { from: 'ranks' }],
  ['constant-column-as-group pupils.csv topics.csv', '3*2:'],
  ['seats-in-a-row grid.csv seats.csv', 'North: Bram > Ada', { from: 'ranks' }],
  [
    'place-named-like-a-role scores.csv',
    'Ann: Feedback Control > Drama > Chess',
    { from: 'scores' },
  ],
  [
    'place-named-like-a-role capacity.csv',
    'Ann: Capacity Planning > Drama > Chess',
    { from: 'scores' },
  ],
  ['two-series-of-a-form form.csv', '0: 0 > 2'],
  ['comment-above-lists people.txt', '1: 3 > 2 > 4'],
  ['encodings gbk.csv', '王伟: 美术 > 象棋', { encoding: 'gbk' }],
  ['encodings shift-jis.csv', '山田: 美術 > 将棋', { encoding: 'shift_jis' }],
  ['encodings windows-1250.csv', 'Łukasz: Żeglarstwo', { encoding: 'windows-1250' }],
])('%s has %s', async (files, line, options?) => {
  expect(await linesOf(files, options)).toContain(line);
});

test.each([
  ['lists-run-down-columns voeux.csv', '1: 4 > 2 > 3'],
  ['namesakes-deleted voeux.csv', /^Ada Orme \w+:/],
  ['friends-taken-for-the-lists survey.csv', 'Ada: Clay > Judo'],
  ['choice-is-site-and-ward form.csv', 'Ada: North Eyes > North Heart'],
  ['advice-from-ranks-choices book.xlsx', 'Ada: Clay > Judo > Film'],
  ['grid-beside-numbered-choices dancers.csv pieces.csv', '31*2: Piece A > Piece C'],
])('the first advice for %s gives %s', async (files, line) => {
  const [fix] = (await inspect(load(files))).findings[0].fixes;
  expect(await linesOf(files, withFix({}, fix))).toContainEqual(
    line instanceof RegExp ? expect.stringMatching(line) : line,
  );
});

test.each([
  ['choice-of-two-columns wishes.xlsx', /span two columns/],
  ['dislikes-as-choices class.csv', /"L1", "L2"; or in "D1", "D2"/],
  ['friends-taken-for-the-lists survey.csv', /"project1".*"friend1".*"dislike1"/],
  [
    'place-with-several-supervisors pupils.csv topics.csv staff.csv',
    /^[^\n]*one supervisor only[^\n]*$/,
  ],
  ['no-answers-yet book.xlsx', /Nobody has answered.*--unlisted-last/],
  ['whole-row-in-quotes antwoorden.csv', /one quoted cell/],
  [
    'seats-first-no-header people.csv flats.csv',
    /Give the table a header[^-]*$/,
    { from: 'choices' },
  ],
  ['web-page-as-xls export.xls', /is a web page/],
  ['huge-merge book.xlsx', /^TOO_LARGE/],
  ['line-break-in-a-cell pupils.csv clubs.csv', /row 4, column/],
  ['other-tools lecturers-rank-projects.txt', /SPA-P/],
  ['other-tools bids.cat', /categories/],
  ['other-tools graph.wmd', /"wmd"/],
])('%s is refused for %s', async (files, message, options?) => {
  expect(await refusal(read(files, options))).toMatch(message);
});

test('a column that everyone ranked is no typo', async () => {
  expect((await read('typo-warning-on-headers ranks.csv', { from: 'ranks' })).warnings).toEqual([]);
});

test('IDs keep the zeros that the sheet shows', async () => {
  const { contacts } = (await read('leading-zeros book.xlsx')).preferences;
  expect(contacts.of(0)).toEqual([expect.stringMatching(/^0/), expect.stringMatching(/^0/)]);
});

test("algmatch's text keeps capacities of one", async () => {
  const { chunks } = await writePreferences(
    (await read('other-tools one-seat-each.txt')).preferences,
    'algmatch',
  );
  expect(joined(chunks).toString()).toBe(load('other-tools one-seat-each.txt')[0].bytes.toString());
});
