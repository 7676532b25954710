// ECG Lens sketch for an ADS1292R on an Arduino Uno or Nano.
//
// SAFETY: while electrodes are on a person, run everything on batteries or
// behind an isolated link. This sketch compiles, but HAS NOT BEEN TRIED ON
// HARDWARE. The wiring is in README.md, one folder up.
//
// It sends 125 unfiltered samples a second at 57600 baud, each in a numbered
// frame, so that the computer can tell when one is lost:
//
//   0A FA 08 00 02 | number, 32 bits | ECG, 32 bits | 00 0B     (low byte first)
//
// One millivolt is 41596 counts. Registers and timing follow Texas
// Instruments' data sheet SBAS502.

#include <Arduino.h>
#include <SPI.h>

const uint8_t PIN_RESET = 4;  // PWDN/RESET
const uint8_t PIN_START = 5;
const uint8_t PIN_READY = 6;  // DRDY, low when a sample waits
const uint8_t PIN_SELECT = 7;

const uint32_t BAUD = 57600;
const uint32_t STALL_MS = 500;  // without a sample, after which the chip is set up again

enum Command : uint8_t { RDATAC = 0x10, SDATAC = 0x11, RREG = 0x20, WREG = 0x40 };

enum Register : uint8_t { ID, CONFIG1, CONFIG2, LOFF, CH1SET, CH2SET, RLD_SENS, LOFF_SENS, LOFF_STAT, RESP1, RESP2 };

const struct {
  Register address;
  uint8_t value;
} SETTINGS[] = {
    {CONFIG1, 0x00},    // continuous conversion, 125 samples a second
    {CONFIG2, 0xA0},    // internal 2.42 V reference on; lead-off comparators and test signal off
    {LOFF, 0x10},       // as after reset
    {CH1SET, 0x81},     // the respiration channel: powered down, inputs shorted
    {CH2SET, 0x60},     // the ECG channel: gain 12, electrode inputs
    {RLD_SENS, 0x2C},   // right-leg drive on, fed from both inputs of channel 2
    {LOFF_SENS, 0x00},  // no lead-off current through the electrodes
    {RESP1, 0x02},      // no respiration current through them either
    {RESP2, 0x07},      // right-leg reference made inside; bit 2, idle here, must be 1 on an ADS1292
};

// Register access allows a clock of at most twice the chip's 512 kHz.
const SPISettings BUS(500000, MSBFIRST, SPI_MODE1);
// The chip needs four of its own clock periods to decode a byte, and before it is deselected.
const unsigned DECODE_US = 10;

bool running = false;
uint32_t frameNumber = 0;
uint32_t lastSampleMs = 0;

// Sends the bytes, and replaces each with the chip's answer.
void exchange(uint8_t *bytes, uint8_t count) {
  SPI.beginTransaction(BUS);
  digitalWrite(PIN_SELECT, LOW);
  for (uint8_t i = 0; i < count; i++) {
    bytes[i] = SPI.transfer(bytes[i]);
    delayMicroseconds(DECODE_US);
  }
  digitalWrite(PIN_SELECT, HIGH);
  SPI.endTransaction();
}

void sendCommand(Command command) {
  uint8_t bytes[] = {command};
  exchange(bytes, sizeof bytes);
}

uint8_t accessRegister(Command command, Register address, uint8_t value) {
  uint8_t bytes[] = {uint8_t(command | address), 0 /* one register */, value};
  exchange(bytes, sizeof bytes);
  return bytes[2];
}

// Resets and sets up the chip, and reports whether it answered.
bool startChip() {
  digitalWrite(PIN_START, LOW);
  digitalWrite(PIN_RESET, HIGH);
  delay(1000);  // the power-on reset
  digitalWrite(PIN_RESET, LOW);
  delayMicroseconds(100);  // long enough to reset, too short to power down
  digitalWrite(PIN_RESET, HIGH);
  delay(10);

  sendCommand(SDATAC);  // the chip wakes in a mode that ignores register commands
  const uint8_t id = accessRegister(RREG, ID, 0);
  if (id != 0x73 && id != 0x53) {  // ADS1292R, ADS1292
    return false;
  }
  for (const auto &setting : SETTINGS) {
    accessRegister(WREG, setting.address, setting.value);
    if (accessRegister(RREG, setting.address, 0) != setting.value) {
      return false;
    }
  }
  delay(200);  // the reference settles
  sendCommand(RDATAC);
  digitalWrite(PIN_START, HIGH);
  return true;
}

void sendWord(uint32_t value) {
  for (uint8_t shift = 0; shift < 32; shift += 8) {
    Serial.write(uint8_t(value >> shift));
  }
}

void forwardSample() {
  uint8_t bytes[9] = {};  // status, channel 1 and channel 2: 24 bits each, high byte first
  exchange(bytes, sizeof bytes);
  const uint32_t number = frameNumber++;
  if ((bytes[0] & 0xF0) != 0xC0) {
    return;  // every status begins 1100, so this reading is damaged; its number is skipped
  }
  const int32_t ecg = int32_t(int8_t(bytes[6])) * 65536 + (uint16_t(bytes[7]) << 8 | bytes[8]);

  const uint8_t head[] = {0x0A, 0xFA, 8, 0, 0x02}, tail[] = {0x00, 0x0B};
  Serial.write(head, sizeof head);
  sendWord(number);
  sendWord(ecg);
  Serial.write(tail, sizeof tail);
  lastSampleMs = millis();
}

void setup() {
  Serial.begin(BAUD);
  pinMode(PIN_READY, INPUT);
  pinMode(PIN_RESET, OUTPUT);
  pinMode(PIN_START, OUTPUT);
  digitalWrite(PIN_SELECT, HIGH);
  pinMode(PIN_SELECT, OUTPUT);
  SPI.begin();
}

void loop() {
  if (!running) {
    running = startChip();
    lastSampleMs = millis();
    if (!running) {
      Serial.println(F("No ADS1292R answers: check its wiring and power"));
    }
    return;
  }
  if (digitalRead(PIN_READY) == LOW) {
    forwardSample();
  }
  running = millis() - lastSampleMs < STALL_MS;
}
