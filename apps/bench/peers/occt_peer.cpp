// OpenCASCADE as a peer. src/libraries/external.rs describes the messages.
// Its interpolation has no natural ends, so it sits that work out.

#include <Extrema_ExtPC.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GCPnts_UniformDeflection.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>

#include <algorithm>
#include <chrono>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

using List = std::vector<double>;

struct Job {
    size_t items = 0;
    std::function<void(List &)> run;
};

// Slow work is cut short. An unsorted parameter takes time in proportion to the poles.
constexpr size_t MOST_QUERIES = 50, MOST_UNSORTED_TIMES_POLES = 100000000;

template <class Curve, class Point>
Handle(Curve) make_curve(const std::vector<List> &lists) {
    const List &knots = lists[1], &coordinates = lists[2], &weights = lists[3];
    const int degree = lists[0][0], dimension = lists[0][1], count = coordinates.size() / dimension;
    NCollection_Array1<Point> poles(1, count);
    for (int i = 0; i < count * dimension; i++)
        poles(i / dimension + 1).SetCoord(i % dimension + 1, coordinates[i]);
    List distinct;
    std::vector<int> copies;
    for (double knot : knots) {
        if (distinct.empty() || distinct.back() != knot) distinct.push_back(knot), copies.push_back(0);
        copies.back()++;
    }
    const TColStd_Array1OfReal values(distinct[0], 1, distinct.size());
    const TColStd_Array1OfInteger multiplicities(copies[0], 1, copies.size());
    if (weights.empty()) return new Curve(poles, values, multiplicities, degree);
    return new Curve(poles, TColStd_Array1OfReal(weights[0], 1, count), values, multiplicities, degree);
}

template <int dimension, class Point>
void put(const Point &point, double *&out) {
    for (int axis = 1; axis <= dimension; axis++) *out++ = point.Coord(axis);
}

// The adaptor caches one span as a polynomial, which pays only on sorted parameters.
template <int dimension, class Point, class Adaptor, class Curve>
Job points(const Handle(Curve) &curve, List at) {
    const bool sorted = std::is_sorted(at.begin(), at.end());
    if (!sorted) at.resize(std::min(at.size(), MOST_UNSORTED_TIMES_POLES / curve->NbPoles()));
    return {at.size(), [=](List &result) {
        result.resize(at.size() * dimension);
        double *out = result.data();
        const Adaptor adaptor(curve);
        Point point;
        for (double u : at) {
            sorted ? adaptor.D0(u, point) : curve->D0(u, point);
            put<dimension>(point, out);
        }
    }};
}

Job derivatives(const Handle(Geom_BSplineCurve) &curve, const List &at) {
    return {at.size(), [=](List &result) {
        result.resize(at.size() * 9);
        double *out = result.data();
        const GeomAdaptor_Curve adaptor(curve);
        gp_Pnt point;
        gp_Vec first, second;
        for (double u : at) {
            adaptor.D2(u, point, first, second);
            put<3>(point, out), put<3>(first, out), put<3>(second, out);
        }
    }};
}

Job closest(const Handle(Geom_BSplineCurve) &curve, const List &queries) {
    const size_t count = std::min(queries.size() / 3, MOST_QUERIES);
    return {count, [=](List &result) {
        result.resize(count * 3);
        double *out = result.data();
        const GeomAdaptor_Curve adaptor(curve);
        Extrema_ExtPC extrema;
        extrema.Initialize(adaptor, adaptor.FirstParameter(), adaptor.LastParameter());
        for (size_t i = 0; i < count; i++) {
            const gp_Pnt query(queries[3 * i], queries[3 * i + 1], queries[3 * i + 2]);
            gp_Pnt best = curve->StartPoint();
            auto offer = [&](const gp_Pnt &point) {
                if (query.SquareDistance(point) < query.SquareDistance(best)) best = point;
            };
            offer(curve->EndPoint());
            extrema.Perform(query);
            for (int k = 1; extrema.IsDone() && k <= extrema.NbExt(); k++) offer(extrema.Point(k).Value());
            put<3>(best, out);
        }
    }};
}

Job tessellate(const Handle(Geom_BSplineCurve) &curve, double deflection, size_t copies) {
    return {copies, [=](List &result) {
        result.clear();
        for (size_t copy = 0; copy < copies; copy++) {
            const GCPnts_UniformDeflection polyline(GeomAdaptor_Curve(curve), deflection);
            for (int i = 1; i <= polyline.NbPoints(); i++) result.push_back(polyline.Parameter(i));
        }
    }};
}

Job set_up(const std::string &word, const std::vector<List> &lists) {
    if (lists.size() != 5) return {};
    const List &more = lists[4];
    if (lists[0][1] == 2)
        return points<2, gp_Pnt2d, Geom2dAdaptor_Curve>(make_curve<Geom2d_BSplineCurve, gp_Pnt2d>(lists), more);
    const auto curve = make_curve<Geom_BSplineCurve, gp_Pnt>(lists);
    if (word == "batch" || word == "single" || word == "unprepared")
        return points<3, gp_Pnt, GeomAdaptor_Curve>(curve, more);
    if (word == "derivatives") return derivatives(curve, more);
    if (word == "closest") return closest(curve, more);
    if (word == "tessellate") return tessellate(curve, more[0], more[1]);
    if (word == "length")
        return {1, [=](List &result) { result = {GCPnts_AbscissaPoint::Length(GeomAdaptor_Curve(curve), more[0])}; }};
    return {};
}

void reply(const List &values) {
    std::cout << values.size() << '\n';
    std::cout.write(reinterpret_cast<const char *>(values.data()), 8 * values.size()).flush();
}

int main() {
    std::ios::sync_with_stdio(false);
    reply({});
    Job job;
    List result;
    std::string word;
    for (size_t count; std::cin >> word >> count;) {
        std::vector<List> lists(count);
        for (List &list : lists) {
            std::cin >> count;
            list.resize(count);
            std::cin.ignore().read(reinterpret_cast<char *>(list.data()), 8 * count);
        }
        if (word == "run") {
            const auto start = std::chrono::steady_clock::now();
            job.run(result);
            reply({std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()});
        } else if (word == "answer") {
            reply(result);
        } else {
            job = set_up(word, lists);
            reply({double(job.items)});
        }
    }
}
