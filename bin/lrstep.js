#!/usr/bin/env node
import { loadProgram } from './load.js';

const { main } = await loadProgram();
process.exitCode = await main(process.argv.slice(2), new URL('..', import.meta.url));
