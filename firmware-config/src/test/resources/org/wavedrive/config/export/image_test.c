/* Reads an image with the header's own reader, and compares every value with the header's macro of the same name. */
#include "config.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t image[1 << 16];
static int agreed;

static void require(int condition, const char *what)
{
    if (!condition) {
        printf("failed: %s\n", what);
        exit(1);
    }
}

static void compare(const char *name, uint32_t tag, const double *expected, uint32_t count)
{
    uint32_t length, i;
    const uint8_t *data = wavedrive_image_find(image, tag, &length);
    require(data != NULL && length == 8 * count, name);
    for (i = 0; i < count; i++) {
        require(wavedrive_image_number(data, i) == expected[i], name);
    }
    agreed++;
}

#define NUMBER(name) compare(#name, WAVEDRIVE_TAG_##name, (const double[]){WAVEDRIVE_##name}, 1);
#define LIST(name) compare(#name, WAVEDRIVE_TAG_##name, (const double[])WAVEDRIVE_##name, WAVEDRIVE_##name##_COUNT);

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    size_t size, i;
    uint32_t length;
    const uint8_t *name;

    require(file != NULL, "the image opens");
    size = fread(image, 1, sizeof image, file);
    for (i = 0; i < size; i++) {
        require(!wavedrive_image_is_valid(image, i), "a truncated image is refused");
        image[i] ^= 0x10;
        require(!wavedrive_image_is_valid(image, size), "a damaged image is refused");
        image[i] ^= 0x10;
    }
    require(wavedrive_image_is_valid(image, size), "the image is valid");
    require(wavedrive_image_find(image, 0x12345678, &length) == NULL, "an unknown tag is not found");

#include "checks.inc"

    name = wavedrive_image_find(image, WAVEDRIVE_TAG_NAME, &length);
    require(name != NULL && length == strlen(WAVEDRIVE_NAME) && memcmp(name, WAVEDRIVE_NAME, length) == 0, "the name");
    printf("%d values agree\n%s", agreed, WAVEDRIVE_NAME);
    return 0;
}
