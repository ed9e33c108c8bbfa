// @lcd module=20x2
// @lcd pins rs=P3_0 e=P3_1 rw=P3_2 data=P1
// @lcd delay Pause=8ms
#include <reg51.h>
void Pause(int units);

void put(char rs, char byte) {
  P3 = rs;
  P1 = byte;
  P3 = rs | 2;
  P3 = rs;
  Pause(1);
}

void main(void) {
  P3 = 0;
  Pause(6);
  put(0, 0x38);
  put(0, 0x0C);
  put(0, 0x01);
  put(1, 'O');
  put(1, 'K');
  while (1);
}
