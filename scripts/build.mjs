// npm run build [-- cli|library|extension ... --sourcemap]
import { parseArgs } from 'node:util';
import { installDependencies } from './lib/dependencies.mjs';

const { values, positionals } = parseArgs({ options: { sourcemap: { type: 'boolean' } }, allowPositionals: true });
installDependencies();
const { buildParts } = await import('./lib/bundle.mjs');
await buildParts(positionals, values);
