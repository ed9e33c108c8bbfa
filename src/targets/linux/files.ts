/**
 * The system calls for files and terminals. Sources: the Linux manual pages, and the numbers of its headers
 * for ARM. Not modelled: permissions, pipes, and the entries of any folder but the 1-Wire bus's.
 */
import type { Board } from '../../board/board';
import type { Call } from '../../board/call';
import { constantsOf, each, type Part, type Result } from '../../board/part';
import { asking, blocking, changing } from '../../parts/rtos/core/calls';
import { bytesOfText, textOfBytes } from '../../text/bytes';
import { MS, US } from '../../text/units';
import { giving, setWords, structOf, taking } from '../os/calls';
import { addFile, awaitInput, closeFile, ERRORS, fail, fileAt, terminalAt } from './descriptors';
import { exists, openPath, removeFile, renameFile, TextFile } from './paths';
import { READINESS } from './readiness';
import { PROBE_ID } from './system-texts';

const FLAGS = constantsOf(`
  O_RDONLY=0 O_WRONLY=1 O_RDWR=2 O_CREAT=0x40 O_EXCL=0x80 O_NOCTTY=0x100 O_TRUNC=0x200 O_APPEND=0x400 O_NONBLOCK=0x800
  O_NDELAY=0x800 O_SYNC=0x101000 O_CLOEXEC=0x80000 F_OK=0 X_OK=1 W_OK=2 R_OK=4 F_GETFL=3 F_SETFL=4 FIONREAD=0x541b
  POLLIN=1 POLLPRI=2 POLLOUT=4 POLLERR=8 MSG_DONTWAIT=0x40
  VTIME=5 VMIN=6 ICANON=2 ECHO=8 TCSANOW=0 PATH_MAX=4096 DT_DIR=4 DT_REG=8 DT_LNK=10`);
/** At their slowest, on a Raspberry Pi 1. */
export const OPEN_NS = 150 * US;
export const ACCESS_NS = 20 * US;
const TERMIOS = { c_iflag: 0, c_oflag: 4, c_cflag: 8, c_lflag: 12, c_line: 16, c_cc: 17 };
const DIRENT = { d_ino: 0, d_type: 10, d_name: 11 };
const STAT_MEMBERS = 'st_mode st_size st_mtime';
/** A file or a folder: both bits are set, so that either test passes. */
const ANY_MODE = 0o140755;

function open(board: Board, [, flags]: readonly number[], call: Call): number {
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const opening = { creates: has(FLAGS.O_CREAT), truncates: has(FLAGS.O_TRUNC), appends: has(FLAGS.O_APPEND) };
  const device = openPath(board, call.text(0), opening, call);
  if (!device) return fail(board, ERRORS.ENOENT);
  const descriptor = addFile(board, device);
  if (descriptor >= 0 && has(FLAGS.O_NONBLOCK)) fileAt(board, descriptor)!.patienceNs = 0;
  return descriptor;
}

function read(board: Board, [descriptor, buffer, count, flags = 0]: readonly number[], call: Call): Result {
  const file = fileAt(board, descriptor);
  if (!file) return fail(board, ERRORS.EBADF);
  if (!board.memory.holds(buffer, count)) return fail(board, ERRORS.EINVAL);
  const text = file.device.read(board, count, call);
  if (text === null) return fail(board, ERRORS.EIO);
  if (text === undefined) {
    const patienceNs = flags & FLAGS.MSG_DONTWAIT ? 0 : file.patienceNs;
    const again = awaitInput(board, call, file.device, patienceNs);
    return again ?? (patienceNs === 0 ? fail(board, ERRORS.EAGAIN) : 0);
  }
  board.memory.writeBytes(buffer, bytesOfText(text));
  return text.length;
}

export function writeText(board: Board, descriptor: number, text: string, call: Call, textAt?: number): number {
  const device = fileAt(board, descriptor)?.device;
  if (!device) return fail(board, ERRORS.EBADF);
  board.spend(text.length >> 2);
  board.now += ACCESS_NS;
  const causes = textAt !== undefined && board.display.found ? call.causesOf(textAt, text) : undefined;
  return device.write(board, text, call, causes) ? text.length : fail(board, ERRORS.EIO);
}

function control(board: Board, [descriptor, request, argument]: readonly number[], call: Call): number {
  const device = fileAt(board, descriptor)?.device;
  if (!device) return fail(board, ERRORS.EBADF);
  if (request === FLAGS.FIONREAD) setWords(board, argument, [terminalAt(board, descriptor)?.look(board, call) ?? 0]);
  return device.control?.(board, request >>> 0, argument, call) ?? 0;
}

/** With VMIN at 0, a read gives up after VTIME tenths of a second. */
function setTerminal(board: Board, [descriptor, , settings]: readonly number[]): void {
  const file = fileAt(board, descriptor);
  const [time, least] = board.memory.readBytes(settings + TERMIOS.c_cc + FLAGS.VTIME, 2);
  const isRaw = (board.memory.readNumber(settings + TERMIOS.c_lflag, 4) & FLAGS.ICANON) === 0;
  const terminal = terminalAt(board, descriptor);
  if (terminal) terminal.isCanonical = !isRaw;
  if (file && file.patienceNs > 0) file.patienceNs = isRaw && least === 0 ? Math.max(time * 100 * MS, US) : Infinity;
}

