/* What `harness.c` needs, for the C of `scanner emit`. That is compiled by itself, as its first lines say. */
#include <stdint.h>

#define OWN_INTERFACE_ONLY
#include SCANNER

const char *kind_name(uint32_t kind) { return own_kind_name((own_kind) kind); }

size_t scan(char *text, size_t length, uint32_t *kinds, uint32_t *starts, uint32_t *ends, size_t mask) {
    own scanner;
    size_t n = 0;
    own_init(&scanner, text, length);
#ifdef BY_SPANS
    own_span spans[256];
    for (size_t count; (count = own_spans(&scanner, spans, 256)) > 0;) {
        for (const own_span *span = spans; span < spans + count; span++, n++) {
            kinds[n & mask] = span->kind;
            starts[n & mask] = span->start;
            ends[n & mask] = span->end;
        }
    }
#else
    for (own_token token; own_next(&scanner, &token); n++) {
        kinds[n & mask] = token.kind;
        starts[n & mask] = token.text - text;
        ends[n & mask] = token.text - text + token.length;
    }
#endif
    own_free(&scanner);
    return n;
}
