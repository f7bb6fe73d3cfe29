/*
 * Sightline: exact 2D visibility. This header is the whole C interface.
 *
 * - Points are pairs of doubles, x first, in the map's own coordinates. If those are longitude and latitude, lengths and areas
 *   are in metres. Angles are degrees, from +x towards +y. Text is UTF-8.
 * - A function returns SIGHTLINE_OK or an error code. After an error its outputs mean nothing, and there is nothing to free.
 * - Give each handle to sightline_free once. Results stay valid when their scene is edited or freed.
 * - Any thread may call any function at any time. An edit waits for the questions that are under way in its scene.
 * - The library cannot be unloaded, nor used by the child of a fork if the parent has used it.
 */
#ifndef SIGHTLINE_H
#define SIGHTLINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Handles and errors ---- */

/* A handle is a number that is never used twice, so one that is freed or of the wrong kind is an error. 0 is no handle. */
typedef uint64_t sightline_handle;
typedef sightline_handle sightline_builder, sightline_scene, sightline_region, sightline_path, sightline_coverage;
typedef sightline_handle sightline_cancel;

typedef int32_t sightline_status;
enum {
    SIGHTLINE_OK = 0,
    SIGHTLINE_BAD_ARGUMENT = 1,
    SIGHTLINE_BAD_HANDLE = 2,
    SIGHTLINE_BAD_GEOMETRY = 3, /* Something is wrong at a place, such as a viewpoint inside a solid. */
    SIGHTLINE_BAD_MAP = 4,      /* A map cannot be read. */
    SIGHTLINE_CANCELLED = 5,
    SIGHTLINE_OUT_OF_MEMORY = 6,
    SIGHTLINE_INTERNAL = 7 /* A fault in the library. */
};

typedef struct sightline_error {
    const char *message;
    const char *kind; /* For SIGHTLINE_BAD_GEOMETRY, such as "inside_solid"; otherwise "". */
    const char *file; /* For SIGHTLINE_BAD_MAP; otherwise "". */
    double x, y;      /* The place, or NaN. */
    int64_t row;      /* The row of a batch, from 0; or -1. */
    int64_t line;     /* The line of a text file, from 1; or -1. */
    int64_t offset;   /* The offset in a binary file; or -1. */
} sightline_error;

/* This thread's last error. It lasts until the thread's next error, and is never NULL. */
const sightline_error *sightline_last_error(void);

/* The warnings of this thread's last call, one a line, or "". They last until its next call other than sightline_free. */
const char *sightline_last_warnings(void);

/* Such as "0.2.0". */
const char *sightline_version(void);

/* Frees a handle of any kind. It does nothing for 0. A call that is using the handle in another thread ends normally. */
sightline_status sightline_free(sightline_handle handle);

/* ---- Long work ---- */

/* How to do long work. NULL, like all zeros, means every core, no cancelling, and not strict. */
typedef struct sightline_work {
    sightline_cancel cancel;
    int32_t threads;
    /* A row of a batch may have no answer, as from inside a solid. It is then left blank, with a warning. If this is not 0,
       the call fails instead. A number that is not legal, such as a coordinate of NaN, always fails the call. */
    int32_t strict;
} sightline_work;

sightline_status sightline_cancel_new(sightline_cancel *cancel);

/* Stops the calls that were given this handle, with SIGHTLINE_CANCELLED. Call it from a thread, not from a signal handler. */
sightline_status sightline_cancel_request(sightline_cancel cancel);

/* ---- Shapes and text ---- */

/* Lines or polygons. In input, owner is ignored and a ring need not repeat its first point. */
typedef struct sightline_shape {
    const double *xy;
    size_t point_count;
    const int32_t *line_ends; /* For each line or ring, the number of points up to its end. With none, all points are one. */
    size_t line_count;
    const int32_t *polygon_ends; /* For each polygon, the number of rings up to its end. With none, all rings are one. */
    size_t polygon_count;        /* A polygon's first ring is its outer one. */
    sightline_handle owner;      /* In output, the arrays last until this is freed. */
} sightline_shape;

typedef struct sightline_text {
    const char *text; /* It ends with a 0, and lasts until owner is freed. */
    size_t size;
    sightline_handle owner;
} sightline_text;

/* What a shape stands for. The first two take polygons, and the rest take lines. */
enum {
    SIGHTLINE_FLOOR = 0,
    SIGHTLINE_OBSTACLE = 1,
    SIGHTLINE_WALL = 2,
    SIGHTLINE_DOOR = 3,    /* It starts closed. */
    SIGHTLINE_WINDOW = 4,  /* It stops walking, but not sight. */
    SIGHTLINE_ONE_WAY = 5, /* It is seen through from its left. */
    SIGHTLINE_CURTAIN = 6  /* It stops sight, but not walking. */
};

/* ---- Making a scene ---- */

