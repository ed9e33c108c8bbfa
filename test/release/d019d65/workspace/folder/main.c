void lcd_cmd(int);
int main(void) { lcd_cmd(0x38); lcd_cmd(0x0C); lcd_cmd(0xA8); lcd_data(65); }
