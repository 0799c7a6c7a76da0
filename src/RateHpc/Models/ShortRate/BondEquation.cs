using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace RateHpc;

internal static class BondEquation
{
    /// <summary>Of the roughest of three grids, each twice as fine as the one before.</summary>
    public const int RoughCells = 200;
}

/// <summary>For each bond, its errors at the nodes of the rough grids, and its prices on twice their cells.</summary>
internal sealed record SolvedBonds(StateRange Range, double[][] Prices, double[][] Errors, PricingGrid[] Rough);

/// <summary>
/// Bond prices for a diffusion without a formula. Crank-Nicolson solves ∂P/∂τ = aP′ + ½b²P″ − rP on two grids, and the two are
/// extrapolated. Unlike a nested simulation it adds no noise to bias an option, and the same from grids half as fine bounds its error.
/// </summary>
internal sealed class BondEquation<TDiffusion>(
    TDiffusion[] diffusions,
    Intervals intervals,
    Func<double, StateRange> rangeUpTo,
    TableError errorOf
)
    where TDiffusion : struct, IDiffusion
{
    private const int Cells = 2 * BondEquation.RoughCells;
    private const int MostSolutionsKept = 16;
    private readonly ConcurrentDictionary<string, SolvedBonds> _solved = new();

    public BondEquation(TDiffusion diffusion, Func<double, StateRange> rangeUpTo, double typicalRate)
        : this([diffusion], Intervals.One, rangeUpTo, TableErrors.NearTypical(typicalRate)) { }

    public BondPrices Prices(Observation[] observations)
    {
        var places = new OrderedDictionary<BondLife, int>();
        int PlaceOf(BondLife life)
        {
            places.TryAdd(life, places.Count);
            return places[life];
        }
        int[] PlacesAt(Observation at) => Array.ConvertAll(at.Maturities, maturity => PlaceOf(BondLife.Of(at.Time, maturity, intervals)));
        int[][] byObservation = Array.ConvertAll(observations, PlacesAt);
        BondLife[] lives = [.. places.Keys];
        if (lives.Length == 0)
            return new AffineBondPrices(observations, (_, _) => default);
        Require.Within(lives.Length, 1, Limits.TableCells / Cells / 4, "The number of distinct bond tenors");
        double horizon = observations[^1].Time + lives.Max(life => life.Tenor);
        if (_solved.Count > MostSolutionsKept)
            _solved.Clear();
        string key = Convert.ToBase64String(MemoryMarshal.AsBytes<BondLife>([new(0, horizon), .. lives]));
        var solution = _solved.GetOrAdd(key, _ => Extrapolate(rangeUpTo(horizon), lives));
        double error = errorOf(solution, observations, byObservation);
        return new Table(solution, error, byObservation);
    }

    private SolvedBonds Extrapolate(StateRange range, BondLife[] lives)
    {
        PricingGrid[] Grids(int refinement) => Array.ConvertAll(diffusions, one => PricingGrid.Of(one, range, Cells / 2 * refinement));
        var roughGrids = Grids(1);
        double[][] rough = new BondMarch(roughGrids, intervals, refinement: 1).Prices(lives);
        double[][] coarse = new BondMarch(Grids(2), intervals, refinement: 2).Prices(lives);
        double[][] fine = new BondMarch(Grids(4), intervals, refinement: 4).Prices(lives);
        static double Extrapolated(double first, double second) => second + (second - first) / 3;
        double[][] errors = new double[lives.Length][];
        double[][] prices = new double[lives.Length][];
        for (int k = 0; k < lives.Length; k++)
        {
            prices[k] = new double[Cells + 1];
            for (int i = 0; i <= Cells; i++)
                prices[k][i] = Extrapolated(coarse[k][i], fine[k][2 * i]);
            errors[k] = new double[Cells / 2 + 1];
            for (int i = 0; i <= Cells / 2; i++)
                errors[k][i] = Math.Abs(prices[k][2 * i] - Extrapolated(rough[k][i], coarse[k][2 * i]));
        }
        return new(range, prices, errors, roughGrids);
    }

    /// <summary>Cubic interpolation at each path's state.</summary>
    private sealed unsafe class Table(SolvedBonds solution, double error, int[][] byObservation) : BondPrices
    {
        public override double Error => error;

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
            {
                int first = Math.Clamp((int)place[i] - 1, 0, Cells - 3);
                cell[i] = first;
                place[i] -= first;
            }
            for (int slot = 0; slot < byObservation[observation].Length; slot++)
            {
                double* bond = snapshot.Bond(slot);
                double[] prices = solution.Prices[byObservation[observation][slot]];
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
