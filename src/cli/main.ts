import { EXIT } from './command';
import { runCli } from './run';
import { optimiseLate } from './v8-flags';

export { runCli };

export function runAsProcess(args: readonly string[]): void {
  // A reader that has seen enough, such as `head`, closes the pipe; that is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }

  // After the streams are open: once a flag has changed, Node loads its own modules more slowly.
  optimiseLate();

  // The status is set, and the process left to end by itself, so that a pipe gets all of a long output.
  runCli(args, {
    out: (content) => process.stdout.write(content),
    err: (text) => process.stderr.write(text),
    interactive: process.stdout.isTTY === true,
  }).then(
    (status) => (process.exitCode = status),
    (error: unknown) => {
      console.error('lcd-lens: internal error:', error);
      process.exitCode = EXIT.wrongCall;
    },
  );
}
