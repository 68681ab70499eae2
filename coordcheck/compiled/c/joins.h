/* Joins and groupings on arrays of indices. `radio/indexing.py` is the other side. */
#pragma once

#include <stdint.h>

#include "numbers.h"

enum { NO_MEMORY = -1, OUT_OF_RANGE = -2 };

/* Runs of indices laid end to end. `laid` gets `total` numbers of runs, and then as many indices. */
EXPORT int cc_expand(Count runs, const Count *starts, const Count *counts, Count total, Count *laid) {
    Count at = 0;
    for (Count run = 0; run < runs; run++) {
        if (counts[run] < 0 || counts[run] > total - at) return OUT_OF_RANGE;
        for (Count step = 0; step < counts[run]; step++, at++) {
            laid[at] = run;
            laid[total + at] = starts[run] + step;
        }
    }
    return 0;
}

/* Up to here, a table of all possible codes is quicker than a sort. */
static Count most_codes(Count rows) { return 16 * rows + 4096; }

static Count numbered_by_table(Count rows, Count *codes, Count size, Count *first) {
    /* It holds the first row of each code, counted from 1, and then the code's number. */
    Count *table = calloc(size, sizeof(Count)), count = 0;
    if (!table) return NO_MEMORY;
    for (Count row = rows; row > 0; row--) table[codes[row - 1]] = row;
    for (Count code = 0; code < size; code++) {
        if (!table[code]) continue;
        first[count] = table[code] - 1;
        table[code] = count++;
    }
    for (Count row = 0; row < rows; row++) codes[row] = table[codes[row]];
    free(table);
    return count;
}

typedef struct {
    Count code, row;
} CodedRow;

static int by_code_and_row(const void *first, const void *second) {
    const CodedRow *a = first, *b = second;
    return a->code != b->code ? (a->code > b->code) - (a->code < b->code) : (a->row > b->row) - (a->row < b->row);
}

static Count numbered_by_sorting(Count rows, Count *codes, Count *first) {
    CodedRow *sorted = malloc(rows * sizeof(CodedRow));
    if (!sorted) return NO_MEMORY;
    for (Count row = 0; row < rows; row++) sorted[row] = (CodedRow){codes[row], row};
    qsort(sorted, rows, sizeof(CodedRow), by_code_and_row);
    Count count = 0;
    for (Count at = 0; at < rows; at++) {
        if (at == 0 || sorted[at].code != sorted[at - 1].code) first[count++] = sorted[at].row;
        codes[sorted[at].row] = count - 1;
    }
    free(sorted);
    return count;
}

/* Replaces codes under `size` by their ranks, and gives how many differ. `first` gets the first row of each. */
static Count numbered(Count rows, Count *codes, Count size, Count *first) {
    return size <= most_codes(rows) ? numbered_by_table(rows, codes, size, first)
                                    : numbered_by_sorting(rows, codes, first);
}

/* Counts a column from its least value, and gives a number that is above all of it. */
static Count from_zero(Count rows, Count *column) {
    Count least = column[0], most = column[0];
    for (Count row = 1; row < rows; row++) {
        least = column[row] < least ? column[row] : least;
        most = column[row] > most ? column[row] : most;
    }
    if (least < -1 || most > PTRDIFF_MAX - 2) return OUT_OF_RANGE;
    for (Count row = 0; row < rows; row++) column[row] -= least;
    return most - least + 1;
}

/* The number of distinct rows in some columns, which lie end to end in `table` and are used up.
   The first column gets each row's rank among them, and `first` the first row of each rank. */
EXPORT Count cc_distinct(Count columns, Count rows, Count *table, Count *first) {
    if (rows == 0) return 0;
    Count *codes = table, size = from_zero(rows, codes);
    for (Count *digits = table + rows; size > 0 && digits < table + columns * rows; digits += rows) {
        Count width = from_zero(rows, digits);
        if (width < 0) return width;
        if (width > most_codes(rows) / size && (size = numbered(rows, codes, size, first)) < 0) return size;
        if (width > PTRDIFF_MAX / size && (width = numbered(rows, digits, width, first)) < 0) return width;
        if (width > PTRDIFF_MAX / size) return OUT_OF_RANGE;
        for (Count row = 0; row < rows; row++) codes[row] = codes[row] * width + digits[row];
        size *= width;
    }
    return size > 0 ? numbered(rows, codes, size, first) : size;
}

/* Of some chosen rows, the one with the highest value in each of `sets`, or `rows` where a set has none.
   The earliest wins a tie. NaN is refused, since passing it over could hide the worst case. */
EXPORT int cc_leaders(Count count, const Count *chosen, Count rows, const double *values, const Count *member,
                      Count sets, Count *leader) {
    for (Count set = 0; set < sets; set++) leader[set] = rows;
    for (Count at = 0; at < count; at++) {
        Count row = chosen[at];
        if (row < 0 || row >= rows || member[row] < 0 || member[row] >= sets) return OUT_OF_RANGE;
        if (isnan(values[row])) return OUT_OF_RANGE;
        Count *held = &leader[member[row]];
        if (*held == rows || values[row] > values[*held]) *held = row;
    }
    return 0;
}

/* Lowers row `rows[n]` of `least` to row n of `values`, for each n. */
EXPORT int cc_lower_rows(Count count, Count columns, const Count *rows, const double *values, Count least_rows,
                         double *least) {
    for (Count n = 0; n < count; n++) {
        if (rows[n] < 0 || rows[n] >= least_rows) return OUT_OF_RANGE;
        double *row = least + rows[n] * columns;
        for (Count column = 0; column < columns; column++)
            row[column] = smaller(row[column], values[n * columns + column]);
    }
    return 0;
}