/* The tool's map options. NULL, like all zeros, gives the defaults. Lists end with NULL. */
typedef struct sightline_options {
    const char *const *layers; /* Such as "A-WALL*". */
    const char *const *roles;  /* Such as "door=A-DOOR". */
    const char *const *where;  /* Such as "building" or "level=0". */
    const char *polygons;      /* "floor" or "obstacles". */
    const char *coordinates;   /* "planar" or "lonlat". */
    const double *snap;        /* Gaps under this are closed. With 0, the map is taken as it is. */
    const double *tolerance;   /* How closely straight pieces follow curves, read or given out. */
    const double *inside;      /* A point. The floor is what can be walked to from it. */
    const double *bounds;      /* Two corners of the box that paths, grids, coverage and views with no range keep within. */
    int32_t fills;             /* Whether wide strokes and hatches block as they are drawn. */
} sightline_options;

/* Reads a map in any format that the tool reads. */
sightline_status sightline_load(const char *path, const sightline_options *options, const sightline_work *work,
                                sightline_scene *scene);

/* The same from memory. The name is for messages, and its extension may tell the format. */
sightline_status sightline_load_bytes(const void *bytes, size_t size, const char *name, const sightline_options *options,
                                      const sightline_work *work, sightline_scene *scene);

sightline_status sightline_builder_new(sightline_builder *builder);

/* Adds a shape, whose id may be NULL. Shapes may touch, cross and overlap. With no floor, a scene covers the plane. */
sightline_status sightline_builder_add(sightline_builder builder, int32_t role, const char *id, const sightline_shape *shape);

/* Adds the cells of a grid that are not 0 as floor. They come a row at a time, by rising y, from the corner (x, y). */
sightline_status sightline_builder_add_grid(sightline_builder builder, const uint8_t *is_free, size_t columns, size_t rows,
                                            double cell_size, double x, double y);

/* The crs is NULL for a plain plane, or such as "EPSG:4326". Options that pick from a file are refused. */
sightline_status sightline_build(sightline_builder builder, const char *crs, const sightline_options *options,
                                 const sightline_work *work, sightline_scene *scene);

/* A JSON object: name, format, units, crs, lonlat, bounds, floors, obstacles, walls, notes, warnings, layers, doors, ids. */
sightline_status sightline_describe(sightline_scene scene, sightline_text *json);

/* ---- Editing a scene ---- */

/* A copy that is edited apart from the first. It takes constant time. */
sightline_status sightline_copy(sightline_scene scene, sightline_scene *copy);

/* Adds a shape, or puts it in the place of all that has its id. It is one polygon as an obstacle, or any lines but doors. */
sightline_status sightline_set(sightline_scene scene, int32_t role, const char *id, const sightline_shape *shape);

/* Takes away all that has an id, whether it was added or the scene was made with it. */
sightline_status sightline_remove(sightline_scene scene, const char *id);

/* Opens or closes the doors with an id, or all doors if it is NULL. */
sightline_status sightline_set_doors(sightline_scene scene, const char *id, int32_t is_open);

/* ---- Questions. Each takes a batch, which may be of one, and fills one output for each row. ---- */

/* How far and how wide a viewer sees. NaN means not set. On a wall, a heading chooses the side that is looked from. */
typedef struct sightline_limits {
    double range, heading, fov;
} sightline_limits;

typedef struct sightline_viewers {
    const double *xy;
    size_t count;
    const sightline_limits *limits;
    size_t limit_count; /* 0 for no limits, 1 for the same for all, or count. */
} sightline_viewers;

/* A blank row is NaN throughout. */
typedef struct sightline_measures {
    double area, perimeter, occlusivity, compactness, drift, drift_angle, min_radial, max_radial;
    double clipped; /* 1 if the view was cut off at the bounds, and otherwise 0. */
} sightline_measures;

/* What each viewer sees. A blank row is 0. */
sightline_status sightline_view(sightline_scene scene, const sightline_viewers *viewers, const sightline_work *work,
                                sightline_region *views);

/* The measures of what each viewer sees. */
sightline_status sightline_measure(sightline_scene scene, const sightline_viewers *viewers, const sightline_work *work,
                                   sightline_measures *measures);

/* Their areas alone, which is faster. A blank row is NaN. */
sightline_status sightline_view_areas(sightline_scene scene, const sightline_viewers *viewers, const sightline_work *work,
                                      double *areas);

/* For each of some points, how many of the viewers see it. A blank viewer sees nothing. */
sightline_status sightline_count_viewers(sightline_scene scene, const sightline_viewers *viewers, const double *xy, size_t count,
                                         const sightline_work *work, int32_t *counts);

/* For each pair of points, 1 if the line between them is clear and 0 if not. A blank row is -1. */
sightline_status sightline_sees(sightline_scene scene, const double *from_xy, const double *to_xy, size_t count,
                                const sightline_work *work, int8_t *visible);

/* For each point, 1 if it is on the floor or its edge, and otherwise 0. */
sightline_status sightline_is_free(sightline_scene scene, const double *xy, size_t count, const sightline_work *work,
                                   int8_t *is_free);

/* An ideal lidar: count x beams distances, and infinity where nothing is hit. A blank row is NaN. With a fov, the first and last
   beams lie on its edges. With none they go all round, from the heading. */
