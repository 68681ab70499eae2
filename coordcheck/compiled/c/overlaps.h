/* The bands of two networks that share spectrum. `interference/overlap.py` is the other side. */
#pragma once

#include "joins.h"

/* One network's bands, by rising lower edge, as a sweep up the spectrum meets them. */
typedef struct {
    Count count;
    const Count *group;
    const double *low, *high;
    /* Those from `first` up to `next` start at the sweep's edge. */
    Count first, next;
    /* Those that have started, in order. Some may have ended. */
    Count *open, opened;
} SweptBands;

/* Each table has two rows of `room`. Overlaps past that are only counted. */
typedef struct {
    Count room, count, *groups;
    double *edges;
} FoundOverlaps;

static double next_edge(const SweptBands *bands) {
    return bands->next < bands->count ? bands->low[bands->next] : INFINITY;
}

static void reach_edge(SweptBands *bands, double edge) {
    bands->first = bands->next;
    while (bands->next < bands->count && !(bands->low[bands->next] > edge)) bands->next++;
}

static void open_bands(SweptBands *bands) {
    for (Count band = bands->first; band < bands->next; band++) bands->open[bands->opened++] = band;
}

/* Each band of `outer` that is open at an edge, with each of `inner` that starts there. `row` is that of `outer`. */
static void join_at(double edge, SweptBands *outer, const SweptBands *inner, int row, FoundOverlaps *found) {
    if (inner->first == inner->next) return;
    Count kept = 0, room = found->room, count = found->count;
    for (Count at = 0; at < outer->opened; at++) {
        Count band = outer->open[at];
        if (outer->high[band] <= edge) continue;
        outer->open[kept++] = band;
        for (Count other = inner->first; other < inner->next; other++) {
            if (inner->high[other] <= edge) continue;
            if (count < room) {
                found->groups[row * room + count] = outer->group[band];
                found->groups[(1 - row) * room + count] = inner->group[other];
                found->edges[count] = edge;
                found->edges[room + count] =
                    outer->high[band] < inner->high[other] ? outer->high[band] : inner->high[other];
            }
            count++;
        }
    }
    outer->opened = kept;
    found->count = count;
}

/* The number of overlaps, or some number over `most`. The first `room` of them are written by rising lower edge:
   the two networks' groups to `groups`, and the lower and upper edges to `edges`. */
EXPORT Count cc_overlaps(Count a_count, const Count *a_group, const double *a_low, const double *a_high, Count b_count,
                         const Count *b_group, const double *b_low, const double *b_high, Count most, Count room,
                         Count *groups, double *edges) {
    Count *open = malloc((a_count + b_count + 1) * sizeof(Count));
    if (!open) return NO_MEMORY;
    SweptBands a = {a_count, a_group, a_low, a_high, .open = open};
    SweptBands b = {b_count, b_group, b_low, b_high, .open = open + a_count};
    FoundOverlaps found = {room, 0, groups, edges};
    while ((a.next < a.count || b.next < b.count) && found.count <= most) {
        double edge = fmin(next_edge(&a), next_edge(&b));
        reach_edge(&a, edge);
        reach_edge(&b, edge);
        /* Of two overlapping bands, one starts inside the other. Two that start together are joined once. */
        open_bands(&a);
        join_at(edge, &a, &b, 0, &found);
        join_at(edge, &b, &a, 1, &found);
        open_bands(&b);
    }
    free(open);
    return found.count;
}
