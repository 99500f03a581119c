#!/usr/bin/env node
// Starts the command line's bundle from the bytecode that the build made of it, on this thread and on each worker.
// Parsing and compiling would take a third of a short run. Another version of Node refuses the bytecode, and compiles.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Bundle = (load: NodeJS.Require, filename: string, folder: string) => void;

/** V8 checks only a source's length, so the file begins with the very source that it was made from. */
function bytecodeFor(source: Buffer, path: string): Buffer | undefined {
  const saved = existsSync(path) ? readFileSync(path) : undefined;
  return saved?.subarray(0, source.length).equals(source) ? saved.subarray(source.length) : undefined;
}

const filename = join(__dirname, 'cli-bundle.js');
const source = readFileSync(filename);
const cachedData = bytecodeFor(source, join(__dirname, 'cli-bundle.bytecode'));
const bundle = new Script(source.toString(), { filename, cachedData }).runInThisContext() as Bundle;
bundle(require, __filename, __dirname);
