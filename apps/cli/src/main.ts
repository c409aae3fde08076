#!/usr/bin/env node
import { loadCli } from './launch/load.js';

const args = process.argv.slice(2);
void loadCli(args).cli.run(args);
