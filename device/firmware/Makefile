# Builds the sketch for an Arduino Uno or Nano with Debian's gcc-avr, avr-libc and arduino-core-avr.
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
BUILD ?= ../../bin/firmware
PORT ?= /dev/ttyUSB0
# A Nano with the old bootloader takes 57600.
UPLOAD_BAUD ?= 115200

CORE := $(ARDUINO)/cores/arduino
SPI := $(ARDUINO)/libraries/SPI/src
PARTS := main.cpp abi.cpp hooks.c wiring.c wiring_digital.c HardwareSerial.cpp HardwareSerial0.cpp Print.cpp SPI.cpp
FLAGS := -mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10807 -DARDUINO_ARCH_AVR -Os -ffunction-sections -fdata-sections \
	-I$(CORE) -I$(ARDUINO)/variants/standard -I$(SPI)
CXX_FLAGS := $(FLAGS) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics
VPATH := $(CORE) $(SPI) ads1292r

.PHONY: upload clean

$(BUILD)/ads1292r.hex: $(BUILD)/ads1292r.elf
	avr-objcopy -O ihex -R .eeprom $< $@
	avr-size $<

$(BUILD)/ads1292r.elf: $(BUILD)/ads1292r.ino.o $(PARTS:%=$(BUILD)/%.o)
	avr-gcc -mmcu=atmega328p -Os -Wl,--gc-sections -o $@ $^ -lm

$(BUILD)/%.ino.o: %.ino | $(BUILD)
	avr-g++ $(CXX_FLAGS) -Wall -Wextra -Werror -x c++ -c $< -o $@

$(BUILD)/%.cpp.o: %.cpp | $(BUILD)
	avr-g++ $(CXX_FLAGS) -c $< -o $@

$(BUILD)/%.c.o: %.c | $(BUILD)
	avr-gcc $(FLAGS) -std=gnu11 -c $< -o $@

$(BUILD):
	mkdir -p $@

upload: $(BUILD)/ads1292r.hex
	avrdude -p atmega328p -c arduino -P $(PORT) -b $(UPLOAD_BAUD) -U flash:w:$<:i

clean:
	rm -rf $(BUILD)
