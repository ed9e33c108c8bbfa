/** Reads and writes values of each type. An address outside RAM is a register's. */
import { type Type, wrapOf } from '../../c/types/types';
import type { Load, Store } from './code';

const loaders = new WeakMap<Type, Load>();
const latchLoaders = new WeakMap<Type, Load>();

/** `fromLatch` is for a read-modify-write, which starts from what was last written to a port. */
export function loaderOf(type: Type, fromLatch = false): Load {
  const known = fromLatch ? latchLoaders : loaders;
  let load = known.get(type);
  if (!load) known.set(type, (load = newLoader(type, fromLatch)));
  return load;
}

function newLoader(type: Type, fromLatch: boolean): Load {
  if (type.kind === 'float') {
    if (type.size === 4) return ({ memory }, at) => (memory.holds(at, 4) ? memory.view.getFloat32(at, true) : 0);
    return ({ memory }, at) => (memory.holds(at, 8) ? memory.view.getFloat64(at, true) : 0);
  }
  const wrap = wrapOf(type);
  const outside: Load = ({ registers }, at) => wrap(fromLatch ? registers.latch(at) : registers.read(at));
  const signed = type.kind === 'foreign' || (type.kind === 'int' && type.signed);
  switch (type.size) {
    case 1:
      if (signed) return (m, at) => (m.memory.holds(at) ? m.memory.view.getInt8(at) : outside(m, at));
      return (m, at) => (m.memory.holds(at) ? m.memory.bytes[at] : outside(m, at));
    case 2:
      if (signed) return (m, at) => (m.memory.holds(at, 2) ? m.memory.view.getInt16(at, true) : outside(m, at));
      return (m, at) => (m.memory.holds(at, 2) ? m.memory.view.getUint16(at, true) : outside(m, at));
    case 4:
      if (signed) return (m, at) => (m.memory.holds(at, 4) ? m.memory.view.getInt32(at, true) : outside(m, at));
      return (m, at) => (m.memory.holds(at, 4) ? m.memory.view.getUint32(at, true) : outside(m, at));
    default:
      if (signed) return ({ memory }, at) => (memory.holds(at, 8) ? Number(memory.view.getBigInt64(at, true)) : 0);
      return ({ memory }, at) => (memory.holds(at, 8) ? Number(memory.view.getBigUint64(at, true)) : 0);
  }
}

const FLOAT_STORERS: Record<number, Store> = {
  4({ memory }, at, value) {
    if (memory.holds(at, 4)) memory.view.setFloat32(at, value, true);
  },
  8({ memory }, at, value) {
    if (memory.holds(at, 8)) memory.view.setFloat64(at, value, true);
  },
};

const INTEGER_STORERS: Record<number, Store> = {
  1({ memory, registers }, at, value) {
    if (memory.holds(at)) memory.bytes[at] = value;
    else registers.write(at, value);
  },
  2({ memory, registers }, at, value) {
    if (memory.holds(at, 2)) memory.view.setUint16(at, value, true);
    else registers.write(at, value);
  },
  4({ memory, registers }, at, value) {
    if (memory.holds(at, 4)) memory.view.setUint32(at, value, true);
    else registers.write(at, value);
  },
  8({ memory }, at, value) {
    if (memory.holds(at, 8)) memory.view.setBigUint64(at, BigInt(value), true);
  },
};

/** The value is already of the type. An aggregate's value is the address to copy from. */
export function storerOf(type: Type): Store {
  if (type.kind === 'record' || type.kind === 'array')
    return ({ memory }, at, from) => memory.move(at, from, type.size);
  return type.kind === 'float' ? FLOAT_STORERS[type.size] : INTEGER_STORERS[type.size];
}
