/* The gain of an elliptical beam against u, the off-axis angle over the full 3 dB width in that plane.
 * `radio/antennas/beam_patterns.py` has the curves, in dB under the peak. */
#pragma once

#include "curve.h"

typedef struct {
    const Curve *lobes;
    /* With fast roll-off, `lobes` has the side lobes alone. The main lobe is the first arc of `main_lobe`, and past its
     * 3 dB contour it falls as that of a beam `beamlet_deg` wide would. The gain never passes `limit`. */
    const Curve *main_lobe, *limit;
    double beamlet_deg;
} Pattern;

EXPORT Pattern *cc_pattern(const Curve *lobes, const Curve *main_lobe, const Curve *limit, double beamlet_deg) {
    return copy_of(&(Pattern){lobes, main_lobe, limit, beamlet_deg}, sizeof(Pattern));
}

/* A gain is held at 0 dBi, or at the peak if that is less. */
static inline double held_at_isotropic_dbi(double peak_dbi, double relative_db) {
    return larger(peak_dbi + relative_db, smaller(peak_dbi, 0));
}

/* It rises with both levels, and falls with u and the width. So their bounds give its bounds. */
static inline double fast_roll_off_db(const Pattern *pattern, double u, double width_deg, double lobes_db,
                                      double limit_db) {
    double in_beamlets = u <= 0.5 ? u : 0.5 + (u - 0.5) * width_deg / pattern->beamlet_deg;
    double main_db = arc_at(pattern->main_lobe, in_beamlets) ? -INFINITY : gain_on(pattern->main_lobe, 0, in_beamlets);
    return smaller(larger(main_db, lobes_db), limit_db);
}

typedef double Reading(const Curve *curve, double u);

static inline double read_pattern(const Pattern *pattern, Reading *read, double peak_dbi, double u, double width_deg) {
    double relative_db = read(pattern->lobes, u);
    if (pattern->limit) relative_db = fast_roll_off_db(pattern, u, width_deg, relative_db, read(pattern->limit, u));
    return held_at_isotropic_dbi(peak_dbi, relative_db);
}

static inline double pattern_gain(const Pattern *pattern, double peak_dbi, double u, double width_deg) {
    return read_pattern(pattern, curve_gain, peak_dbi, u, width_deg);
}

/* The highest gain in any plane at u or beyond, and at least as many degrees past the 3 dB contour. */
static inline double pattern_ceiling(const Pattern *pattern, double peak_dbi, double u, double width_deg) {
    return read_pattern(pattern, curve_envelope, peak_dbi, larger(u, 0), width_deg);
}

/* `width_deg.least` goes with `u.least`, and the most with the most. */
static inline Span pattern_bounds(const Pattern *pattern, double peak_dbi, Span u, Span width_deg) {
    Span relative_db = curve_bounds(pattern->lobes, u);
    if (pattern->limit) {
        Span limit_db = curve_bounds(pattern->limit, u);
        relative_db.least = fast_roll_off_db(pattern, u.most, width_deg.most, relative_db.least, limit_db.least);
        relative_db.most = fast_roll_off_db(pattern, u.least, width_deg.least, relative_db.most, limit_db.most);
    }
    return (Span){held_at_isotropic_dbi(peak_dbi, relative_db.least),
                  held_at_isotropic_dbi(peak_dbi, relative_db.most)};
}

KERNEL(pattern_gain) { out[0] = pattern_gain(subject, in[0], in[1], in[2]); }
KERNEL(pattern_ceiling) { out[0] = pattern_ceiling(subject, in[0], in[1], in[2]); }
