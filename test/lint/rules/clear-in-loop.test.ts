import { ruleCases } from '../cases';

ruleCases('clear-in-loop', {
  valid: {
    'a clear every second': 'repeat 10\nclear\nprint "A"\nwait 1s\nend',
    'a few clears': 'repeat 3\nclear\nprint "A"\nend',
    'clears with nothing to wipe': 'repeat 10\nclear\nend',
  },
  invalid: {
    'a fast loop': { text: 'repeat 10\n«clear»\nprint "A"\nwait 50ms\nend', message: /about every 52.2 ms/ },
    'two controllers': 'module 40x4\nrepeat 10\n«clear»\nprint "A"\nend',
  },
});
