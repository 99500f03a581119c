// Compiles every function of the command line's bundle, for src/cli/launch.ts. It changes V8's flags, so it is run as
// a process of its own.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { dist } from './bundles.mjs';

const filename = join(dist, 'cli-bundle.js');
const source = readFileSync(filename);
setFlagsFromString('--no-lazy');
const script = new Script(source.toString(), { filename });
// Bytecode is accepted only under the flags that it was saved with.
setFlagsFromString('--lazy');
writeFileSync(join(dist, 'cli-bundle.bytecode'), Buffer.concat([source, script.createCachedData()]));
