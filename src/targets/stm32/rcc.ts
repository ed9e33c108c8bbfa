/**
 * The clock set-up through RCC's registers, the Standard Peripheral Library and LL. Sources: RM0008 (F1), RM0090 (F4)
 * and RM0351 (L4).
 * Not modelled: the ready flags, whose polls are taken to end; the enable bits of the peripherals' clocks; CFGR2; the
 * range of the MSI; and the registers of series other than the F0 to F7, G4 and L4.
 */
import type { Board } from '../../board/board';
import { action, type Builtin, type Builtins, constantsOf, each, entryOf, IGNORED } from '../../board/part';
import type { RegisterModel } from '../../board/register-map';
import type { Target } from '../../board/target';
import { changeClocks, type ClockTree, clockTree, coreHz, MHZ, resetTree } from '../arm/clocks';
import { seriesOf, startsWithSpl } from '../arm/device';
import { type Field, fieldConstant, fieldsOf, maskOf, modify, valueIn } from './access';

const [CFGR, PLLCFGR] = ['RCC->CFGR', 'RCC->PLLCFGR'];
const CFGR_FIELDS = fieldsOf(
  '',
  'SW=0:2 SWS=2:2 HPRE=4:4 PPRE=8:3 PPRE1=8:3 PPRE2=11:3 PLLSRC=16 PLLXTPRE=17 PLLMUL=18:4 PLLMULL=18:4',
);

interface Layout {
  /** The values of SW. */
  sources: Record<string, number>;
  cfgr: Record<string, Field>;
  pllcfgr: Record<string, Field>;
  pllSources: Record<string, number>;
}

const F1: Layout = { sources: constantsOf('HSI=0 HSE=1 PLL=2'), cfgr: CFGR_FIELDS, pllcfgr: {}, pllSources: {} };
const F4: Layout = {
  sources: F1.sources,
  cfgr: { ...CFGR_FIELDS, ...fieldsOf('', 'PPRE1=10:3 PPRE2=13:3') },
  pllcfgr: fieldsOf('', 'PLLM=0:6 PLLN=6:9 PLLP=16:2 PLLSRC=22'),
  pllSources: constantsOf('HSI=0 HSE=1'),
};
const L4: Layout = {
  sources: constantsOf('MSI=0 HSI=1 HSE=2 PLL=3'),
  cfgr: CFGR_FIELDS,
  pllcfgr: fieldsOf('', 'PLLSRC=0:2 PLLM=4:4 PLLN=8:7 PLLR=25:2'),
  pllSources: constantsOf('MSI=1 HSI=2 HSE=3'),
};
const LAYOUTS = { ...each('f0 f1 f3', F1), ...each('f2 f4 f7', F4), ...each('l4 g4', L4) };
const PLLCFGR_RESETS = { f2: 0x24003010, f4: 0x24003010, f7: 0x24003010, l4: 0x1000, g4: 0x1000 };

/** The dividers by the value of their field. */
const HPRE_DIVIDERS = [1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 8, 16, 64, 128, 256, 512];
const PPRE_DIVIDERS = [1, 1, 1, 1, 2, 4, 8, 16];
const LARGEST_MULTIPLIER = 16;
const HSI_MHZ = { f0: 8, f1: 8, f3: 8, c0: 48, h5: 64, h7: 64 };
const USUAL_HSI_MHZ = 16;
/** The crystals of nearly all boards. */
const [USUAL_HSE_MHZ, FAST_HSE_MHZ] = [8, 25];

export type SystemClock = Pick<ClockTree, 'systemHz' | 'assumption'>;

export function hsiClock(target: Target): SystemClock {
  return { systemHz: (entryOf(HSI_MHZ, seriesOf(target)) ?? USUAL_HSI_MHZ) * MHZ, assumption: undefined };
}

/** The PLL takes no less than 1 MHz, so a large PLLM rules the usual crystal out. */
export function hseClock({ settings }: Target, pllm = 1): SystemClock {
  const stated = /\d{7,8}/.exec(settings.HSE_VALUE ?? '');
  if (stated) return { systemHz: Number(stated[0]), assumption: undefined };
  const mhz = pllm > USUAL_HSE_MHZ ? FAST_HSE_MHZ : USUAL_HSE_MHZ;
  return { systemHz: mhz * MHZ, assumption: `which takes the crystal to have ${mhz} MHz` };
}

export function scaled({ systemHz, assumption }: SystemClock, factor: number): SystemClock {
  return { systemHz: systemHz * factor, assumption };
}

/** A clock that cannot be, because some name in its set-up is not known, leaves the present one. */
export function switchSystemClock(board: Board, clock: SystemClock): void {
  if (clock.systemHz > 0 && Number.isFinite(clock.systemHz)) changeClocks(board, clock);
}

