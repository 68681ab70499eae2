/* Squares of latitude and longitude that cover an area, and can be split without end. */
#pragma once

#include "geometry.h"
#include "segments.h"

#define COARSE_ACROSS 4
#define FINE_ACROSS 8
/* The whole Earth has tiles of the size that an area this wide would. */
#define WORLD_SIDE_DEG 180.0
/* Scattered islands fill little of their box, so their tiles are split until they fill this share of the count. */
#define LEAST_FILLED 0.375
#define MOST_IN_A_COVER (2 * FINE_ACROSS * FINE_ACROSS)

/* By its middle. A single place is a square of no size. */
typedef struct {
    double north_deg, east_deg, half_deg;
    bool is_inside; /* Known to lie wholly in the area. */
} Tile;

typedef struct {
    int count;
    Tile tiles[MOST_IN_A_COVER];
} Cover;

/* A shape, and single places. */
typedef struct {
    bool is_everywhere;
    const Segments *edge; /* In degrees east of `origin_deg`, within ±180°. */
    double origin_deg;
    Count point_count;
    const Point *points;
    Cover coarse, fine;
} Area;

static inline bool has_shape(const Area *area) { return area->is_everywhere || area->edge->count; }

/* The circle that holds a tile. A degree of longitude is longest nearest the equator. */
static inline Circle circle_of(Tile tile) {
    Vector at = toward(tile.north_deg, tile.east_deg);
    double widest = smaller(sine_from(at.z) + radians(tile.half_deg) * fabs(at.z), 1);
    return (Circle){at, angle_of(tile.half_deg * sqrt(1 + widest * widest))};
}

static inline Tile quarter_of(Tile tile, int quarter) {
    double half_deg = tile.half_deg / 2;
    return (Tile){tile.north_deg + (quarter & 2 ? -half_deg : half_deg),
                  tile.east_deg + (quarter & 1 ? half_deg : -half_deg), half_deg, tile.is_inside};
}

/* Whether a tile may hold some of the area. If so, `place` is the place in the area that is nearest its middle. */
static bool touches(const Area *area, Tile *tile, Tile *place) {
    *place = (Tile){tile->north_deg, tile->east_deg, 0, true};
    if (tile->is_inside) return true;
    Point middle = {tile->east_deg - area->origin_deg, tile->north_deg};
    Foot foot = nearest_within(area->edge, middle, tile->half_deg * sqrt(2.000001), NULL);
    if (encloses(area->edge, middle)) {
        tile->is_inside = !foot.segment;
        return true;
    }
    *place = (Tile){foot.at.y, foot.at.x + area->origin_deg, 0, true};
    return foot.segment;
}

static void add_to_cover(const Area *area, Tile tile, Cover *cover) {
    Tile place;
    if (touches(area, &tile, &place)) cover->tiles[cover->count++] = tile;
}

/* Squares that are centred on the box of the shape, so many along its longer side. */
static Cover cover_of(const Area *area, int across) {
    Cover cover = {0};
    if (!has_shape(area)) return cover;
    Box box = area->is_everywhere ? (Box){{-180, -90}, {180, 90}} : area->edge->boxes[0];
    double width_deg = box.high.x - box.low.x, height_deg = box.high.y - box.low.y;
    double half_deg = (area->is_everywhere ? WORLD_SIDE_DEG : larger(width_deg, height_deg)) / across / 2;
    int columns = larger(ceil(width_deg / (2 * half_deg) - 1e-9), 1);
    int rows = larger(ceil(height_deg / (2 * half_deg) - 1e-9), 1);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            double north_deg = (box.low.y + box.high.y) / 2 - half_deg * (2 * row + 1 - rows);
            double east_deg = (box.low.x + box.high.x) / 2 + half_deg * (2 * column + 1 - columns);
            add_to_cover(area, (Tile){north_deg, area->origin_deg + east_deg, half_deg, area->is_everywhere}, &cover);
        }
    }
    for (int round = 0; round < 3 && cover.count < LEAST_FILLED * across * across; round++) {
        Cover split = {0};
        for (int n = 0; n < 4 * cover.count; n++) add_to_cover(area, quarter_of(cover.tiles[n / 4], n % 4), &split);
        cover = split;
    }
    return cover;
}

/* The tiles of a cover, and then the single places. */
static inline Count tile_count(const Area *area, const Cover *cover) { return cover->count + area->point_count; }

/* The whole Earth is tiled from `under_deg`, so that a result does not depend on where Greenwich is. */
static inline Tile tile_at(const Area *area, const Cover *cover, Count n, double under_deg) {
    if (n >= cover->count) return (Tile){area->points[n - cover->count].y, area->points[n - cover->count].x, 0, true};
    Tile tile = cover->tiles[n];
    if (area->is_everywhere) tile.east_deg += under_deg;
    return tile;
}

/* `edge` is NULL for the whole Earth. */
EXPORT Area *cc_area(const Segments *edge, double origin_deg, Count point_count, const Point *points) {
    Area area = {
        .is_everywhere = !edge, .edge = edge, .origin_deg = origin_deg, .point_count = point_count, .points = points};
    area.coarse = cover_of(&area, COARSE_ACROSS);
    area.fine = cover_of(&area, FINE_ACROSS);
    return copy_of(&area, sizeof(Area));
}
