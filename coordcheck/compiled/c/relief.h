/* The gain that contours give over the satellite's view, in dB under the peak. `geo/footprints/` cuts the view into
 * faces.
 *
 * Within a face it is the mean of the levels that bound it, weighted by inverse distance. The mean is taken of
 * √(dB down), which a parabolic main lobe makes a straight line. A mean in dB would cut the top off every lobe, by
 * 0.75 dB inside a −3 dB ring. On any bounding line the gain is that line's level. */
#pragma once

#include "segments.h"

#define TOUCHING_DEG 1e-12
#define RELIEF_ROUNDING 1e-9
SHARE(TOUCHING_DEG);

typedef struct {
    const List *lines;       /* The `Segments` of each filed level, in ascending order. */
    const double *levels_db; /* Theirs, and then the far one if there is one. */
    Count count;
    /* The far level is reached at this distance from the lines at or above `far_from_db`: a summit, or the floor. */
    double far_reach_deg, far_from_db;
    Span span_db;
    struct {
        Count row;
        double root;
    } ascending[];
} Blend;

EXPORT Blend *cc_blend(const List *lines, Count count, const double *levels_db, double reach_deg, double from_db) {
    Blend *blend = malloc(sizeof(Blend) + count * sizeof(blend->ascending[0]));
    if (!blend) return NULL;
    *blend = (Blend){lines, levels_db, count, reach_deg, from_db, {0, 0}};
    for (Count row = 0; row < count; row++) {
        Count n = row;
        for (; n > 0 && levels_db[blend->ascending[n - 1].row] > levels_db[row]; n--)
            blend->ascending[n] = blend->ascending[n - 1];
        blend->ascending[n].row = row;
        blend->ascending[n].root = sqrt(-levels_db[row]);
    }
    blend->span_db = (Span){levels_db[blend->ascending[0].row], levels_db[blend->ascending[count - 1].row]};
    return blend;
}

static inline bool has_far_level(const Blend *blend) { return blend->count > blend->lines->count; }

/* How far a point is from each level. The distance to the far one turns negative once it is reached. */
static void blend_distances(const Blend *blend, Point point, double *distances_deg) {
    double from_deg = INFINITY;
    for (Count row = 0; row < blend->lines->count; row++) {
        distances_deg[row] = distance_to(blend->lines->items[row], point);
        if (blend->levels_db[row] >= blend->far_from_db) from_deg = smaller(from_deg, distances_deg[row]);
    }
    if (has_far_level(blend)) distances_deg[blend->count - 1] = blend->far_reach_deg - from_deg;
}

static inline double weight_at(double distance_deg) { return 1 / larger(distance_deg, TOUCHING_DEG); }

static double blend_gain(const Blend *blend, Point point) {
    if (blend->count == 1) return blend->levels_db[0];
    double distances_deg[blend->count], sum = 0, weights = 0, nearest_line_deg = INFINITY;
    blend_distances(blend, point, distances_deg);
    for (Count n = 0; n < blend->count; n++) {
        Count row = blend->ascending[n].row;
        sum += blend->ascending[n].root * weight_at(distances_deg[row]);
        weights += weight_at(distances_deg[row]);
        if (row < blend->lines->count) nearest_line_deg = smaller(nearest_line_deg, distances_deg[row]);
    }
    if (has_far_level(blend) && distances_deg[blend->count - 1] <= 0 && nearest_line_deg > TOUCHING_DEG)
        return blend->levels_db[blend->count - 1];
    return -squared(sum / weights);
}

