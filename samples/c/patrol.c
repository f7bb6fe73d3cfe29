/* Builds a room, asks about it, moves a crate in, and then looks round a map from a file, if one is named. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <sightline.h>

static void check(sightline_status status)
{
    if (status != SIGHTLINE_OK) {
        fprintf(stderr, "error: %s\n", sightline_last_error()->message);
        exit(EXIT_FAILURE);
    }
    fputs(sightline_last_warnings(), stderr);
}

static sightline_scene build_room(void)
{
    static const double corners[] = {0, 0, 10, 0, 10, 10, 6, 10, 6, 4, 0, 4};
    const sightline_shape floor = {.xy = corners, .point_count = 6};
    sightline_builder builder;
    sightline_scene scene;
    check(sightline_builder_new(&builder));
    check(sightline_builder_add(builder, SIGHTLINE_FLOOR, NULL, &floor));
    check(sightline_build(builder, NULL, NULL, NULL, &scene));
    check(sightline_free(builder));
    return scene;
}

static void print_view(sightline_scene scene, const double eye[2])
{
    const sightline_viewers viewer = {.xy = eye, .count = 1};
    const sightline_work strict = {.strict = 1};
    sightline_region view;
    sightline_shape outline;
    double area;
    check(sightline_view(scene, &viewer, &strict, &view));
    check(sightline_area(view, &area));
    check(sightline_get_shape(view, &outline));
    printf("view: area %g, with %zu corners\n", area, outline.point_count - outline.line_count);
    check(sightline_free(outline.owner));
    check(sightline_free(view));
}

static void print_scan(sightline_scene scene, const double eye[2])
{
    const sightline_limits limits = {.range = 5, .heading = 0, .fov = NAN};
    const sightline_viewers scanner = {.xy = eye, .count = 1, .limits = &limits, .limit_count = 1};
    double distances[4];
    check(sightline_scan(scene, &scanner, 4, NULL, distances));
    printf("scan: %g %g %g %g\n", distances[0], distances[1], distances[2], distances[3]);
}

static void print_path(sightline_scene scene, const double from[2], const double to[2])
{
    int8_t visible;
    double length;
    check(sightline_sees(scene, from, to, 1, NULL, &visible));
    check(sightline_find_paths(scene, from, to, 1, 0, NULL, &length, NULL));
    printf("goal: %s, and %g away on foot\n", visible == 1 ? "seen" : "hidden", length);
}

int main(int count, char **arguments)
{
    static const double guard[] = {1, 1}, goal[] = {7, 9}, corners[] = {2, 0, 3, 0, 3, 4, 2, 4};
    const sightline_shape crate = {.xy = corners, .point_count = 4};
    sightline_scene scene = build_room();
    print_view(scene, guard);
    print_scan(scene, guard);
    print_path(scene, guard, goal);

    check(sightline_set(scene, SIGHTLINE_OBSTACLE, "crate", &crate));
    print_view(scene, guard);

    check(sightline_free(scene));
    if (sightline_remove(scene, "crate") == SIGHTLINE_BAD_HANDLE)
        puts("a freed scene is refused");

    if (count == 4) {
        const double eye[] = {strtod(arguments[2], NULL), strtod(arguments[3], NULL)};
        check(sightline_load(arguments[1], NULL, NULL, &scene));
        print_view(scene, eye);
        check(sightline_free(scene));
    } else if (count != 1) {
        fputs("usage: patrol [MAP X Y]\n", stderr);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
