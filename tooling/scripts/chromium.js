// How Playwright starts the Chromium of this machine.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = process.env.PATH.split(delimiter).map((path) => join(path, 'chromium'));

export const CHROMIUM = {
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  // No name resolves, so a stray request is recorded without leaving the machine.
  args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
};
