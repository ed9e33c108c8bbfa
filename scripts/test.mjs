// npm test: every check runs, even after one has failed.
import { installDependencies } from './lib/dependencies.mjs';
import { npm } from './lib/shell.mjs';

installDependencies();
const failed = ['lint', 'types', 'test:unit', 'test:editor'].filter((script) => {
  try {
    npm(['run', script]);
    return false;
  } catch {
    return true;
  }
});
console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}` : 'All checks passed.');
process.exitCode = failed.length > 0 ? 1 : 0;
