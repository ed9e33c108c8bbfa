import type { Part } from '../../board/part';
import { ADAFRUIT_DEBOUNCE } from './adafruit-debounce';
import { ADAFRUIT_KEYPAD } from './adafruit-keypad';
import { AI_ROTARY_ENCODER } from './ai-rotary-encoder';
import { BOUNCE_2, FIRST_BOUNCE } from './bounce';
import { BUTTON_2 } from './button2';
import { CLICK_ENCODER } from './click-encoder';
import { DFR_KEY } from './dfr-key';
import { EASY_BUTTON } from './easy-button';
import { ENC_BUTTON } from './enc-button';
import { ENCODER } from './encoder';
import { ESP32_ENCODER } from './esp32-encoder';
import { EZ_BUTTON, EZ_BUTTON_CONSTANTS } from './ez-button';
import { FINGERPRINT } from './fingerprint';
import { GYVER_BUTTON } from './gyver-button';
import { GYVER_ENCODER } from './gyver-encoder';
import { I2C_KEYPAD } from './i2c-keypad';
import { IR_REMOTE, IR_REMOTE_CONSTANTS } from './ir-remote';
import { FIRST_JC_BUTTON, JC_BUTTON } from './jc-button';
import { KEYPAD } from './keypad';
import { MFRC522 } from './mfrc522';
import { ONE_BUTTON } from './one-button';
import { ROTARY } from './rotary';
import { ROTARY_ENCODER } from './rotary-encoder';

export const KEYS: readonly Part[] = [
  KEYPAD,
  ADAFRUIT_KEYPAD,
  I2C_KEYPAD,
  DFR_KEY,
  ADAFRUIT_DEBOUNCE,
  JC_BUTTON,
  BOUNCE_2,
  FIRST_BOUNCE,
  ONE_BUTTON,
  EZ_BUTTON,
  EZ_BUTTON_CONSTANTS,
  BUTTON_2,
  EASY_BUTTON,
  GYVER_BUTTON,
  GYVER_ENCODER,
  ENC_BUTTON,
  FIRST_JC_BUTTON,
  ENCODER,
  ROTARY_ENCODER,
  ROTARY,
  ESP32_ENCODER,
  AI_ROTARY_ENCODER,
  CLICK_ENCODER,
  IR_REMOTE,
  IR_REMOTE_CONSTANTS,
  MFRC522,
  FINGERPRINT,
];