/* The extreme means, as the levels below some split move by `step_deg` and those above it move the other way. */
static Span split_means(const Blend *blend, const double *distances_deg, double step_deg) {
    Count count = blend->count;
    double upper_sums[count + 1], upper_weights[count + 1], sum = 0, weights = 0;
    upper_sums[count] = upper_weights[count] = 0;
    for (Count n = count - 1; n > 0; n--) {
        double weight = weight_at(distances_deg[blend->ascending[n].row] - step_deg);
        upper_sums[n] = upper_sums[n + 1] + blend->ascending[n].root * weight;
        upper_weights[n] = upper_weights[n + 1] + weight;
    }
    Span means_db = {INFINITY, -INFINITY};
    for (Count n = 0; n < count - 1; n++) {
        double weight = weight_at(distances_deg[blend->ascending[n].row] + step_deg);
        sum += blend->ascending[n].root * weight;
        weights += weight;
        double mean_db = -squared((sum + upper_sums[n + 1]) / (weights + upper_weights[n + 1]));
        means_db = (Span){smaller(means_db.least, mean_db), larger(means_db.most, mean_db)};
    }
    return means_db;
}

/* The gains of the face within a radius of a point, which itself may lie outside it.
 *
 * No distance changes by more than the radius. The mean is greatest with the levels above it at their nearest and the
 * rest at their furthest, and least the other way about, so some split of the levels gives each. */
static Span blend_bounds(const Blend *blend, Point point, double radius_deg) {
    if (blend->count == 1) return blend->span_db;
    double distances_deg[blend->count];
    blend_distances(blend, point, distances_deg);
    Span gain_db = {split_means(blend, distances_deg, -radius_deg).least,
                    split_means(blend, distances_deg, radius_deg).most};
    if (has_far_level(blend) && distances_deg[blend->count - 1] <= radius_deg) {
        double far_db = blend->levels_db[blend->count - 1];
        gain_db = (Span){smaller(gain_db.least, far_db), larger(gain_db.most, far_db)};
    }
    return gain_db;
}

/* The faces, from the highest terrace down. Together they cover the Earth's disc. */
typedef struct {
    const List *edges, *blends;
    const double *terrace_db;
} Relief;

EXPORT Relief *cc_relief(const List *edges, const List *blends, const double *terrace_db) {
    return copy_of(&(Relief){edges, blends, terrace_db}, sizeof(Relief));
}

static Count face_at(const Relief *relief, Point point) {
    for (Count face = 0; face < relief->edges->count; face++) {
        const Segments *edge = relief->edges->items[face];
        if (encloses(edge, point) || nearest_within(edge, point, TOUCHING_DEG, NULL).segment) return face;
    }
    /* Rounding may leave a point just outside every face. */
    Count nearest = 0;
    double least_deg = INFINITY;
    for (Count face = 0; face < relief->edges->count; face++) {
        double distance_deg = distance_to(relief->edges->items[face], point);
        if (distance_deg < least_deg) nearest = face, least_deg = distance_deg;
    }
    return nearest;
}

static double relief_gain(const Relief *relief, Point point) {
    Count face = face_at(relief, point);
    return clipped(blend_gain(relief->blends->items[face], point), relief->terrace_db[face], 0);
}

static Span relief_bounds(const Relief *relief, Point point, double radius_deg) {
    radius_deg += RELIEF_ROUNDING;
    Count own = face_at(relief, point);
    Span gain_db = blend_bounds(relief->blends->items[own], point, radius_deg);
    bool stays_in_face = !nearest_within(relief->edges->items[own], point, radius_deg, NULL).segment;
    for (Count face = 0; face < relief->edges->count && !stays_in_face; face++) {
        const Blend *blend = relief->blends->items[face];
        if (face == own || (gain_db.least <= blend->span_db.least && blend->span_db.most <= gain_db.most)) continue;
        if (!nearest_within(relief->edges->items[face], point, radius_deg, NULL).segment) continue;
        Span here_db = blend_bounds(blend, point, radius_deg);
        gain_db = (Span){smaller(gain_db.least, here_db.least), larger(gain_db.most, here_db.most)};
    }
    return (Span){gain_db.least - RELIEF_ROUNDING, smaller(gain_db.most + RELIEF_ROUNDING, 0)};
}

KERNEL(blend_distances) { blend_distances(subject, (Point){in[0], in[1]}, out); }
KERNEL(relief_gain) { out[0] = relief_gain(subject, (Point){in[0], in[1]}); }
