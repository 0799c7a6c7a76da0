using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace RateHpc;

/// <summary>
/// Bond prices for a diffusion without a formula. Crank-Nicolson solves ∂P/∂τ = aP′ + ½b²P″ − rP on two grids, and the two are
/// extrapolated. Unlike a nested simulation it adds no noise to bias an option, and the same from grids half as fine bounds its error.
/// </summary>
internal sealed class BondEquation<TDiffusion>(TDiffusion diffusion, Func<double, StateRange> rangeUpTo, double typicalRate)
    where TDiffusion : struct, IDiffusion
{
    private const int Cells = 400;
    private const double LongestStep = 0.04;
    private readonly ConcurrentDictionary<string, Solution> _solved = new();

    public BondPrices Prices(Observation[] observations)
    {
        static double Tenor(Observation observation, double maturity) => Math.Round(maturity - observation.Time, 12);
        double[] tenors = [.. observations.SelectMany(observation => observation.Maturities, Tenor).Distinct().Order()];
        if (tenors.Length == 0)
            return new AffineBondPrices(observations, _ => default);
        Require.Within(tenors.Length, 1, Limits.TableCells / Cells / 4, "The number of distinct bond tenors");
        double horizon = observations[^1].Time + tenors[^1];
        if (_solved.Count > 16)
            _solved.Clear();
        string key = Convert.ToBase64String(MemoryMarshal.AsBytes<double>([horizon, .. tenors]));
        var solution = _solved.GetOrAdd(key, _ => Extrapolate(rangeUpTo(horizon), tenors));
        return new Table(
            solution,
            Array.ConvertAll(observations, observation =>
                Array.ConvertAll(
                    observation.Maturities,
                    maturity => solution.Prices[Array.BinarySearch(tenors, Tenor(observation, maturity))]
                )
            )
        );
    }

    private Solution Extrapolate(StateRange range, double[] tenors)
    {
        double[][] rough = Solve(range, tenors, 1, out double[] rates);
        double[][] coarse = Solve(range, tenors, 2, out _);
        double[][] fine = Solve(range, tenors, 4, out _);
        static double Extrapolated(double first, double second) => second + (second - first) / 3;
        double error = 0;
        for (int k = 0; k < tenors.Length; k++)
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
    private double[][] Solve(StateRange range, double[] tenors, int refinement, out double[] rates)
    {
        var grid = PricingGrid.Of(diffusion, range, Cells / 2 * refinement);
        rates = grid.Rates;
        double[] price = new double[rates.Length];
        Array.Fill(price, 1);
        double[][] prices = new double[tenors.Length][];
        for (int k = 0; k < tenors.Length; k++)
        {
            double gap = tenors[k] - (k == 0 ? 0 : tenors[k - 1]);
            int steps = Math.Max(1, (int)Math.Ceiling(gap / LongestStep)) * refinement;
            grid.March(price, gap, steps);
            prices[k] = [.. price];
        }
        return prices;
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