function getTerminal(board: Board, [, settings]: readonly number[]): void {
  setWords(board, settings, [0, 0, 0, FLAGS.ICANON | FLAGS.ECHO]);
  board.memory.writeBytes(settings + TERMIOS.c_cc + FLAGS.VTIME, [0, 1]);
}

function makeRaw(board: Board, [settings]: readonly number[]): void {
  setWords(board, settings + TERMIOS.c_lflag, [0]);
  board.memory.writeBytes(settings + TERMIOS.c_cc + FLAGS.VTIME, [0, 1]);
}

function stat(board: Board, [, out]: readonly number[], call: Call): number {
  const path = call.text(0);
  if (!exists(board, path)) return fail(board, ERRORS.ENOENT);
  const isPlain = !path.startsWith('/dev/') && !path.startsWith('/sys/');
  setWords(board, out, [ANY_MODE, isPlain ? new TextFile(path, false).contents(board, call).length : 0, 0]);
  return 0;
}

/** The names that each open folder has yet to give. All share one `struct dirent`. */
function newFolders({ memory }: Board): { entry: number; names: string[] } {
  return { entry: memory.allocate(DIRENT.d_name + 256), names: [] };
}

function openFolder(board: Board, _: readonly number[], call: Call): number {
  const folders = board.stateOf(newFolders);
  folders.names = ['.', '..', ...(call.text(0).includes('/w1/devices') ? [PROBE_ID] : [])];
  return folders.entry;
}

function readFolder(board: Board): number {
  const { entry, names } = board.stateOf(newFolders);
  const name = names.shift();
  if (name === undefined) return 0;
  board.memory.writeNumber(entry + DIRENT.d_type, 1, name === PROBE_ID ? FLAGS.DT_LNK : FLAGS.DT_DIR);
  board.memory.writeText(entry + DIRENT.d_name, name);
  return entry;
}

export const FILES: Part = {
  constants: { ...FLAGS, ...ERRORS },
  types: { off_t: 'i32', pid_t: 'i32', mode_t: 'u32', socklen_t: 'u32', useconds_t: 'u32' },
  layouts: {
    ...structOf('stat', STAT_MEMBERS),
    termios: {
      name: 'termios',
      size: 60,
      offsets: TERMIOS,
      lengths: { c_cc: 32 },
      types: { c_line: 'u8', c_cc: 'u8' },
    },
    dirent: {
      name: 'dirent',
      size: 268,
      offsets: DIRENT,
      lengths: { d_name: 256 },
      types: { d_type: 'u8', d_name: 'u8' },
    },
  },
  functions: {
    open: taking(OPEN_NS, changing('int', open)),
    close: changing('int', (board, [descriptor]) => closeFile(board, descriptor)),
    ...each('read recv recvfrom', taking(ACCESS_NS, blocking('int', read))),
    ...each(
      'write pwrite send sendto',
      changing('int', (board, [descriptor, buffer, count], call) => {
        return writeText(board, descriptor, textOfBytes(board.memory.readBytes(buffer, count)), call, 1);
      }),
    ),
    pread: blocking('int', (board, [descriptor, buffer, count, offset], call) => {
      fileAt(board, descriptor)?.device.seek?.(board, offset, 0, call);
      return read(board, [descriptor, buffer, count], call);
    }),
    dprintf: changing('int', (board, [descriptor], call) => writeText(board, descriptor, call.formatted(1), call)),
    lseek: changing('int', (board, [descriptor, offset, whence], call) => {
      return fileAt(board, descriptor)?.device.seek?.(board, offset, whence, call) ?? 0;
    }),
    ioctl: taking(ACCESS_NS, changing('int', control)),
    fcntl: changing('int', (board, [descriptor, command, flags]) => {
      const file = fileAt(board, descriptor);
      if (file && command === FLAGS.F_SETFL) file.patienceNs = flags & FLAGS.O_NONBLOCK ? 0 : Infinity;
      return command === FLAGS.F_GETFL && file?.patienceNs === 0 ? FLAGS.O_NONBLOCK : 0;
    }),
    tcgetattr: changing('int', getTerminal),
    tcsetattr: changing('int', setTerminal),
    cfmakeraw: changing('int', makeRaw),
    access: asking('int', (board, _, call) => (exists(board, call.text(0)) ? 0 : fail(board, ERRORS.ENOENT))),
    ...each('stat lstat', changing('int', stat)),
    ...each(
      'unlink remove',
      changing('int', (board, _, call) => removeFile(board, call.text(0))),
    ),
    rename: changing('int', (board, _, call) => renameFile(board, call.text(0), call.text(1))),
    opendir: changing('pointer', openFolder),
    readdir: changing({ pointerTo: 'dirent' }, readFolder),

    ...READINESS,
    ...giving(1, 'isatty S_ISDIR S_ISREG'),
    ...giving(
      0,
      `tcflush tcdrain cfsetispeed cfsetospeed
      cfsetspeed mkdir chdir chmod umask closedir fsync sync flock lockf`,
    ),
  },
};
