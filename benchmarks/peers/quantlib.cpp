// Peer: 5-year zero bonds by QuantLib's path generator. Each line is a name, ns per path-step, and the price.
#include <ql/math/randomnumbers/rngtraits.hpp>
#include <ql/methods/montecarlo/pathgenerator.hpp>
#include <ql/processes/hullwhiteprocess.hpp>
#include <ql/processes/ornsteinuhlenbeckprocess.hpp>
#include <ql/processes/squarerootprocess.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <chrono>
#include <cstdio>
using namespace QuantLib;

template <class Traits>
void run(const char* name, const ext::shared_ptr<StochasticProcess>& process, int paths, bool bridge, double knownIntegral = 0) {
    const int steps = 256;
    double best = 1e9, price = 0;
    for (int trial = 0; trial < 5; trial++) {
        auto start = std::chrono::steady_clock::now();
        PathGenerator<typename Traits::rsg_type> generator(process, 5.0, steps, Traits::make_sequence_generator(steps, 42), bridge);
        double sum = 0;
        for (int p = 0; p < paths; p++) {
            const Path& path = generator.next().value;
            double y = 0;
            for (int k = 0; k < steps; k++) y += path[k];
            if (y == y) sum += std::exp(-y * 5.0 / steps - knownIntegral);
        }
        price = sum / paths;
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    printf("%s %.3f %.6f\n", name, best * 1e9 / paths / steps, price);
}

// With any argument, only the first.
int main(int count, char**) {
    auto cir = ext::make_shared<SquareRootProcess>(.1, .4, .1, .06);
    run<PseudoRandom>("quantlib", cir, 1 << 15, false);
    if (count > 1) return 0;
    run<LowDiscrepancy>("quantlib-sobol", cir, 1 << 15, true);
    Handle<YieldTermStructure> curve(ext::make_shared<FlatForward>(0, NullCalendar(), .03, Actual365Fixed()));
    run<PseudoRandom>("quantlib-hull-white", ext::make_shared<HullWhiteProcess>(curve, .1, .01), 1 << 13, false);

    // The same model split by hand into a zero-mean factor and a known integral, which spares the curve look-ups.
    double variance = .01 * .01 / (.1 * .1) * (5 - 2 * (1 - std::exp(-.5)) / .1 + (1 - std::exp(-1.0)) / .2);
    run<PseudoRandom>("quantlib-factor", ext::make_shared<OrnsteinUhlenbeckProcess>(.1, .01), 1 << 15, false, .03 * 5 + variance / 2);
}
