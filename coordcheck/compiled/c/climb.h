/* Climbing to the highest score nearby, with shrinking grids of places and of moments.
 * A climb proves nothing of the places that it does not come to. */
#pragma once

#include "moments.h"
#include "narrowing.h"

/* Closing in stops once a grid's scores span less than this. Its best then misses the summit by a sixth of that. */
#define SETTLED_DB 0.04
#define MOST_ROUNDS 20
#define MOST_TRIALS 16
/* A grid of places has this many steps on each side of its middle, and a grid of moments has that many. */
#define PLACE_STEPS 3
#define MOMENT_STEPS 2
#define MOST_IN_A_GRID 50

/* A score in Python. `table` has the seven rows of a `View`, and an eighth for the scores. */
typedef void Callback(Count columns, double *table);

/* One score over one ground. */
typedef struct {
    const Sky *sky;
    Ground ground;
    const Score *score;
    Callback *callback; /* If there is one, it takes the place of `score`. */
    bool is_out_of_memory;
    Day day;
} Climb;

typedef struct {
    Probe top;
    double reach_deg; /* The half-width of the next grid about it. 0 for a single place, which never moves. */
    double span;      /* The same for its moments. */
    double spread_db; /* Of the scores of its last round. */
} Trial;

static inline Trial trial_from(Probe top, double reach_deg) { return (Trial){top, reach_deg, 0.5, 0}; }

static inline bool is_inclined(const Climb *climb) { return more_inclined_deg(climb->sky) > 0; }

static void score_in_python(Climb *climb, Probe *probes, Count count) {
    double *table = malloc(8 * count * sizeof(double));
    climb->is_out_of_memory |= !table;
    for (Count n = 0; n < count && table; n++) {
        double own_deg = climb->sky->satellites[OWN].longitude_deg;
        table[n] = probes[n].site.north_deg;
        table[count + n] = own_deg + wrapped_deg(probes[n].site.east_deg - own_deg);
        write_view(view_from(probes[n].site.at, &probes[n].pose), &table[2 * count + n], count);
    }
    if (table) climb->callback(count, table);
    /* NaN would beat no score and lose to none. */
    for (Count n = 0; n < count; n++) probes[n].score_db = table ? larger(table[7 * count + n], -INFINITY) : -INFINITY;
    free(table);
}

static void score_all(Climb *climb, Probe *probes, Count count) {
    if (climb->callback && count) score_in_python(climb, probes, count);
    const Vector *gains_at = NULL;
    Gains gains = {0, 0};
    for (Probe *probe = probes; probe < probes + count; probe++) {
        double hidden = hidden_by(climb->ground, &probe->pose, probe->site.at);
        if (hidden > HORIZON_SLACK) {
            probe->score_db = out_of_sight_db(hidden);
        } else if (!climb->callback) {
            if (!gains_at || memcmp(gains_at, &probe->site.at, sizeof(Vector)))
                gains = gains_toward(climb->score, probe->site.at);
            gains_at = &probe->site.at;
            probe->score_db = score_of(climb->score, gains, view_from(probe->site.at, &probe->pose));
        }
    }
}

static inline const Probe *best_of(const Probe *probes, Count count) {
    const Probe *best = probes;
    for (Count n = 1; n < count; n++)
        if (probes[n].score_db > best->score_db + SAME_DB) best = &probes[n];
    return best;
}

static Probe at_worst_moment(Climb *climb, Site site) {
    Probe probes[MOST_MOMENTS];
    int count = through_the_day(&climb->day, climb->ground, site, probes);
    score_all(climb, probes, count);
    return *best_of(probes, count);
}

/* 0, 1, −1, 2, −2 and so on. The middle comes first, so that it wins a tie. */
static inline int outward(int n) { return n % 2 ? (n + 1) / 2 : -n / 2; }

static inline Site settled_site(const Climb *climb, const Pose *pose, double north_deg, double east_deg,
                                double crest_deg) {
    if (crest_deg == NO_CREST) return pulled_in(climb->ground, pose, north_deg, east_deg);
    Site site = onto_angle(pose, crest_deg, site_at(north_deg, east_deg), 3);
    return pulled_in(climb->ground, pose, site.north_deg, site.east_deg);
}

