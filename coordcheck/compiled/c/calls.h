/* What Python calls: the names that start with cc_. `library.py` is the other side. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

/* Lets Python read a constant. */
#define SHARE(name) EXPORT const double cc_##name = name

/* A function of a few numbers, and perhaps of an object, that Python applies to whole arrays. */
#define KERNEL(name) EXPORT void cc_##name(const void *subject, const double *in, double *out)
typedef void Kernel(const void *subject, const double *in, double *out);

typedef ptrdiff_t Count;

/* `table` has a row for each input, and the outputs are written over its first rows. */
EXPORT void cc_each(Kernel *kernel, const void *subject, Count columns, int inputs, int outputs, double *table) {
    double in[inputs + 1], out[outputs];
    for (Count column = 0; column < columns; column++) {
        bool is_number = true;
        for (int row = 0; row < inputs; row++) {
            in[row] = table[row * columns + column];
            is_number &= !isnan(in[row]);
        }
        if (is_number) kernel(subject, in, out);
        for (int row = 0; row < outputs; row++) table[row * columns + column] = is_number ? out[row] : NAN;
    }
}

/* Each object is one block, unless it has a function of its own to free it. A constructor gives NULL without memory. */
EXPORT void cc_free(void *object) { free(object); }

static void *copy_of(const void *object, size_t size) {
    void *copy = malloc(size);
    return copy ? memcpy(copy, object, size) : NULL;
}

typedef struct {
    Count count;
    const void *items[];
} List;

EXPORT List *cc_list(Count count, const void *const *items) {
    List *list = malloc(sizeof(List) + count * sizeof(void *));
    if (!list) return NULL;
    list->count = count;
    for (Count n = 0; n < count; n++) list->items[n] = items[n];
    return list;
}
