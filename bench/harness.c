/* Around each scanner in C.
 *
 * `scanner time LIST` scans each file that LIST names by itself. It prints the nanoseconds of the best of three passes
 * over them all (after one that touches the memory), and for each file its number of tokens and a hash of them.
 * `scanner count FILE` scans once and keeps only the last few tokens, which is the least that any program must do. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

const char *kind_name(uint32_t kind);
/* The text is followed by two zero bytes. Token number n goes to place n & mask. */
size_t scan(char *text, size_t length, uint32_t *kinds, uint32_t *starts, uint32_t *ends, size_t mask);

struct file {
    char *text;
    size_t length;
};

static struct file read_file(const char *path) {
    FILE *stream = fopen(path, "rb");
    if (!stream || fseek(stream, 0, SEEK_END)) exit(2);
    struct file file = {NULL, ftell(stream)};
    file.text = calloc(file.length + 2, 1);
    rewind(stream);
    if (fread(file.text, 1, file.length, stream) != file.length) exit(2);
    fclose(stream);
    return file;
}

static long long now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static uint64_t mix(uint64_t hash, uint32_t value) { return (hash ^ value) * 0x100000001b3; }

static int count_tokens(struct file file) {
    uint32_t kinds[16], starts[16], ends[16];
    return printf("%zu\n", scan(file.text, file.length, kinds, starts, ends, 15)) < 0;
}

static int time_files(struct file list) {
    struct file *files = malloc(list.length * sizeof *files);
    size_t file_count = 0, longest = 0;
    for (char *path = strtok(list.text, "\n"); path; path = strtok(NULL, "\n")) {
        files[file_count] = read_file(path);
        if (files[file_count].length > longest) longest = files[file_count].length;
        file_count++;
    }
    uint32_t *kinds = malloc(4 * longest + 64), *starts = malloc(4 * longest + 64), *ends = malloc(4 * longest + 64);

    long long best = INT64_MAX;
    for (int pass = 0; pass < 4; pass++) {
        long long start = now();
        for (size_t n = 0; n < file_count; n++) scan(files[n].text, files[n].length, kinds, starts, ends, SIZE_MAX);
        long long time = now() - start;
        if (pass > 0 && time < best) best = time;
    }
    printf("%lld\n", best);
    for (size_t n = 0; n < file_count; n++) {
        size_t count = scan(files[n].text, files[n].length, kinds, starts, ends, SIZE_MAX);
        uint64_t hash = 0;
        for (size_t token = 0; token < count; token++) {
            for (const char *letter = kind_name(kinds[token]); *letter; letter++) hash = mix(hash, *letter);
            hash = mix(mix(hash, starts[token]), ends[token]);
        }
        printf("%zu %llu\n", count, (unsigned long long) hash);
    }
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    return (strcmp(argv[1], "count") ? time_files : count_tokens)(read_file(argv[2]));
}
