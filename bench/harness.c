/* Around each flex and re2c scanner. `scanner FILE` prints the nanoseconds of the best of three scans (after one that
 * touches the memory), the number of tokens, and a hash of their kinds and spans. With a second argument it scans once
 * and stores nothing more than a few tokens, which is the least that any program built on the scanner must do. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

extern const char *const kind_names[];
/* The text is followed by two zero bytes. Token number n goes to place n & mask. */
size_t scan(char *text, size_t length, uint32_t *kinds, uint32_t *starts, uint32_t *ends, size_t mask);

static long long now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static uint64_t mix(uint64_t hash, uint32_t value) { return (hash ^ value) * 0x100000001b3; }

int main(int argc, char **argv) {
    FILE *file = fopen(argv[1], "rb");
    if (!file || fseek(file, 0, SEEK_END)) return 2;
    size_t length = ftell(file), count = 0;
    char *text = calloc(length + 2, 1);
    rewind(file);
    if (fread(text, 1, length, file) != length) return 2;
    uint32_t *kinds = malloc(4 * length + 64), *starts = malloc(4 * length + 64), *ends = malloc(4 * length + 64);
    if (argc > 2) return scan(text, length, kinds, starts, ends, 15) == 0;

    long long best = INT64_MAX;
    for (int round = 0; round < 4; round++) {
        long long start = now();
        count = scan(text, length, kinds, starts, ends, SIZE_MAX);
        long long time = now() - start;
        if (round > 0 && time < best) best = time;
    }
    uint64_t hash = 0;
    for (size_t token = 0; token < count; token++) {
        for (const char *letter = kind_names[kinds[token]]; *letter; letter++) hash = mix(hash, *letter);
        hash = mix(mix(hash, starts[token]), ends[token]);
    }
    printf("%lld %zu %llu\n", best, count, (unsigned long long) hash);
}
