using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace RateHpc;

/// <summary>
/// Bond prices for a diffusion without a formula. Crank-Nicolson solves ∂P/∂τ = aP′ + ½b²P″ − rP on two grids, and the two are
/// extrapolated. Unlike a nested simulation it adds no noise to bias an option, and the same from grids half as fine bounds its error.
/// </summary>
internal sealed class BondEquation<TDiffusion>(
    TDiffusion[] diffusions,
    Intervals intervals,
    Func<double, StateRange> rangeUpTo,
    double typicalRate
)
    where TDiffusion : struct, IDiffusion
{
    private const int Cells = 400;
    private readonly ConcurrentDictionary<string, Solution> _solved = new();

    public BondEquation(TDiffusion diffusion, Func<double, StateRange> rangeUpTo, double typicalRate)
        : this([diffusion], Intervals.One, rangeUpTo, typicalRate) { }

    public BondPrices Prices(Observation[] observations)
    {
        BondLife LifeOf(Observation observation, double maturity) => BondLife.Of(observation.Time, maturity, intervals);
        BondLife[] lives = [.. observations.SelectMany(observation => observation.Maturities, LifeOf).Distinct()];
        if (lives.Length == 0)
            return new AffineBondPrices(observations, (_, _) => default);
        Require.Within(lives.Length, 1, Limits.TableCells / Cells / 4, "The number of distinct bond tenors");
        double horizon = observations[^1].Time + lives.Max(life => life.Tenor);
        if (_solved.Count > 16)
            _solved.Clear();
        string key = Convert.ToBase64String(MemoryMarshal.AsBytes<BondLife>([new(0, horizon), .. lives]));
        var solution = _solved.GetOrAdd(key, _ => Extrapolate(rangeUpTo(horizon), lives));
        var prices = lives.Zip(solution.Prices).ToDictionary();
        return new Table(solution, Array.ConvertAll(observations, at => Array.ConvertAll(at.Maturities, maturity => prices[LifeOf(at, maturity)])));
    }

    private Solution Extrapolate(StateRange range, BondLife[] lives)
    {
        double[][] rough = Solve(range, lives, 1, out double[] rates);
        double[][] coarse = Solve(range, lives, 2, out _);
        double[][] fine = Solve(range, lives, 4, out _);
        static double Extrapolated(double first, double second) => second + (second - first) / 3;
        double error = 0;
        for (int k = 0; k < lives.Length; k++)
        {
            for (int i = 0; i < rates.Length; i++)
            {
                double change = Extrapolated(coarse[k][2 * i], fine[k][4 * i]) - Extrapolated(rough[k][i], coarse[k][2 * i]);
                if (Math.Abs(rates[i]) <= 3 * typicalRate)
                    error = Math.Max(error, Math.Abs(change));
            }
            for (int i = 0; i <= Cells; i++)
                coarse[k][i] = Extrapolated(coarse[k][i], fine[k][2 * i]);
        }
        return new(range, coarse, error);
    }

    /// <summary>The table has the nodes of refinement 2.</summary>
    private double[][] Solve(StateRange range, BondLife[] lives, int refinement, out double[] rates)
    {
        var grids = Array.ConvertAll(diffusions, diffusion => PricingGrid.Of(diffusion, range, Cells / 2 * refinement));
        rates = grids[0].Rates;
        return new BondMarch(grids, intervals, refinement).Prices(lives);
    }

    private sealed record Solution(StateRange Range, double[][] Prices, double Error);

    /// <summary>Cubic interpolation at each path's state.</summary>
    private sealed unsafe class Table(Solution solution, double[][][] byObservation) : BondPrices
    {
        public override double Error => solution.Error;

        [MethodImpl(Kernel)]
        public override void Fill<V>(int observation, Snapshot snapshot, int lanes)
        {
            if (byObservation[observation].Length == 0)
                return;
            var range = solution.Range;
            double* place = stackalloc double[Row.Length],
                nodes = stackalloc double[4 * Row.Length];
            int* cell = stackalloc int[Row.Length];
            Row.Scale<V>(place, 1, snapshot.Rate, range.Shift, lanes);
            if (range.IsLog)
                Row.Log<V>(place, 1, place, lanes);
            range.FillPlaces<V>(place, place, Cells, lanes);
            for (int i = 0; i < lanes; i++)
                place[i] -= cell[i] = Math.Clamp((int)place[i] - 1, 0, Cells - 3);
            for (int slot = 0; slot < byObservation[observation].Length; slot++)
            {
                double* bond = snapshot.Bond(slot);
                double[] prices = byObservation[observation][slot];
                for (int i = 0; i < lanes; i++)
                {
                    for (int k = 0; k < 4; k++)
                        nodes[k * Row.Length + i] = prices[cell[i] + k];
                }
                for (nint i = 0; i < lanes; i += V.Count)
                {
                    V u = V.Load(place + i),
                        p0 = V.Load(nodes + i),
                        p1 = V.Load(nodes + Row.Length + i),
                        p2 = V.Load(nodes + 2 * Row.Length + i),
                        p3 = V.Load(nodes + 3 * Row.Length + i);
                    V second = (p2 - p1 - (p1 - p0)) * 0.5,
                        third = V.Fma(p1 - p2, 3, p3 - p0) * (1.0 / 6);
                    V.Store(V.Max(1e-300, V.Fma(u, V.Fma(u - 1, V.Fma(u - 2, third, second), p1 - p0), p0)), bond + i);
                }
            }
        }
    }
}
