/** Completion in scripts and in `@lcd` comments. */
import type { Analysis } from '../../analyze';
import { RULE_NAMES, RULES } from '../../lint/rule-table';
import { findModule } from '../../module/part-numbers';
import { isSettingName, SETTING_NAMES, type SettingName, SETTINGS } from '../../rig/settings';
import { isKeyword, KEYWORDS, VOCABULARY } from '../../script/vocabulary';
import { inScenario } from './action-completion';
import { type AnnotationWord, ARRAY_WORDS, FIRMWARE_WORDS, IGNORE_DESCRIPTIONS } from './annotation-words';
import { blocksOf } from './blocks';
import type { Completion, Completions } from './completion-item';

/** No statement that completion can help with is longer. */
const LONGEST_LINE = 2000;
const CLOSED_LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
const ANNOTATION = /(?:\/\/|\/\*|^\s*\*)[\s/*!]*@lcd\s((?:(?!\*\/).)*)$/i;

export function completions(analysis: Analysis, offset: number): Completions {
  const before = analysis.sources[0].text.slice(Math.max(0, offset - LONGEST_LINE), offset);
  const written = before.split(/[\r\n]/).at(-1)!;
  const isScript = analysis.kind === 'script';
  const actions = isScript ? undefined : /^\s*scenario\s(.*)/i.exec(ANNOTATION.exec(written)?.[1] ?? '')?.[1];
  if (actions !== undefined) return inScenario(analysis, offset - actions.length, offset);
  const line = written.replace(CLOSED_LITERAL, '0');
  const head = line.replace(/(?<![\w.-])[\w.-]*$/, '');
  const start = offset - (line.length - head.length);
  const annotation = ANNOTATION.exec(head)?.[1];
  if (annotation !== undefined) return { start, items: inAnnotation(annotation, isScript) };
  return { start, items: isScript ? inScript(analysis, head, offset) : [] };
}

function inScript(analysis: Analysis, head: string, offset: number): Completion[] {
  if (/^\s*print\b[^"/]*".*(?<!\\)\{$/i.test(head)) return glyphNames(analysis, offset);
  if (/["']|\/\//.test(head)) return [];
  const words = wordsOf(head);
  if (words.length > 0) return afterWords(words);
  const open = blocksOf(analysis).findLast(
    ({ span, block, closed }) => span.end < offset && (!closed || offset <= block.end),
  );
  const end: Completion[] = open ? [{ label: 'end', kind: 'statement', description: `Closes the ${open.kind}.` }] : [];
  return open?.kind === 'glyph' ? end : [...statements(true), ...settings(' '), ...end];
}

function inAnnotation(head: string, isScript: boolean): Completion[] {
  if (/["']/.test(head)) return [];
  const own = { ...(isScript ? {} : { ...ARRAY_WORDS, ...FIRMWARE_WORDS }), ...IGNORE_DESCRIPTIONS };
  const words = wordsOf(head);
  if (words.length === 0) {
    const others = statements(false).filter(({ label }) => !Object.hasOwn(own, label));
    return [...Object.entries(own).map(annotationWord), ...settings('='), ...others];
  }
  const [first] = words;
  if (Object.hasOwn(IGNORE_DESCRIPTIONS, first)) return rules(words);
  if (!Object.hasOwn(own, first)) return afterWords(words);
  const options = own[first].options ?? {};
  const takesSettings = Object.hasOwn(ARRAY_WORDS, first);
  if (words.at(-1) === '=') {
    const name = words.at(-2)!;
    if (Object.hasOwn(options, name)) return values(options[name]);
    return takesSettings ? afterWords(words) : [];
  }
  const named = Object.entries(options).map(([label, choices]): Completion => {
    return { label, kind: 'setting', insert: `${label}=`, continues: choices.length > 0 };
  });
  return [...named, ...(takesSettings ? settings('=') : [])].filter(({ label }) => !words.includes(label));
}

function wordsOf(head: string): string[] {
  return head.toLowerCase().match(/=|[^\s,=]+/g) ?? [];
}

/** The arguments of a statement, the value of a setting, or the next `name=` of a list of settings. */
function afterWords(words: string[]): Completion[] {
  const [first] = words;
  if (isKeyword(first)) {
    const choices = VOCABULARY[first].words?.[words.length - 1] ?? [];
    return values(choices.filter((choice) => !words.slice(1).includes(choice)));
  }
  const name = words.at(-1) === '=' ? (words.at(-2) ?? '') : words.length === 1 ? first : undefined;
  if (name !== undefined) return isSettingName(name) ? valuesOf(name) : [];
  return words[1] === '=' ? settings('=').filter(({ label }) => !words.includes(label)) : [];
}

function statements(withBlocks: boolean): Completion[] {
  return KEYWORDS.filter((keyword) => withBlocks || !VOCABULARY[keyword].block).map((label) => {
    const { arguments: detail, description, words } = VOCABULARY[label];
    return { label, kind: 'statement', insert: detail ? `${label} ` : label, detail, description, continues: !!words };
  });
}

function settings(joiner: string): Completion[] {
  return SETTING_NAMES.map((label) => {
    return {
      label,
      kind: 'setting',
      insert: label + joiner,
      description: SETTINGS[label].description,
      continues: true,
    };
  });
}

function annotationWord([label, { description }]: [string, AnnotationWord]): Completion {
  const continues = Object.hasOwn(IGNORE_DESCRIPTIONS, label) || label === 'scenario';
  return { label, kind: 'statement', description, ...(continues && { insert: `${label} `, continues }) };
}

function values(choices: readonly string[]): Completion[] {
  return choices.map((label) => ({ label, kind: 'value' }));
}

function valuesOf(name: SettingName): Completion[] {
  return values(SETTINGS[name].choices).map((item) => {
    const module = name === 'module' ? findModule(item.label) : undefined;
    return module?.maker ? { ...item, detail: `${module.columns}x${module.rows}, ${module.description}` } : item;
  });
}

function rules(given: string[]): Completion[] {
  const names = RULE_NAMES.filter((name) => !given.includes(name));
  return names.map((label) => ({ label, kind: 'rule', description: RULES[label].summary }));
}

function glyphNames(analysis: Analysis, offset: number): Completion[] {
  const isClosed = /^[\w-]*\}/.test(analysis.sources[0].text.slice(offset, offset + LONGEST_LINE));
  const named = blocksOf(analysis).flatMap((block) => (block.kind === 'glyph' && block.name ? block.name.text : []));
  return [...new Set(named)].map((label) => ({ label, kind: 'glyph', insert: isClosed ? label : `${label}}` }));
}