sightline_status sightline_scan(sightline_scene scene, const sightline_viewers *viewers, int32_t beams,
                                const sightline_work *work, double *distances);

/* Each beam's angle from the heading, for a fov or NaN. */
sightline_status sightline_scan_angles(int32_t beams, double fov, double *angles);

/* The shortest paths for a round body, whose radius may be 0. A length is infinity where there is no path. A blank row is NaN,
   and 0 in paths. Either output may be NULL. */
sightline_status sightline_find_paths(sightline_scene scene, const double *from_xy, const double *to_xy, size_t count,
                                      double radius, const sightline_work *work, double *lengths, sightline_path *paths);

/* For each line of the shape, all that is seen from some point of it. The range may be NaN. A blank row is 0. */
sightline_status sightline_view_along(sightline_scene scene, const sightline_shape *routes, double range,
                                      const sightline_work *work, sightline_region *views);

/* From where some of the object with an id is seen; or if whole is not 0, all of it at once. The range may be NaN. */
sightline_status sightline_view_of(sightline_scene scene, const char *id, int32_t whole, double range,
                                   const sightline_work *work, sightline_region *view);

/* The points of a square grid that are on the floor. */
sightline_status sightline_grid(sightline_scene scene, double step, const sightline_work *work, sightline_shape *points);

/* ---- Coverage ---- */

/* What some viewers see of the floor together, counting up to depth at one place. Regions, such as views along routes, count as
   more viewers after the points. A scene with no floor needs the option inside or bounds. A blank viewer sees nothing. */
sightline_status sightline_cover(sightline_scene scene, const sightline_viewers *viewers, const sightline_region *regions,
                                 size_t region_count, int32_t depth, const sightline_work *work, sightline_coverage *coverage);

enum {
    SIGHTLINE_SEEN_BY_EXACTLY = 0,  /* A count below the depth. For 0, the blind spots. */
    SIGHTLINE_SEEN_BY_AT_LEAST = 1, /* A count up to the depth. For 0, the whole floor. */
    SIGHTLINE_SEEN_BY_VIEWER = 2,   /* A viewer's row. */
    SIGHTLINE_SEEN_ONLY_BY_VIEWER = 3
};

sightline_status sightline_coverage_region(sightline_coverage coverage, int32_t which, int32_t number, sightline_region *region);

/* A blank row is NaN throughout. */
typedef struct sightline_share {
    double area, only_area;
    double redundant; /* 1 if others see all the floor that it does, and otherwise 0. */
} sightline_share;

/* What each viewer adds. The count must be that of the coverage's points and regions together. */
sightline_status sightline_coverage_viewers(sightline_coverage coverage, size_t count, const sightline_work *work,
                                            sightline_share *shares);

/* A JSON array with an object for each building or wall: id, length, seen_length, and viewers, a list of rows. */
sightline_status sightline_coverage_objects(sightline_coverage coverage, const sightline_work *work, sightline_text *json);

/* ---- Results ---- */

/* With true arcs. */
sightline_status sightline_area(sightline_region region, double *area);
sightline_status sightline_perimeter(sightline_region region, double *perimeter);

/* 1 if there is nothing at all in the region, decided exactly, and otherwise 0. */
sightline_status sightline_is_empty(sightline_region region, int8_t *is_empty);

/* For a region that came from sightline_view. */
sightline_status sightline_view_measures(sightline_region view, sightline_measures *measures);

/* For each point, 1 if it is in the region or on its boundary, decided exactly, and otherwise 0. */
sightline_status sightline_contains(sightline_region region, const double *xy, size_t count, const sightline_work *work,
                                    int8_t *contains);

enum { SIGHTLINE_UNION = 0, SIGHTLINE_INTERSECTION = 1, SIGHTLINE_DIFFERENCE = 2 /* The first less the rest. */ };

sightline_status sightline_combine(int32_t operation, const sightline_region *regions, size_t count, const sightline_work *work,
                                   sightline_region *result);

/* Gives the number of connected parts, and the largest of them, as many as fit the capacity, which may be 0. */
sightline_status sightline_parts(sightline_region region, sightline_region *parts, size_t capacity, size_t *count);

/* A region as valid polygons with closed rings, or a path as a line, which is empty if there is none. */
sightline_status sightline_get_shape(sightline_handle region_or_path, sightline_shape *shape);

/* ---- Pictures, as SVG ---- */

/* A scene; or a region, a path or a coverage on its scene as that was then. */
sightline_status sightline_draw(sightline_handle handle, sightline_text *svg);

/* The scans that sightline_scan gives. */
sightline_status sightline_draw_scan(sightline_scene scene, const sightline_viewers *viewers, int32_t beams, sightline_text *svg);

/* A heat map of one value for each point. The step is that of sightline_grid, or NaN to draw dots. */
sightline_status sightline_draw_values(sightline_scene scene, const double *xy, const double *values, size_t count, double step,
                                       const char *label, sightline_text *svg);

#ifdef __cplusplus
}
#endif

#endif
