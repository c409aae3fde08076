import { expect, test } from 'vitest';
import { folderWith, popmatch } from './run-cli.js';

const FILES = {
  'a.csv': 'Name,Choice 1,Choice 2\nAnn,Soyl,Soil\nBo,Optics,Optics\nCy,Soyl,Opitcs\n',
  'b.csv': 'Project,Seats\nOptics,1\nSoil,2\n',
};

test('solve tells all mistakes at once, with the warnings, and corrections mend them', () => {
  const cwd = folderWith(FILES);
  const { code, stderr } = popmatch('solve a.csv b.csv', { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(
    /warning: Dropped 1 repeated.*\nerror: a.csv, row 2, column 2: "Soyl".*Also at row 4, column 2.\nerror: .*"Opitcs".*\n$/,
  );
  const mended = popmatch(
    'solve a.csv b.csv --corrections Soyl=Soil --corrections Opitcs= --json',
    { cwd },
  );
  expect(mended.json().pairs).toEqual([
    ['Ann', 'Soil'],
    ['Bo', 'Optics'],
    ['Cy', 'Soil'],
  ]);
});

test('inspect shows an input that solve refuses, and exits with 2', () => {
  const { code, stdout } = popmatch('inspect a.csv --capacities b.csv', { cwd: folderWith(FILES) });
  expect(code).toBe(2);
  expect(stdout).toMatch(
    /^Only one side ranks: 3 in "a", 2 projects with 3 seats.[^]*Mend 2 errors/,
  );
});

test('lists that do not answer each other stop solve, but not convert', () => {
  const input = 'group,name,choice 1\na,A,X\na,B,Y\nb,X,B\nb,Y,A\n';
  const codes = ['solve -', 'solve - --unlisted-last all', 'convert - --to json'].map(
    (args) => popmatch(args, { input }).code,
  );
  expect(codes).toEqual([2, 0, 0]);
});

test('the built program folds typographic marks, and keeps accented letters apart', () => {
  const cwd = folderWith({
    'a.csv': 'Name,Choice 1,Choice 2\nAnn,Cook’s lab,—\nBo,Thé à,Thé á\n',
    'b.csv': "Project,Size\nCook's lab,1–2\nThé à,1\nThé á,1\n",
  });
  const { code, stdout } = popmatch('inspect a.csv b.csv', { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/Ann +Cook's lab\n +Bo +Thé à > Thé á/);
});
