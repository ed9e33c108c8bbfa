import { ruleCases } from '../cases';

ruleCases('limit', {
  valid: {
    'a long repeat': 'repeat 10000\nwait 1ms\nend',
  },
  invalid: {
    'a run of more than a day': { text: 'repeat 100\n«wait 1000s»\nend', message: /one simulated day/ },
  },
});
