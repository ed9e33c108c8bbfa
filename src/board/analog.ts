/** The channels of the converters: one for each analog pin, by whatever calls and registers the program reads it. */
import type { Board } from './board';
import type { Place } from './call';
import type { BoardEvent } from './events';
import type { Input } from './inputs';

const BYTE = 0xff;
/** A program that reads a channel from more places than this has shown what it does with it. */
const MOST_READERS = 6;

/** Keys that put different voltages on one pin. */
export interface Ladder {
  keys: readonly { label: string; counts: number }[];
  /** A reading that selects no key. */
  rest: number;
}

/** What the program's code tells about one read of a channel. */
export interface ReadingUse {
  pinName: string | undefined;
  ladder: Ladder | undefined;
  /** It only goes to seed random numbers. */
  isNoise: boolean;
}

/** A call or a register that gives the result for whichever channel is selected. */
export interface Converter {
  channelOf(board: Board): { id: string; number?: number };
  scaleOf(board: Board): number;
  /** For a register that holds one byte of the result: how far the result is shifted right to give it. */
  shiftOf?(board: Board): number;
}

export class Channel {
  pinName: string | undefined = undefined;
  ladder: Ladder | undefined = undefined;
  isNoise = true;
  /** Hardware puts it in memory, so the program makes no reads that could be waited for. */
  isStreamed = false;
  place: Place | undefined = undefined;
  /** The share of each call or register in its last reading. */
  readonly shares = new Map<string, number>();
  readonly readers = new Set<Place | undefined>();

  /** `id` is the vendor's name for it, as `A0` or `AN3`. `number` is what the program selects it by. */
  constructor(
    readonly id: string,
    readonly number: number | undefined,
    public scale: number,
  ) {}
}

export class Analog {
  readonly channels = new Map<string, Channel>();
  /** The channel that a call has selected last. */
  selected: number | undefined = undefined;
  /** The resolution, where the program has set it by a call. */
  bits: number | undefined = undefined;
  /** They fire when an input changes, as a transfer by DMA would bring it to memory. */
  readonly streams: BoardEvent[] = [];
  /** The channels that are converted in turn, where the program has set up a scan. */
  sequence: number[] = [];
  turn = 0;
  /** Parts add theirs at power-on. */
  readonly lookUps: ((name: string, board: Board) => Converter | undefined)[] = [];
  /** The language fills these in. `readerOf` gives the place that tells one use of a reading from another. */
  study: ((board: Board, input: Input, place: Place) => ReadingUse) | undefined = undefined;
  readerOf: ((board: Board) => Place | undefined) | undefined = undefined;
  private firstHalf: Input | undefined = undefined;

  constructor(private readonly board: Board) {}

  converterNamed(name: string): Converter | undefined {
    return this.lookUps.map((lookUp) => lookUp(name, this.board)).find(Boolean);
  }

  /** The channel of the conversion that is read now. */
  nextSelected(): number | undefined {
    const { sequence } = this;
    return sequence.length > 0 ? sequence[this.turn++ % sequence.length] : this.selected;
  }

  channel(id: string, number: number | undefined, scale: number): Channel {
    let channel = this.channels.get(id);
    if (!channel) this.channels.set(id, (channel = new Channel(id, number, scale)));
    channel.scale = scale;
    return channel;
  }

  /** Finds the channel that the input gives now, and what the program does with it here. */
  prepare(input: Input, place: Place | undefined): void {
    const { board } = this;
    const { converter } = input;
    if (converter) {
      const { id, number } = converter.channelOf(board);
      input.channel = this.channel(id, number, converter.scaleOf(board));
    }
    const channel = input.channel!;
    const reader = this.readerOf?.(board) ?? place;
    if (!place || channel.readers.has(reader) || channel.readers.size >= MOST_READERS) return;
    channel.readers.add(reader);
    const { pinName, ladder, isNoise = false } = this.study?.(board, input, place) ?? {};
    if (channel.isNoise) channel.place = place;
    channel.isNoise &&= isNoise;
    channel.pinName ??= pinName;
    if (!ladder || ladder.keys.length <= (channel.ladder?.keys.length ?? -1)) return;
    if (!channel.ladder && !input.given && input.value !== ladder.rest) {
      board.notes.add(
        `${channel.pinName ?? channel.id} is taken to have a ladder of keys, and to rest at ${ladder.rest}.`,
      );
    }
    channel.ladder = ladder;
  }

  /** The two bytes of a result are one reading, so a key must not go down between them. */
  isSecondHalf(input: Input): boolean {
    if (!input.converter?.shiftOf) return false;
    const isSecond = this.firstHalf !== undefined && this.firstHalf !== input;
    this.firstHalf = isSecond ? undefined : input;
    return isSecond;
  }

  /** What the input shows of a result. */
  partOf({ converter, channel }: Input, counts: number): number {
    const shift = converter?.shiftOf?.(this.board);
    if (shift === undefined) return counts;
    return Math.floor(Math.min(Math.max(counts, 0), channel!.scale) * 2 ** -shift) & BYTE;
  }

  noteShare({ name, converter, channel, value }: Input): void {
    const shift = converter?.shiftOf?.(this.board);
    channel!.shares.set(shift === undefined ? '' : name, Number(value) * 2 ** (shift ?? 0));
  }
}