static int grid_of_places(const Climb *climb, const Trial *trial, double crest_deg, Probe *probes) {
    int across = trial->reach_deg ? 2 * PLACE_STEPS + 1 : 0;
    Site middle = trial->top.site;
    double north_step_deg = trial->reach_deg / PLACE_STEPS;
    /* A degree of longitude shrinks toward the poles. */
    double east_step_deg = north_step_deg / larger(sine_from(middle.at.z), 0.3);
    for (int n = 0; n < across * across; n++) {
        probes[n] = trial->top;
        probes[n].site = settled_site(climb, &trial->top.pose, middle.north_deg + north_step_deg * outward(n / across),
                                      middle.east_deg + east_step_deg * outward(n % across), crest_deg);
    }
    return across * across;
}

/* Each moment is tried at the trial's place, and where a horizon or a crest takes that.
 * The swing does nothing unless both satellites are inclined. */
static int grid_of_moments(const Climb *climb, const Trial *trial, double crest_deg, Probe *probes) {
    int leads = 2 * MOMENT_STEPS + 1, swings = less_inclined_deg(climb->sky) ? leads : 1, count = 0;
    const Probe *top = &trial->top;
    double step = trial->span / MOMENT_STEPS;
    for (int n = 0; n < swings * leads; n++) {
        Probe probe = *top;
        probe.moment.swing = clipped(top->moment.swing + step * outward(n / leads), -1, 1);
        probe.moment.lead = clipped(top->moment.lead + step * outward(n % leads), -1, 1);
        probe.pose = pose_of(climb->sky, stance_at(climb->sky, probe.moment));
        bool may_stay = crest_deg == NO_CREST && !is_hidden(climb->ground, &probe);
        if (!trial->reach_deg || may_stay) probes[count++] = probe;
        if (!trial->reach_deg) continue;
        Site carried = carried_along(climb->ground, top->site, &top->pose, &probe.pose);
        if (may_stay && carried.north_deg == top->site.north_deg) continue;
        probe.site = settled_site(climb, &probe.pose, carried.north_deg, carried.east_deg, crest_deg);
        probes[count++] = probe;
    }
    return count;
}

typedef int Grid(const Climb *climb, const Trial *trial, double crest_deg, Probe *probes);

/* Moves each trial to the best of a grid about it. */
static void try_grids(Climb *climb, Trial *trials, int count, Grid *grid, double crest_deg) {
    Probe probes[MOST_TRIALS * MOST_IN_A_GRID];
    int ends[MOST_TRIALS + 1] = {0};
    for (int n = 0; n < count; n++) ends[n + 1] = ends[n] + grid(climb, &trials[n], crest_deg, probes + ends[n]);
    score_all(climb, probes, ends[count]);
    for (int n = 0; n < count; n++) {
        if (ends[n + 1] == ends[n]) continue;
        trials[n].top = *best_of(probes + ends[n], ends[n + 1] - ends[n]);
        for (int probe = ends[n]; probe < ends[n + 1]; probe++)
            trials[n].spread_db = larger(trials[n].spread_db, trials[n].top.score_db - probes[probe].score_db);
    }
}

static inline void keep_if_better(Probe *best, const Probe *probe) {
    if (probe->score_db > best->score_db + SAME_DB) *best = *probe;
}

/* Shrinks the grids about each trial until they are flat or it cannot win. `best` is raised to the highest top. */
static void close_in(Climb *climb, Trial *trials, int count, double crest_deg, Probe *best) {
    /* Places and moments take turns, so their grids shrink more slowly, and not while they still gain much. */
    bool takes_turns = is_inclined(climb);
    double settled_db = takes_turns ? SETTLED_DB / 2 : SETTLED_DB;
    for (int round = 0; round < MOST_ROUNDS && count; round++) {
        double before_db[MOST_TRIALS];
        for (int n = 0; n < count; n++) before_db[n] = trials[n].top.score_db, trials[n].spread_db = 0;
        try_grids(climb, trials, count, grid_of_places, crest_deg);
        if (takes_turns) try_grids(climb, trials, count, grid_of_moments, crest_deg);
        for (int n = 0; n < count; n++) keep_if_better(best, &trials[n].top);
        int alive = 0;
        for (int n = 0; n < count; n++) {
            Trial trial = trials[n];
            double shrink = !takes_turns ? 0.36 : trial.top.score_db > before_db[n] + SETTLED_DB ? 1 : 0.5;
            trial.reach_deg *= shrink;
            trial.span *= shrink;
            bool may_win = trial.top.score_db + trial.spread_db > best->score_db;
            if (trial.spread_db > settled_db && may_win) trials[alive++] = trial;
        }
        count = alive;
    }
}
