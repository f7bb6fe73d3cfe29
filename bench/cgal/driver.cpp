// Times CGAL's visibility algorithms through their public interface, as the benchmark's yardstick.
//
//   driver expansion|simple|sweep < problem
//
// The problem is: the ring count; each ring's vertex count and x y pairs; the viewpoint count and x y pairs.
// Viewpoints must be interior. The output is seconds to prepare, seconds a view, and then each view's area.
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Rotational_sweep_visibility_2.h>
#include <CGAL/Simple_polygon_visibility_2.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <chrono>
#include <cstdio>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Point = Kernel::Point_2;
using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Kernel>>;
using Locator = CGAL::Arr_trapezoid_ric_point_location<Arrangement>;
using Ring = std::vector<Point>;

static Ring readPoints() {
    size_t count;
    std::cin >> count;
    Ring points;
    for (double x, y; points.size() < count && std::cin >> x >> y;) points.emplace_back(x, y);
    return points;
}

static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// The least time of several rounds: at least two, and more while a second lasts.
template <class Work>
static double best(Work work) {
    double least = 1e300, begun = now();
    for (int round = 0; round < 2 || now() - begun < 1; round++) least = std::min(least, work());
    return least;
}

template <class Visibility>
struct Prepared {
    Arrangement map;
    std::unique_ptr<Visibility> visibility;
    std::unique_ptr<Locator> locator;

    explicit Prepared(const std::vector<Ring>& rings) {
        std::vector<Arrangement::X_monotone_curve_2> walls;
        for (const Ring& ring : rings)
            for (size_t i = 0; i < ring.size(); i++) walls.emplace_back(ring[i], ring[(i + 1) % ring.size()]);
        CGAL::insert(map, walls.begin(), walls.end());
        visibility = std::make_unique<Visibility>(map);
        locator = std::make_unique<Locator>(map);
    }

    Arrangement::Face_handle view(const Point& from, Arrangement& output) const {
        Arrangement::Face_const_handle face;
        if (!CGAL::assign(face, CGAL::Object(locator->locate(from)))) throw std::runtime_error("a viewpoint is not interior");
        return visibility->compute_visibility(from, face, output);
    }
};

static double area(Arrangement::Face_handle face, const Point& from) {
    Kernel::FT sum = 0;
    auto first = face->outer_ccb(), side = first;
    do {
        sum += CGAL::area(from, side->source()->point(), side->target()->point());
        sum.exact();
    } while (++side != first);
    return CGAL::to_double(sum);
}

template <class Visibility>
static void run(const std::vector<Ring>& rings, const Ring& viewpoints) {
    std::unique_ptr<Prepared<Visibility>> prepared;
    double prepare = best([&] {
        prepared.reset();
        double start = now();
        prepared = std::make_unique<Prepared<Visibility>>(rings);
        return now() - start;
    });

    Arrangement output;
    double views = best([&] {
        double start = now();
        for (const Point& from : viewpoints) prepared->view(from, output);
        return now() - start;
    });

    std::printf("%.17g\n%.17g\n", prepare, views / viewpoints.size());
    for (const Point& from : viewpoints) std::printf("%.17g\n", area(prepared->view(from, output), from));
}

int main(int argc, char** argv) {
    size_t ringCount;
    std::cin >> ringCount;
    std::vector<Ring> rings;
    while (rings.size() < ringCount) rings.push_back(readPoints());
    Ring viewpoints = readPoints();

    std::string algorithm = argc > 1 ? argv[1] : "";
    if (algorithm == "expansion")
        run<CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_true>>(rings, viewpoints);
    else if (algorithm == "simple")
        run<CGAL::Simple_polygon_visibility_2<Arrangement, CGAL::Tag_true>>(rings, viewpoints);
    else if (algorithm == "sweep")
        run<CGAL::Rotational_sweep_visibility_2<Arrangement, CGAL::Tag_true>>(rings, viewpoints);
    else
        return 2;
}
