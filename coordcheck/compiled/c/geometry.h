/* The geometry of the geostationary orbit, on the spherical Earth of RR Appendix 8, Annexes I and II.
 *
 * ψ is the angle at the Earth's centre between a place and the point under a satellite. */
#pragma once

#include "numbers.h"

#define EARTH_RADIUS_KM 6378.137
#define ORBIT_RADIUS_KM 42166.0
/* Under this value of cos ψ the satellite is below the horizon. */
#define HORIZON_COS_PSI 0.151
/* The sine of the Earth's angular radius from the orbit, which is also cos ψ on the geometric horizon. */
#define LIMB_SINE (EARTH_RADIUS_KM / ORBIT_RADIUS_KM)
/* Degrees at the satellite for one geocentric degree under it. Everywhere else in view there are fewer. */
#define NADIR_STRETCH (LIMB_SINE / (1 - LIMB_SINE))
SHARE(EARTH_RADIUS_KM);
SHARE(ORBIT_RADIUS_KM);
SHARE(HORIZON_COS_PSI);
SHARE(LIMB_SINE);
SHARE(NADIR_STRETCH);

/* The unit vector from the Earth's centre: x toward 0° E, y toward 90° E, z north. cos ψ is the product of two. */
static inline Vector toward(double north_deg, double east_deg) {
    Angle north = angle_of(north_deg), east = angle_of(east_deg);
    return (Vector){north.cos * east.cos, north.cos * east.sin, north.sin};
}

/* A place on the ground. Its longitude need not be wrapped. */
typedef struct {
    double north_deg, east_deg;
    Vector at;
} Site;

static inline Site site_at(double north_deg, double east_deg) {
    return (Site){north_deg, east_deg, toward(north_deg, east_deg)};
}

/* The places within a geocentric radius of one. */
typedef struct {
    Vector at;
    Angle radius;
} Circle;

/* From an earth station to a satellite. */
static inline double slant_range_km(double cos_psi) { return 42644 * sqrt(1 - 0.2954 * cos_psi); }

/* Between two satellites, from their geocentric separation. */
static inline double satellite_distance_km(double separation_deg) {
    return 2 * ORBIT_RADIUS_KM * sin(radians(separation_deg) / 2);
}

/* The angle that has this square of the sine of its half. That form keeps its digits at small angles. */
static inline double from_haversine_deg(double haversine) { return degrees(2 * asin(sqrt(clipped(haversine, 0, 1)))); }

/* θt, between two satellites seen from a station, by the law of cosines. */
static inline double topocentric_angle_deg(double first_km, double second_km, double between_km) {
    return from_haversine_deg((squared(between_km) - squared(first_km - second_km)) / (4 * first_km * second_km));
}

/* At the Earth's centre, between two points. */
static inline double geocentric_angle_deg(double first_north_deg, double second_north_deg, double east_deg) {
    double first = radians(first_north_deg), second = radians(second_north_deg);
    double along = cos(first) * cos(second) * squared(sin(radians(east_deg) / 2));
    return from_haversine_deg(squared(sin((first - second) / 2)) + along);
}

/* Above the geometric horizon. */
static inline double elevation_deg(double cos_psi) { return degrees(atan2(cos_psi - LIMB_SINE, sine_from(cos_psi))); }

/* L = 20 log(f·d) + 32.45 */
static inline double free_space_loss_db(double frequency_mhz, double distance_km) {
    return 20 * log10(frequency_mhz * distance_km) + 32.45;
}

/* How far east or west of its mean longitude a satellite on an inclined circular orbit is, at a latitude. */
static inline double figure_eight_offset_deg(double inclination_deg, double north_deg) {
    if (inclination_deg == 0) return 0;
    Angle inclination = angle_of(inclination_deg);
    double phase = asin(smaller(fabs(sin(radians(north_deg))) / inclination.sin, 1));
    return degrees(phase - atan2(inclination.cos * sin(phase), cos(phase)));
}

/* The unit vector from a satellite to a place: x toward the Earth's centre, y east, z north.
 * A hidden place stands for the nearest point of the horizon. */
static inline Vector direction_to_place(Vector place, Angle satellite) {
    double cos_psi = place.x * satellite.cos + place.y * satellite.sin;
    /* The tiny term gives the antipode, which has no bearing, a direction. */
    double east = place.y * satellite.cos - place.x * satellite.sin + 1e-100;
    double across_squared = east * east + place.z * place.z;
    double down = 1 / LIMB_SINE - cos_psi;
    if (cos_psi < LIMB_SINE) down = sqrt(across_squared * (1 / squared(LIMB_SINE) - 1));
    return scaled((Vector){down, east, place.z}, 1 / sqrt(down * down + across_squared));
}

/* The same toward another position on the orbit; toward its own position, due east. */
static inline Vector direction_to_satellite(double other_deg, double satellite_deg) {
    double east_deg = other_deg - satellite_deg;
    Angle half = angle_of((east_deg - 360 * floor(east_deg / 360)) / 2);
    return (Vector){half.sin, half.cos, 0};
}

/* The most that `direction_to_place` can turn within a circle. */
static inline double view_radius_deg(Circle circle, Angle satellite) {
    Span cos_psi = cosine_within(circle.at.x * satellite.cos + circle.at.y * satellite.sin, circle.radius);
    /* In view, a step subtends at most its length over the range. Hidden places turn with their bearing alone. */
    double seen = LIMB_SINE / sqrt(1 + squared(LIMB_SINE) - 2 * LIMB_SINE * larger(cos_psi.most, LIMB_SINE));
    double hidden = cos_psi.least >= 0 ? LIMB_SINE : LIMB_SINE / larger(sine_from(cos_psi.least), 1e-12);
    return smaller(circle.radius.deg * larger(seen, hidden), 2 * degrees(asin(LIMB_SINE)));
}

KERNEL(cos_psi) { out[0] = dot(toward(in[0], in[1] - in[2]), toward(in[3], 0)); }
KERNEL(slant_range_km) { out[0] = slant_range_km(in[0]); }
KERNEL(satellite_distance_km) { out[0] = satellite_distance_km(in[0]); }
KERNEL(topocentric_angle_deg) { out[0] = topocentric_angle_deg(in[0], in[1], in[2]); }
KERNEL(geocentric_angle_deg) { out[0] = geocentric_angle_deg(in[0], in[1], in[2]); }
KERNEL(elevation_deg) { out[0] = elevation_deg(in[0]); }
KERNEL(free_space_loss_db) { out[0] = free_space_loss_db(in[0], in[1]); }
KERNEL(figure_eight_offset_deg) { out[0] = figure_eight_offset_deg(in[0], in[1]); }

KERNEL(direction_to_place) {
    Vector direction = direction_to_place(toward(in[0], in[1] - in[2]), angle_of(0));
    out[0] = direction.x, out[1] = direction.y, out[2] = direction.z;
}
