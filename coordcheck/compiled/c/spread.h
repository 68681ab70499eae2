/* All the places where two satellites may be: over a day, and while one of them moves along the orbit. */
#pragma once

#include "sky.h"

typedef struct {
    Vector middle[2]; /* On the equator. */
    Angle stray[2];   /* Each satellite is within this geocentric angle of its middle. */
    Span separation_deg, between_km;
    Vector line; /* The unit vector along the line between the two middles. */
    double turn; /* How far that between the two satellites can be from it. */
} Spread;

static Spread spread_from(const double longitude_deg[2], const double stray_deg[2], Span separation_deg, double turn) {
    Spread spread = {.turn = turn};
    for (int side = OWN; side <= OTHER; side++) {
        spread.middle[side] = toward(0, longitude_deg[side]);
        spread.stray[side] = angle_of(stray_deg[side]);
    }
    separation_deg = (Span){smaller(separation_deg.least, 180), smaller(separation_deg.most, 180)};
    spread.separation_deg = separation_deg;
    spread.between_km = (Span){satellite_distance_km(separation_deg.least), satellite_distance_km(separation_deg.most)};
    spread.line = toward(0, (longitude_deg[OWN] + longitude_deg[OTHER]) / 2 + 90);
    return spread;
}

/* A unit vector moves by at most twice the share of its length by which its ends move. */
static inline double turn_of_line(double gap_deg, double stray_deg) {
    return stray_deg ? radians(stray_deg) / larger(sin(radians(gap_deg) / 2), 1e-12) : 0;
}

/* For a whole day. */
static Spread spread_of(const Sky *sky) {
    double longitude_deg[2], stray_deg[2];
    for (int side = OWN; side <= OTHER; side++) {
        longitude_deg[side] = sky->satellites[OWN].longitude_deg + sky->drifted_deg[side];
        stray_deg[side] = STRAY_PER_INCLINATION * sky->satellites[side].inclination_deg;
    }
    if (sky->is_alone) return spread_from(longitude_deg, stray_deg, (Span){0, 0}, 0);
    double gap_deg = fabs(sky->drifted_deg[OTHER] - sky->drifted_deg[OWN]);
    Span separation_deg = {sky->least_separation_deg, gap_deg + less_inclined_deg(sky) + more_inclined_deg(sky)};
    return spread_from(longitude_deg, stray_deg, separation_deg,
                       turn_of_line(gap_deg, stray_deg[OWN] + stray_deg[OTHER]));
}

/* A lower bound on θg over the day, from the gap between the mean longitudes and the two inclinations. */
static double separation_floor_deg(double gap_deg, double first_deg, double second_deg) {
    double less = radians(smaller(first_deg, second_deg)), more = radians(larger(first_deg, second_deg));
    if (more == 0) return gap_deg;
    /* A figure of eight leans by tan(i/2) at most, so coming nearer in longitude costs distance in latitude. */
    double lean = tan(more / 2), gap = radians(gap_deg) - asin(squared(tan(less / 2)));
    double at_widest = sin(larger(gap - asin(squared(lean)), 0) / 2);
    double leaning = sin(larger(gap - lean * less, 0) / 2) / hypot(1, 1.05 * lean);
    /* By the haversine formula, longitude counts for less away from the equator. */
    return from_haversine_deg(cos(less) * cos(more) * squared(larger(at_widest, leaning)));
}

/* A satellite's nominal longitudes between two angles east of a still one. They pass neither 0° nor ±180°. */
typedef struct {
    const Satellite *moving, *still;
    double first_deg, last_deg;
} Stretch;

static inline double stretch_middle_deg(Stretch s) { return s.still->longitude_deg + (s.first_deg + s.last_deg) / 2; }
static inline double stretch_reach_deg(Stretch s) { return fabs(s.last_deg - s.first_deg) / 2; }

/* For a whole day, anywhere in a stretch. `moving` says which the moving satellite is: OWN or OTHER. */
static Spread spread_over(Stretch stretch, int moving) {
    Satellite satellites[2];
    satellites[moving] = *stretch.moving;
    satellites[!moving] = *stretch.still;
    double first_deg[2] = {0, 0}, last_deg[2] = {0, 0};
    first_deg[moving] = stretch.first_deg;
    last_deg[moving] = stretch.last_deg;
    drift(satellites, first_deg);
    drift(satellites, last_deg);

    double longitude_deg[2], stray_deg[2], reaches_deg = 0;
    for (int side = OWN; side <= OTHER; side++) {
        double reach_deg = fabs(last_deg[side] - first_deg[side]) / 2;
        longitude_deg[side] = stretch.still->longitude_deg + (first_deg[side] + last_deg[side]) / 2;
        stray_deg[side] = reach_deg + STRAY_PER_INCLINATION * satellites[side].inclination_deg;
        reaches_deg += reach_deg;
    }
    double own_deg = satellites[OWN].inclination_deg, other_deg = satellites[OTHER].inclination_deg;
    double gaps_deg[2] = {fabs(first_deg[OTHER] - first_deg[OWN]), fabs(last_deg[OTHER] - last_deg[OWN])};
    double least_gap_deg = smaller(gaps_deg[0], gaps_deg[1]);
    Span separation_deg = {separation_floor_deg(least_gap_deg, own_deg, other_deg),
                           larger(gaps_deg[0], gaps_deg[1]) + own_deg + other_deg};
    double turn = radians(reaches_deg / 2) + turn_of_line(least_gap_deg, STRAY_PER_INCLINATION * (own_deg + other_deg));
    return spread_from(longitude_deg, stray_deg, separation_deg, turn);
}

/* The same for a search that concerns only the moving satellite, which then stands for both. */
static Spread spread_alone(Stretch stretch) {
    double middle_deg = stretch_middle_deg(stretch);
    double stray_deg = stretch_reach_deg(stretch) + STRAY_PER_INCLINATION * stretch.moving->inclination_deg;
    return spread_from((double[]){middle_deg, middle_deg}, (double[]){stray_deg, stray_deg}, (Span){0, 0}, 0);
}
