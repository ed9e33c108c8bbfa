/** Our share of the extension host, by its sampling profiler. A clock would also count VS Code and its other extensions. */
import type { Profiler, Session } from 'node:inspector';
import type { Editor } from '../../test/editor/harness/editor';

type Host = typeof globalThis & { profiler: Session };

/** `longestMs` is the most that we ran between two idle moments. */
export async function profileHost(
  editor: Editor,
  action: () => Promise<void>,
): Promise<{ totalMs: number; longestMs: number }> {
  await editor.evaluate(() => {
    const profiler = ((globalThis as Host).profiler = new (process.getBuiltinModule('node:inspector').Session)());
    profiler.connect();
    profiler.post('Profiler.enable');
    profiler.post('Profiler.start');
  });
  await action();
  const profile = await editor.evaluate(
    () =>
      new Promise<Required<Profiler.Profile>>((resolve) =>
        (globalThis as Host).profiler.post('Profiler.stop', (_, { profile }) => resolve(profile as never)),
      ),
  );

  const nodes = new Map(profile.nodes.map((node) => [node.id, node]));
  const ours = new Set(
    profile.nodes.filter(({ callFrame }) => callFrame.url.includes('lcd-lens.lcd-lens')).map(({ id }) => id),
  );
  if (ours.size === 0) throw new Error('The profile has no frame of the extension.');
  for (const id of ours) for (const callee of nodes.get(id)!.children ?? []) ours.add(callee);

  let [totalMs, longestMs, heldMs] = [0, 0, 0];
  profile.samples.forEach((id, index) => {
    const ms = ours.has(id) ? profile.timeDeltas[index] / 1000 : 0;
    totalMs += ms;
    heldMs = nodes.get(id)!.callFrame.functionName === '(idle)' ? 0 : heldMs + ms;
    longestMs = Math.max(longestMs, heldMs);
  });
  return { totalMs, longestMs };
}
