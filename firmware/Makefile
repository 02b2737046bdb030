# Builds the reference firmware in the folder OUT, which must hold an exported wavedrive_config.h.
OUT ?= build
# The target position of the Cortex-M4 build, in rad or m. The host build reads its target from the command line.
TARGET ?= 0.00016

FLAGS = -std=c99 -O2 -Wall -Wextra -Werror -pedantic -I"$(OUT)"
SOURCES = firmware.c protocol.c servo.c

.PHONY: host m4

host:
	$(CC) $(FLAGS) $(SOURCES) board_posix.c -o "$(OUT)/servo"

m4:
	arm-none-eabi-gcc $(FLAGS) -mcpu=cortex-m4 -mthumb -ffreestanding -nostdlib -DTARGET=$(TARGET) -T mps2.ld \
		$(SOURCES) board_mps2.c -lgcc -o "$(OUT)/servo.elf"
