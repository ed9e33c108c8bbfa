export { LOOKAHEAD } from '../../parts/network/stream';