function layoutOf(target: Target): Layout | undefined {
  return entryOf(LAYOUTS, seriesOf(target));
}

function pllConfiguration({ registers, target }: Board): number {
  return registers.isWritten(PLLCFGR) ? registers.get(PLLCFGR) : (entryOf(PLLCFGR_RESETS, seriesOf(target)) ?? 0);
}

function pllClock(board: Board, layout: Layout, cfgr: number): SystemClock {
  const { target } = board;
  if (layout === F1) {
    const { PLLMUL, PLLSRC, PLLXTPRE } = layout.cfgr;
    const multiplier = Math.min(valueIn(cfgr, PLLMUL) + 2, LARGEST_MULTIPLIER);
    if (valueIn(cfgr, PLLSRC) === 0) return scaled(hsiClock(target), multiplier / 2);
    return scaled(hseClock(target), multiplier / (valueIn(cfgr, PLLXTPRE) + 1));
  }
  const field = (name: string): number => valueIn(pllConfiguration(board), layout.pllcfgr[name]);
  const pllm = layout === F4 ? field('PLLM') : field('PLLM') + 1;
  const factor = field('PLLN') / pllm / (2 * (field(layout === F4 ? 'PLLP' : 'PLLR') + 1));
  if (field('PLLSRC') === layout.pllSources.HSE) return scaled(hseClock(target, pllm), factor);
  return scaled(field('PLLSRC') === layout.pllSources.HSI ? hsiClock(target) : resetTree(target), factor);
}

function selectedClock(board: Board, layout: Layout, cfgr: number): SystemClock {
  const source = valueIn(cfgr, layout.cfgr.SW);
  if (source === layout.sources.PLL) return pllClock(board, layout, cfgr);
  if (source === layout.sources.HSE) return hseClock(board.target);
  return source === layout.sources.HSI ? hsiClock(board.target) : resetTree(board.target);
}

/** The dividers come from the clock tree, where the libraries set them too. SWS follows SW at once. */
function configuration(board: Board, { cfgr, sources }: Layout): number {
  const { registers, target } = board;
  const { ahbDivider, apb1Divider, apb2Divider } = clockTree(board);
  let value = startsWithSpl(target) && !registers.isWritten(CFGR) ? sources.PLL : registers.get(CFGR);
  const fields: [Field, number][] = [
    [cfgr.SWS, valueIn(value, cfgr.SW)],
    [cfgr.HPRE, HPRE_DIVIDERS.indexOf(ahbDivider)],
    [cfgr.PPRE1, PPRE_DIVIDERS.indexOf(apb1Divider)],
    [cfgr.PPRE2, PPRE_DIVIDERS.indexOf(apb2Divider)],
  ];
  for (const [field, bits] of fields) value = (value & ~maskOf(field)) | (Math.max(0, bits) << field.position);
  return value >>> 0;
}

function configure(board: Board, layout: Layout, value: number): void {
  const { SW, HPRE, PPRE1, PPRE2 } = layout.cfgr;
  const isSwitched = valueIn(value, SW) !== valueIn(configuration(board, layout), SW);
  board.registers.set(CFGR, value);
  changeClocks(board, {
    ahbDivider: HPRE_DIVIDERS[valueIn(value, HPRE)],
    apb1Divider: PPRE_DIVIDERS[valueIn(value, PPRE1)],
    apb2Divider: PPRE_DIVIDERS[valueIn(value, PPRE2)],
  });
  if (isSwitched) switchSystemClock(board, selectedClock(board, layout, value));
}

export function rccRegister(name: string, target: Target): RegisterModel | undefined {
  const layout = name.startsWith('RCC->') ? layoutOf(target) : undefined;
  if (!layout) return undefined;
  if (name === PLLCFGR) return { size: 4, value: pllConfiguration };
  if (name !== CFGR) return undefined;
  return {
    size: 4,
    value: (board) => configuration(board, layout),
    write: (board, value) => configure(board, layout, value),
  };
}

/** A value of one of CFGR's fields, as in `SW_PLL`, `PPRE1_DIV2` and `PLLMULL9`. */
function cfgrChoice({ cfgr, sources }: Layout, name: string): number | undefined {
  const [, fieldName = '', choice] = /^(PLLMULL?|[A-Z]+\d?)_?(.*)$/.exec(name) ?? [];
  const field = entryOf(cfgr, fieldName);
  if (!field) return undefined;
  const divider = Number(choice.replace('DIV', ''));
  let value: number | undefined;
  if (fieldName.startsWith('SW')) value = entryOf(sources, choice);
  else if (fieldName.startsWith('PLLMUL')) value = Number(choice) - 2;
  else if (fieldName === 'PLLSRC') value = Number(choice.startsWith('HSE') || choice === 'PREDIV1');
  else if (fieldName === 'PLLXTPRE') value = Number(choice.endsWith('2'));
  else value = (fieldName === 'HPRE' ? HPRE_DIVIDERS : PPRE_DIVIDERS).indexOf(divider);
  return value !== undefined && value >= 0 ? value << field.position : undefined;
}

