/** Makes a pinned call, and keeps the part of its outcome that users can depend on. Wording is no part of that. */
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from 'fast-png';
import type { Release } from './releases';

export type Cli = (...args: string[]) => Promise<{ status: number; bytes: Buffer }>;

const PROSE = new Set(['message', 'text', 'found', 'advice', 'ending', 'description']);
const MOST_FRAMES = 4;

async function inWorkspace<Result>(release: Release, action: () => Promise<Result>) {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'lcd-lens-'))];
  cpSync(release.path('workspace'), folder, { recursive: true });
  process.chdir(folder);
  try {
    return await action();
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
}

/** A field that may change its value is pinned as its type, such as `<string>`. */
function gistOfJson(json) {
  const gist = JSON.parse(JSON.stringify(json), (name, value) => {
    if (PROSE.has(name) && typeof value === 'string') return '<string>';
    if (name === 'assumptions') return value.every((each) => typeof each === 'string') && '<strings>';
    if (name === 'file') return value.replaceAll('\\', '/');
    // Times in firmware are estimates, which later versions make closer.
    return name === 'timeUs' && json.firmware ? `<${typeof value}>` : value;
  });
  if (gist.firmware) gist.frames = gist.frames.filter(({ rows }) => String(rows) === String(gist.screen.rows));
  if (gist.frames) gist.frames = gist.frames.slice(0, MOST_FRAMES);
  for (const { tool, results } of gist.runs ?? []) {
    tool.driver.version = `<${typeof tool.driver.version}>`;
    for (const result of results) result.ruleIndex = tool.driver.rules[result.ruleIndex].id;
  }
  return gist;
}

/** The screen in its box, and each diagnostic less its message. */
function gistOfReport(text: string) {
  const findings = [...text.matchAll(/^(\S+:\d+:\d+: \w+:) .* (\[[\w-]+\])$/gm)];
  return {
    box: text.match(/^[┌│└].*/gm) ?? [],
    findings: findings.map(([, place, rule]) => `${place.replaceAll('\\', '/')} ${rule}`),
  };
}

/** Users' code calls the emitted functions, and defines those that they call. */
function gistOfCode(code: string) {
  const uncommented = code.replace(/\/\*[^]*?\*\/|\/\/.*|^\s*[#;] .*/gm, '');
  return {
    functions: [...new Set(uncommented.match(/\b\w+(?=\()/g))].sort(),
    numbers: uncommented.match(/\bB?\d\w*|[.#]{5}/g)?.join(' '),
  };
}

function gistOfOutput(args: string[], bytes: Buffer) {
  const text = bytes.toString();
  if (text.startsWith('{')) return gistOfJson(JSON.parse(text));
  if (text.startsWith('<svg')) return { viewBox: /viewBox="(.*?)"/.exec(text)[1] };
  if (text.startsWith('PNG', 1)) return { width: decode(bytes).width, height: decode(bytes).height };
  if (args.includes('--to')) return gistOfCode(text);
  if (args[0] === 'glyphs') return text;
  if (args[0] === 'decode') return text.match(/^0x\w+|\b[\w/]+=\w+/gm);
  return ['render', 'lint'].includes(args[0]) ? gistOfReport(text) : { prints: text !== '' };
}

export function cliOutcome(release: Release, call: string, cli: Cli) {
  const args = call.split(' ');
  return inWorkspace(release, async () => {
    const { status, bytes } = await cli(...args);
    const out = args.includes('--out') ? args[args.indexOf('--out') + 1] : undefined;
    const output = gistOfOutput(args, out && existsSync(out) ? readFileSync(out) : bytes);
    return { call, status, output, ...(args.includes('--fix') && { fixed: readFileSync(args[1], 'utf8') }) };
  });
}

export function libraryOutcome(release: Release, call: unknown[], analyze) {
  return inWorkspace(release, () =>
    analyze(...call).then(
      (report) => ({ call, output: gistOfJson(report) }),
      () => ({ call, rejects: true }),
    ),
  );
}

/** The names that users' settings, key bindings and imports refer to, in a checkout. */
export function namesIn(checkout: string, library: object) {
  const json = (path: string) => JSON.parse(readFileSync(join(checkout, path), 'utf8'));
  const { name, publisher, bin, exports, activationEvents, contributes } = json('package.json');
  const settings = Object.assign({}, ...contributes.configuration.map(({ properties }) => properties));
  const gistOfSetting = (setting) => ({
    type: setting.type,
    default: setting.default,
    scope: setting.scope,
    enum: setting.enum,
    rules: setting.propertyNames?.enum,
    severities: setting.additionalProperties,
  });
  const names = {
    id: `${publisher}.${name}`,
    bin,
    entryPoints: exports,
    exports: Object.keys(library),
    activationEvents,
    commands: contributes.commands.map(({ command }) => command),
    languages: Object.fromEntries(contributes.languages.map(({ id, extensions }) => [id, { extensions }])),
    snippets: contributes.snippets.flatMap(({ language, path }) =>
      Object.values(json(path)).map(({ prefix }) => `${language}: ${prefix}`),
    ),
    settings: Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, gistOfSetting(setting)])),
  };
  return JSON.parse(JSON.stringify(names));
}
