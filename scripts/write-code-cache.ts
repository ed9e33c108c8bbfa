// The build runs this in a process of its own, since it changes V8's flags.
import { writeCodeCache } from '../src/cli/code-cache';

writeCodeCache(process.argv[2]);
