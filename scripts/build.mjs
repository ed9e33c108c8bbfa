// npm run build [-- cli|library|extension ... --sourcemap]
import { parseArgs } from 'node:util';
import { buildParts } from './lib/bundle.mjs';

const { values, positionals } = parseArgs({ options: { sourcemap: { type: 'boolean' } }, allowPositionals: true });
await buildParts(positionals, values);
