/* Bounds on the harm of routes, at one position of a pair and over stretches of the orbit.
 * `interference/search/routes.py` says what a route and its knee are. */
#pragma once

#include "narrowing.h"

/* The parts of a route that do not depend on its knee. */
typedef struct {
    const Area *area;
    double least_cos_psi;
    const Beam *other;
    const Curve *station;
    const Beam *own;
    int moving; /* Which of its satellites is the first of the pair: OWN or OTHER. */
} Route;

EXPORT Route *cc_route(const Area *area, double least_cos_psi, const Beam *other, const Curve *station, const Beam *own,
                       int moving) {
    return copy_of(&(Route){area, least_cos_psi, other, station, own, moving}, sizeof(Route));
}

/* Under a knee of +∞ the wanted level never counts, unless it is all that the route has. */
static inline Score score_with_knee(const Route *route, double knee_db) {
    if (!route->other) return (Score){.own = route->own, .knee_db = -INFINITY};
    return (Score){route->other, route->station, knee_db == INFINITY ? NULL : route->own, knee_db, NULL};
}

/* A route as it is over one stretch. */
typedef struct {
    Route route;
    Beam moved;
    Problem problem;
} Stretched;

static void stretch_route(Stretched *stretched, const Route *route, Stretch stretch) {
    stretched->route = *route;
    const Beam **beam = route->moving == OWN ? &stretched->route.own : &stretched->route.other;
    if (*beam) {
        stretched->moved = beam_moved(*beam, stretch_middle_deg(stretch), stretch_reach_deg(stretch));
        *beam = &stretched->moved;
    }
    Spread spread = route->other ? spread_over(stretch, route->moving) : spread_alone(stretch);
    stretched->problem = (Problem){.area = route->area, .least_cos_psi = route->least_cos_psi, .spread = spread};
}

/* The stretches of a pair. */
typedef struct {
    const Satellite *moving, *still;
    Count count;
    const double *first_deg, *last_deg;
} Stretches;

EXPORT Stretches *cc_stretches(const Satellite *moving, const Satellite *still, Count count, const double *first_deg,
                               const double *last_deg) {
    return copy_of(&(Stretches){moving, still, count, first_deg, last_deg}, sizeof(Stretches));
}

static inline Stretch stretch_at(const Stretches *all, Count n) {
    return (Stretch){all->moving, all->still, all->first_deg[n], all->last_deg[n]};
}

static double bound_at_place(const void *problem, Tile place) { return bound_over(problem, place); }

/* Narrows one route under several knees. The arrays have a row for each knee and a column for each stretch.
 * A floor of +∞ leaves its cell alone. */
EXPORT void cc_stretches_narrow(const Stretches *all, const Route *route, Count rows, const double *knees_db,
                                const double *floor_db, double tolerance_db, int gives_up, Count most_patches,
                                double *ceiling_db, double *reached_db) {
    for (Count column = 0; column < all->count; column++) {
        Stretched stretched;
        bool is_stretched = false;
        for (Count row = 0; row < rows; row++) {
            Count cell = row * all->count + column;
            if (floor_db[cell] == INFINITY) continue;
            if (!is_stretched) stretch_route(&stretched, route, stretch_at(all, column));
            is_stretched = true;
            Problem *problem = &stretched.problem;
            problem->score = score_with_knee(&stretched.route, knees_db[row]);
            Goal goal = {tolerance_db, floor_db[cell], gives_up, 0, most_patches};
            Narrowing narrowing = {.problem = problem, .goal = goal, .level = bound_at_place, .context = problem};
            start_narrowing(&narrowing, all->still->longitude_deg);
            narrow(&narrowing, -INFINITY, most_patches + 1);
            close_all(&narrowing);
            ceiling_db[cell] = smaller(ceiling_db[cell], narrowing.closed_db);
            reached_db[cell] = larger(reached_db[cell], narrowing.best_db);
        }
    }
}

/* For each stretch, the highest bound on some tiles: rows of latitude, longitude and half the side.
 * The tests hold each bound to the truth through this. */
EXPORT void cc_stretches_bound(const Stretches *all, const Route *route, double knee_db, Count count,
                               const double (*tiles)[3], double *out) {
    for (Count column = 0; column < all->count; column++) {
        Stretched stretched;
        stretch_route(&stretched, route, stretch_at(all, column));
        stretched.problem.score = score_with_knee(&stretched.route, knee_db);
        out[column] = -INFINITY;
        for (Count n = 0; n < count; n++)
            out[column] = larger(out[column],
                                 bound_over(&stretched.problem, (Tile){tiles[n][0], tiles[n][1], tiles[n][2], true}));
    }
}

/* The least θg in a stretch, by its index. */
KERNEL(stretch_separation) { out[0] = spread_over(stretch_at(subject, in[0]), OWN).separation_deg.least; }

static double least_gain_over(const Beam *beam, const Area *area, const Cover *cover) {
    double gain_dbi = beam->peak_dbi;
    for (Count n = 0; n < tile_count(area, cover) && beam->kind != UNIFORM; n++)
        gain_dbi = smaller(gain_dbi, beam_bounds(beam, circle_of(tile_at(area, cover, n, 0))).least);
    return gain_dbi;
}

/* A lower bound on a beam's gain over an area. */
EXPORT double cc_least_gain(const Beam *beam, const Area *area) { return least_gain_over(beam, area, &area->fine); }

/* The same for the own beam of a route of a list, by its index, with its satellite within a reach of a longitude. */
KERNEL(least_moved_gain) {
    const Route *route = ((const List *)subject)->items[(Count)in[0]];
    Beam beam = beam_moved(route->own, in[1], in[2]);
    out[0] = least_gain_over(&beam, route->area, &route->area->coarse);
}

/* A first bound on routes that share a ground and the other beam, from the fine cover. The satellites are as in `sky`.
 * Each row is the index of a route and a knee. Rows of one route should follow each other. */
EXPORT void cc_survey(const Sky *sky, const List *routes, Count rows, const double *indexes, const double *knees_db,
                      double *out) {
    const Route *first = routes->items[0];
    const Area *area = first->area;
    Spread spread = spread_of(sky);
    for (Count row = 0; row < rows; row++) out[row] = -INFINITY;
    for (Count n = 0; n < tile_count(area, &area->fine); n++) {
        Patch patch;
        Circle circle = circle_of(tile_at(area, &area->fine, n, sky->satellites[OWN].longitude_deg));
        if (!patch_of(circle, &spread, first->least_cos_psi, &patch)) continue;
        double other_db = first->other ? most_received_db(first->other, &patch) : 0, station_dbi = 0, own_db = 0;
        const Curve *station = NULL;
        const Beam *own = NULL;
        for (Count row = 0; row < rows; row++) {
            Score score = score_with_knee(routes->items[(Count)indexes[row]], knees_db[row]);
            if (score.station && score.station != station)
                station_dbi = most_station_dbi(station = score.station, &patch, &spread);
            if (score.own && score.own != own) own_db = least_received_db(own = score.own, &patch);
            out[row] = larger(out[row], other_db + station_dbi - (score.own ? larger(own_db, score.knee_db) : 0));
        }
    }
}
