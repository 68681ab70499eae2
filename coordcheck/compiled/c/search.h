/* The worst-case search, as `interference/search/worst_place.py` drives it: a proof by narrowing, and then a climb. */
#pragma once

#include "climb_seeds.h"

typedef struct {
    Problem problem;
    Narrowing narrowing;
    Probe best;
    Climb climb;
} Search;

static double level_at_worst_moment(const void *climb, Tile place) {
    return at_worst_moment((Climb *)climb, site_at(place.north_deg, place.east_deg)).score_db;
}

/* Give a `score` or a `callback`. With a callback there is nothing to narrow. */
EXPORT Search *cc_search(const Sky *sky, const Area *area, double least_cos_psi, const Score *score, Callback *callback,
                         double tolerance_db, Count most_patches) {
    Search *search = malloc(sizeof(Search));
    if (!search) return NULL;
    search->best = (Probe){.score_db = -INFINITY};
    Climb *climb = &search->climb;
    climb->sky = sky, climb->ground = (Ground){area, least_cos_psi};
    climb->score = score, climb->callback = callback, climb->is_out_of_memory = false;
    start_day(&climb->day, sky, score ? score->station : NULL);
    /* A bound over a whole day is looser the wider the excursions, and the ground is split less finely to match. */
    double unsplittable_db = is_inclined(climb) ? tolerance_db * (1 + more_inclined_deg(sky) / 2) : 0;
    Goal goal = {tolerance_db, -INFINITY, false, unsplittable_db, most_patches};
    search->narrowing =
        (Narrowing){.problem = &search->problem, .goal = goal, .level = level_at_worst_moment, .context = climb};
    if (score) {
        search->problem = (Problem){area, least_cos_psi, *score, spread_of(sky)};
        start_narrowing(&search->narrowing, sky->satellites[OWN].longitude_deg);
    }
    return search;
}

EXPORT void cc_search_free(Search *search) {
    if (search) free(search->narrowing.heap);
    free(search);
}

/* The ceiling that it then has. */
EXPORT double cc_search_narrow(Search *search, double enough_db, Count patches) {
    narrow(&search->narrowing, enough_db, patches);
    return narrowed_ceiling_db(&search->narrowing);
}

EXPORT int cc_search_is_narrowed(const Search *search) { return !search->narrowing.count; }
EXPORT int cc_search_stopped_short(const Search *search) { return search->narrowing.stopped_short; }

/* Narrowing tries each place at a few moments only. That is enough under a slight inclination, unless θt then passes
 * over a crest of the station's pattern. */
static bool moments_matter(const Climb *climb) {
    return climb->day.crested || more_inclined_deg(climb->sky) >= SLIGHT_INCLINATION_DEG;
}

/* To the top of the hill that the best tile is on. Returns whether the ground needs a second look, from samples. */
EXPORT int cc_search_climb(Search *search) {
    if (search->narrowing.best_db == -INFINITY) return false;
    Climb *climb = &search->climb;
    Tile tile = search->narrowing.best;
    Site site = site_at(tile.north_deg, tile.east_deg);
    search->best = at_worst_moment(climb, site);
    Trial trial = trial_from(search->best, 3 * tile.half_deg);
    close_in(climb, &trial, 1, NO_CREST, &search->best);
    return search->best.score_db <= OUT_OF_SIGHT_DB || moments_matter(climb);
}

/* Returns false if memory ran out. */
EXPORT int cc_search_sample(Search *search, const List *landmarks, double finest_deg, const Curve *station) {
    start_day(&search->climb.day, search->climb.sky, station);
    climb_from_samples(&search->climb, landmarks, finest_deg, station, &search->best);
    return !search->climb.is_out_of_memory;
}

/* Writes the fields of Python's `Place`, in their order. Returns whether there is one. */
EXPORT int cc_search_place(const Search *search, double *out) {
    const Probe *best = &search->best;
    if (!(best->score_db > OUT_OF_SIGHT_DB)) return false;
    double own_deg = search->climb.sky->satellites[OWN].longitude_deg;
    Stance stance = stance_at(search->climb.sky, best->moment);
    View view = view_from(best->site.at, &best->pose);
    double fields[] = {
        best->score_db,
        best->site.north_deg,
        wrapped_deg(best->site.east_deg),
        /* Appendix 8's rounded horizon lies 0.015° under the geometric one. */
        larger(elevation_deg(view.cos_psi[OWN]), 0),
        larger(elevation_deg(view.cos_psi[OTHER]), 0),
        view.range_km[OWN],
        view.range_km[OTHER],
        topocentric_deg(view),
        separation_deg(stance),
        wrapped_deg(own_deg + stance.east_deg[OWN]),
        wrapped_deg(own_deg + stance.east_deg[OTHER]),
        stance.north_deg[OWN],
        stance.north_deg[OTHER],
    };
    memcpy(out, fields, sizeof(fields));
    return true;
}
