import { ruleCases } from '../cases';

ruleCases('syntax', {
  valid: {
    'a known rule in an ignore comment': '// @lcd ignore busy-wait, off-screen\nprint "A"',
  },
  invalid: {
    'a mistyped statement': { text: '«prnt» "A"', fixed: 'print "A"', safe: false },
    'an unknown rule in an ignore comment': {
      text: 'print "A" // @lcd ignore «busy-wiat»',
      message: /Unknown rule "busy-wiat". Did you mean "busy-wait"/,
      fixed: 'print "A" // @lcd ignore busy-wait',
    },
  },
});
