/* The C/I cases that another is sure to be worse than. `interference/c_i/leading.py` is the other side. */
#pragma once

#include "joins.h"
#include "numbers.h"

/* Gives the rows that are left in `kept`, and their number. Each row is held against the two of its set that are lowest
   in either form. It goes if one of them is under it in both forms by `slack_db`, or down at `floor_db`. With no slack,
   those two would outdo themselves, so they stay. */
EXPORT Count cc_not_outdone(Count rows, const double *one_db, const double *other_db, const Count *member, Count sets,
                            double slack_db, double floor_db, Count *kept) {
    Count *lowest = malloc((2 * sets + 1) * sizeof(Count)), count = 0;
    if (!lowest) return NO_MEMORY;
    for (Count at = 0; at < 2 * sets; at++) lowest[at] = rows;
    for (Count row = 0; row < rows; row++) {
        if (member[row] < 0 || member[row] >= sets || isnan(one_db[row]) || isnan(other_db[row])) {
            free(lowest);
            return OUT_OF_RANGE;
        }
        Count *rivals = lowest + 2 * member[row];
        if (rivals[0] == rows || one_db[row] < one_db[rivals[0]]) rivals[0] = row;
        if (rivals[1] == rows || other_db[row] < other_db[rivals[1]]) rivals[1] = row;
    }
    for (Count row = 0; row < rows; row++) {
        const Count *rivals = lowest + 2 * member[row];
        double one_most_db = larger(one_db[row] - slack_db, floor_db);
        double other_most_db = larger(other_db[row] - slack_db, floor_db);
        bool is_outdone = false;
        for (int each = 0; each < 2; each++)
            is_outdone |= one_db[rivals[each]] <= one_most_db && other_db[rivals[each]] <= other_most_db;
        if (!is_outdone || (slack_db == 0 && (row == rivals[0] || row == rivals[1]))) kept[count++] = row;
    }
    free(lowest);
    return count;
}
