/* A level against an angle, as a chain of arcs that are each monotonic. `radio/antennas/curves.py` makes the chains. */
#pragma once

#include "numbers.h"

/* Stands for 0° under a logarithm. */
#define AXIS_DEG 1e-30

/* G = level − slope·log φ − tilt·φ − curvature·φ², with at most one of the three terms. */
typedef struct {
    double level_dbi, slope_db, tilt_db_deg, curvature_db_deg2;
} Law;

typedef struct {
    double start_deg;
    Law law;
    Span at_start_dbi; /* On either side of the join with the arc before. */
    double later_dbi;  /* The highest gain at its own end, or on any later arc. */
} Arc;

typedef struct {
    double peak_dbi;
    Count count;
    Arc arcs[];
} Curve;

static inline double law_at(Law law, double angle_deg) {
    double gain_dbi = law.level_dbi - angle_deg * (law.tilt_db_deg + law.curvature_db_deg2 * angle_deg);
    return law.slope_db ? gain_dbi - law.slope_db * log10(larger(angle_deg, AXIS_DEG)) : gain_dbi;
}

static inline bool never_rises(Law law) { return law.slope_db + law.tilt_db_deg + law.curvature_db_deg2 >= 0; }

/* The last arc that starts at or before an angle. */
static inline Count arc_at(const Curve *curve, double angle_deg) {
    Count low = 0, high = curve->count - 1;
    while (low < high) {
        Count middle = (low + high + 1) / 2;
        if (curve->arcs[middle].start_deg <= angle_deg)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* Rounding can lift an arc a hair over the peak where it meets it. */
static inline double gain_on(const Curve *curve, Count arc, double angle_deg) {
    return smaller(law_at(curve->arcs[arc].law, larger(angle_deg, AXIS_DEG)), curve->peak_dbi);
}

static inline double curve_gain(const Curve *curve, double angle_deg) {
    return gain_on(curve, arc_at(curve, angle_deg), angle_deg);
}

/* The highest gain at an angle or any larger one. */
static inline double curve_envelope(const Curve *curve, double angle_deg) {
    Count arc = arc_at(curve, angle_deg);
    return larger(gain_on(curve, arc, angle_deg), curve->arcs[arc].later_dbi);
}

/* The lowest and the highest gain between two angles, both included. Each is at one of them, or at a join. */
static inline Span curve_bounds(const Curve *curve, Span angle_deg) {
    double low_deg = smaller(angle_deg.least, angle_deg.most), high_deg = larger(angle_deg.least, angle_deg.most);
    Count first = arc_at(curve, low_deg), last = arc_at(curve, high_deg);
    double near = gain_on(curve, first, low_deg), far = gain_on(curve, last, high_deg);
    Span gain_dbi = {smaller(near, far), larger(near, far)};
    for (Count arc = first + 1; arc <= last; arc++) {
        gain_dbi.least = smaller(gain_dbi.least, curve->arcs[arc].at_start_dbi.least);
        gain_dbi.most = larger(gain_dbi.most, curve->arcs[arc].at_start_dbi.most);
    }
    return gain_dbi;
}

/* Each row is the start of an arc, and the four terms of its law. */
EXPORT Curve *cc_curve(double peak_dbi, Count count, const double (*rows)[5]) {
    Curve *curve = calloc(1, sizeof(Curve) + count * sizeof(Arc));
    if (!curve) return NULL;
    curve->peak_dbi = peak_dbi;
    curve->count = count;
    for (Count n = 0; n < count; n++) {
        curve->arcs[n].start_deg = rows[n][0];
        curve->arcs[n].law = (Law){rows[n][1], rows[n][2], rows[n][3], rows[n][4]};
    }
    double later_dbi = gain_on(curve, count - 1, 180);
    for (Count n = count - 1; n > 0; n--) {
        Arc *arc = &curve->arcs[n];
        double before = gain_on(curve, n - 1, arc->start_deg), after = gain_on(curve, n, arc->start_deg);
        arc->at_start_dbi = (Span){smaller(before, after), larger(before, after)};
        arc->later_dbi = later_dbi;
        later_dbi = larger(later_dbi, arc->at_start_dbi.most);
    }
    curve->arcs[0].later_dbi = later_dbi;
    return curve;
}

EXPORT double cc_law_at(double level, double slope, double tilt, double curvature, double angle_deg) {
    return law_at((Law){level, slope, tilt, curvature}, angle_deg);
}

KERNEL(curve_gain) { out[0] = curve_gain(subject, in[0]); }
KERNEL(curve_envelope) { out[0] = curve_envelope(subject, in[0]); }

KERNEL(curve_bounds) {
    Span gain_dbi = curve_bounds(subject, (Span){clipped(in[0], 0, 180), clipped(in[1], 0, 180)});
    out[0] = gain_dbi.least, out[1] = gain_dbi.most;
}

/* Of one curve of a list, by its index. A null one gives 0 dBi. */
KERNEL(envelope_among) {
    const Curve *curve = ((const List *)subject)->items[(Count)in[0]];
    out[0] = curve ? curve_envelope(curve, in[1]) : 0;
}