function registerConstant(layout: Layout, name: string): number | undefined {
  const [, register, ...words] = name.split('_');
  const rest = words.join('_');
  if (register === 'CFGR') return fieldConstant((each) => entryOf(layout.cfgr, each), rest) ?? cfgrChoice(layout, rest);
  if (register !== 'PLLCFGR') return undefined;
  const source = words[0] === 'PLLSRC' ? entryOf(layout.pllSources, words[1]) : undefined;
  if (source !== undefined) return source << layout.pllcfgr.PLLSRC.position;
  return fieldConstant((each) => entryOf(layout.pllcfgr, each), rest);
}

/** The libraries' names for dividers and multipliers stand for their plain number here, whatever the series. */
export function rccConstant(name: string, target: Target): number | undefined {
  if (!name.startsWith('RCC_') && !name.startsWith('LL_RCC_')) return undefined;
  const layout = layoutOf(target);
  if (name.includes('CFGR_')) return layout && registerConstant(layout, name);
  const factor = /(?:DIV|MUL|Div|Mul)_?(\d+)$/.exec(name);
  return factor ? Number(factor[1]) : undefined;
}

export const RCC_CONSTANTS = constantsOf(`
  RCC_SYSCLKSource_HSI=0 RCC_SYSCLKSource_HSE=1 RCC_SYSCLKSource_PLLCLK=2 RCC_PLLSource_HSI_Div2=0 RCC_PLLSource_HSI=0
  RCC_PLLSource_HSE_Div1=0x10000 RCC_PLLSource_HSE_Div2=0x30000 RCC_PLLSource_PREDIV1=0x10000 RCC_PLLSource_HSE=0x400000`);

/** The clock of a peripheral bus. The F0, G0 and their like have only the first. */
export function busHz(board: Board, bus: 1 | 2): number {
  const { apb1Divider, apb2Divider } = clockTree(board);
  const hasOneBus = ['f0', 'g0', 'c0', 'u0'].includes(seriesOf(board.target));
  return coreHz(board) / (bus === 1 || hasOneBus ? apb1Divider : apb2Divider);
}

export function systemHz(board: Board): number {
  return coreHz(board) * clockTree(board).ahbDivider;
}

function setDivider(name: 'ahbDivider' | 'apb1Divider' | 'apb2Divider'): Builtin {
  return action('void', (board, [divider]) => changeClocks(board, { [name]: divider || 1 }));
}

export const RCC_FUNCTIONS: Builtins = {
  ...each(
    'RCC_DeInit HAL_RCC_DeInit',
    action('int', (board) => {
      board.registers.set(CFGR, 0);
      changeClocks(board, resetTree(board.target));
    }),
  ),
  ...each('RCC_HCLKConfig LL_RCC_SetAHBPrescaler', setDivider('ahbDivider')),
  ...each('RCC_PCLKConfig RCC_PCLK1Config LL_RCC_SetAPB1Prescaler', setDivider('apb1Divider')),
  ...each('RCC_PCLK2Config LL_RCC_SetAPB2Prescaler', setDivider('apb2Divider')),
  RCC_PLLConfig: action('void', (board, [source, first, plln, pllp]) => {
    const { PLLSRC, PLLXTPRE, PLLMUL } = CFGR_FIELDS;
    if (plln === undefined) {
      const mask = maskOf(PLLSRC) | maskOf(PLLXTPRE) | maskOf(PLLMUL);
      return modify(board, CFGR, mask, source | ((first - 2) << PLLMUL.position));
    }
    const { PLLN, PLLP } = F4.pllcfgr;
    board.registers.set(PLLCFGR, source | first | (plln << PLLN.position) | ((pllp / 2 - 1) << PLLP.position));
  }),
  RCC_SYSCLKConfig: action('void', (board, [source]) => modify(board, CFGR, maskOf(CFGR_FIELDS.SW), source)),
  ...each(
    'RCC_GetClocksFreq LL_RCC_GetSystemClocksFreq',
    action('void', (board, _, call) => {
      const clocks = { SYSCLK: systemHz(board), HCLK: coreHz(board), PCLK1: busHz(board, 1), PCLK2: busHz(board, 2) };
      for (const [name, hz] of Object.entries(clocks)) call.setMember(0, `${name}_Frequency`, Math.round(hz));
    }),
  ),
  // LL's own calls for the PLL need no model, since its set-up ends by stating the result.
  LL_SetSystemCoreClock: action('void', (board, [hz]) => {
    switchSystemClock(board, { systemHz: hz * clockTree(board).ahbDivider, assumption: undefined });
  }),
  SystemCoreClockUpdate: IGNORED,
};
