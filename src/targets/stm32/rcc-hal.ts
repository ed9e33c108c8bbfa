/**
 * The clock set-up through the HAL. Source: `stm32*_hal_rcc.c`.
 * Not modelled: the second PLLs, fractional dividers, and the H7's separate clocks for the core and the buses.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { action, type Builtins, constantsOf, query } from '../../board/part';
import { MS, US } from '../../text/units';
import { changeClocks, coreHz, MHZ, resetTree } from '../arm/clocks';
import { seriesOf } from '../arm/device';
import { startHalTick } from '../arm/systick';
import { numberAfter } from '../pin-calls';
import { busHz, hseClock, hsiClock, scaled, switchSystemClock, type SystemClock, systemHz } from './rcc';

/** The headers' values differ between series. These only tell the sources apart. */
const SOURCE = { HSI: 1, HSE: 2, MSI: 3, PLL: 4, HSI_DIV2: 5, HSI48: 6 };
const SERIES_WITH_PLLR = ['g0', 'g4', 'l4', 'l5', 'u0', 'u5', 'wb', 'wl'];
const MSI_MHZ = [0.1, 0.2, 0.4, 0.8, 1, 2, 4, 8, 16, 24, 32, 48];
/** On the L0 and L1, each range doubles this. */
const LOWEST_L0_MSI_HZ = 65_536;
const F1_HSI_HZ = 8 * MHZ;
/** The F103's datasheet gives these for a crystal to start and for the PLL to lock. */
const [HSE_START_NS, PLL_LOCK_NS] = [2 * MS, 200 * US];
const HSI48: SystemClock = { systemHz: 48 * MHZ, assumption: undefined };

export const RCC_HAL_CONSTANTS = constantsOf(`
  RCC_SYSCLKSOURCE_HSI=1 RCC_SYSCLKSOURCE_HSE=2 RCC_SYSCLKSOURCE_MSI=3 RCC_SYSCLKSOURCE_PLLCLK=4 RCC_SYSCLKSOURCE_HSI48=6
  RCC_HSE_ON=0x10000 RCC_LSE_ON=1
  RCC_PLLSOURCE_HSI=1 RCC_PLLSOURCE_HSE=2 RCC_PLLSOURCE_MSI=3 RCC_PLLSOURCE_HSI_DIV2=5 RCC_PLLSOURCE_HSI48=6`);

export function msiRangeNamed(name: string): number | undefined {
  return numberAfter('RCC_MSIRANGE_', name);
}

interface Oscillators {
  hsi: SystemClock;
  msi: SystemClock;
  pll: SystemClock | undefined;
}

function newOscillators({ target }: Board): Oscillators {
  return {
    hsi: seriesOf(target) === '' ? resetTree(target) : hsiClock(target),
    msi: resetTree(target),
    pll: undefined,
  };
}

/** The PLL of the F0, F1, F3, L0 and L1. */
function multiplyingPll({ target }: Board, call: Call, multiplier: number): SystemClock {
  const source = call.member(0, 'PLL.PLLSource');
  const predivider = call.member(0, 'PLL.PREDIV') ?? call.member(0, 'HSEPredivValue');
  const divider = call.member(0, 'PLL.PLLDIV');
  const factor = multiplier / (divider ?? 1);
  if (source === SOURCE.HSE) return scaled(hseClock(target), factor / (predivider || 1));
  if (source === SOURCE.HSI48) return scaled(HSI48, factor / (predivider || 1));
  if (divider !== undefined) return scaled(hsiClock(target), factor);
  // Only the larger F3s can take the HSI without halving it.
  const hasChoice = seriesOf(target) === 'f3' && call.member(0, 'PLL.PREDIV') !== undefined;
  return { systemHz: (F1_HSI_HZ * factor) / (hasChoice ? predivider! : 2), assumption: undefined };
}

function dividingPll(board: Board, call: Call, plln: number): SystemClock {
  const { target } = board;
  const member = (name: string): number | undefined => call.member(0, `PLL.${name}`);
  const pllm = member('PLLM') ?? 1;
  const output = SERIES_WITH_PLLR.includes(seriesOf(target)) ? member('PLLR') : (member('PLLP') ?? member('PLLR'));
  const factor = plln / pllm / (output ?? 2);
  if (member('PLLSource') === SOURCE.HSE) return scaled(hseClock(target, pllm), factor);
  return scaled(member('PLLSource') === SOURCE.MSI ? board.stateOf(newOscillators).msi : hsiClock(target), factor);
}

function configureOscillators(board: Board, _: readonly number[], call: Call): void {
  const oscillators = board.stateOf(newOscillators);
  const range = call.member(0, 'MSIClockRange');
  if (range !== undefined) {
    const doubles = ['l0', 'l1'].includes(seriesOf(board.target));
    const hz = doubles ? LOWEST_L0_MSI_HZ * 2 ** range : MSI_MHZ[range] * MHZ;
    oscillators.msi = { systemHz: hz, assumption: undefined };
  }
  const hsiDivider = call.member(0, 'HSIDiv');
  if (hsiDivider) oscillators.hsi = scaled(hsiClock(board.target), 1 / hsiDivider);
  const [multiplier, plln] = [call.member(0, 'PLL.PLLMUL'), call.member(0, 'PLL.PLLN')];
  if (multiplier) oscillators.pll = multiplyingPll(board, call, multiplier);
  else if (plln) oscillators.pll = dividingPll(board, call, plln);
  if (call.member(0, 'HSEState')) board.now += HSE_START_NS;
  if (multiplier || plln) board.now += PLL_LOCK_NS;
  // A watch crystal takes up to seconds.
  if (call.member(0, 'LSEState')) board.display.noteUnknownDelay();
}

function configureClocks(board: Board, _: readonly number[], call: Call): void {
  const { hsi, msi, pll } = board.stateOf(newOscillators);
  const clocks = {
    [SOURCE.HSI]: hsi,
    [SOURCE.HSE]: hseClock(board.target),
    [SOURCE.MSI]: msi,
    [SOURCE.PLL]: pll,
    [SOURCE.HSI48]: HSI48,
  };
  const clock = clocks[call.member(0, 'SYSCLKSource') ?? 0];
  if (clock) switchSystemClock(board, clock);
  const divider = (bus: string): number => call.member(0, `${bus}CLKDivider`) || 1;
  changeClocks(board, { ahbDivider: divider('AHB'), apb1Divider: divider('APB1'), apb2Divider: divider('APB2') });
  startHalTick(board);
}

export const RCC_HAL_FUNCTIONS: Builtins = {
  HAL_RCC_OscConfig: action('int', configureOscillators),
  HAL_RCC_ClockConfig: action('int', configureClocks),
  HAL_RCC_GetSysClockFreq: query('u32', (board) => Math.round(systemHz(board))),
  HAL_RCC_GetHCLKFreq: query('u32', (board) => Math.round(coreHz(board))),
  HAL_RCC_GetPCLK1Freq: query('u32', (board) => Math.round(busHz(board, 1))),
  HAL_RCC_GetPCLK2Freq: query('u32', (board) => Math.round(busHz(board, 2))),
};
