using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace RateHpc;

/// <summary>The states x = Centre + Scale·sinh(y) between two bounds, for equally spaced y. The state is r + Shift, or ln r.</summary>
internal readonly record struct StateRange(double Low, double High, double Centre, double Scale, double Shift, bool IsLog = false)
{
    public double Coordinate(double x) =>
        Math.Sign(x - Centre) * Scalar.Log(Math.Abs(x - Centre) / Scale + Math.Sqrt(1 + Scalar.Square((x - Centre) / Scale)));
}

/// <summary>
/// Bond prices for a diffusion without a formula. Crank-Nicolson solves ∂P/∂τ = aP′ + ½b²P″ − rP on two grids, and the two are
/// extrapolated. Unlike a nested simulation it adds no noise to bias an option, and the grids' difference bounds its error.
/// </summary>
internal sealed class BondEquation<TDiffusion>(TDiffusion diffusion, Func<double, StateRange> rangeUpTo, double typicalRate)
    where TDiffusion : struct, IDiffusion
{
    private const int Cells = 400;
    private const double LongestStep = 0.02;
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
        double[][] coarse = Solve(range, tenors, 1, out double[] rates),
            fine = Solve(range, tenors, 2, out _);
        double error = 0;
        for (int k = 0; k < tenors.Length; k++)
        {
            for (int i = 0; i <= Cells; i++)
            {
                double correction = (fine[k][2 * i] - coarse[k][i]) / 3;
                coarse[k][i] = fine[k][2 * i] + correction;
                if (Math.Abs(rates[i]) <= 3 * typicalRate)
                    error = Math.Max(error, Math.Abs(correction));
            }
        }
        return new(range, coarse, error);
    }

    private double[][] Solve(StateRange range, double[] tenors, int refinement, out double[] rates)
    {
        int n = Cells * refinement;
        double first = range.Coordinate(range.Low),
            spacing = (range.Coordinate(range.High) - first) / n;
        double[] below = new double[n + 1],
            middle = new double[n + 1],
            above = new double[n + 1];
        rates = new double[n + 1];
        for (int i = 0; i <= n; i++)
        {
            double growth = Scalar.Exp(first + i * spacing),
                sinh = (growth - 1 / growth) / 2,
                stretch = range.Scale * (growth + 1 / growth) / 2;
            Lanes64 x = diffusion.Floored<Lanes64>(range.Centre + range.Scale * sinh, 1e-100),
                power = diffusion.Power(x);
            bool edge = i == 0 || i == n;
            double spread = edge ? 0 : Scalar.Square(diffusion.Volatility(x, power).Value.Value / stretch) / 2;
            double flow = (diffusion.Drift(x).Value.Value - spread * range.Scale * sinh) / stretch / spacing,
                mixing = spread / (spacing * spacing);

            // An edge has no diffusion, and follows the drift only where that points inwards.
            (below[i], above[i]) =
                i == 0 ? (0, Math.Max(flow, 0))
                : i == n ? (Math.Max(-flow, 0), 0)
                : (mixing - flow / 2, mixing + flow / 2);
            middle[i] = -below[i] - above[i] - (rates[i] = diffusion.Rate(x, power).Value.Value);
        }
        double[] price = new double[n + 1];
        Array.Fill(price, 1);
        double[][] prices = new double[tenors.Length][];
        for (int k = 0; k < tenors.Length; k++)
        {
            double gap = tenors[k] - (k == 0 ? 0 : tenors[k - 1]);
            int steps = Math.Max(1, (int)Math.Ceiling(gap / LongestStep)) * refinement;
            March(price, below, middle, above, gap / steps / 2, steps);
            prices[k] = [.. price];
        }
        return prices;
    }

    /// <summary>Solves (1 − sA)P′ = (1 + sA)P as P′ = 2(1 − sA)⁻¹P − P, by the Thomas algorithm.</summary>
    [MethodImpl(Kernel)]
    private static void March(double[] price, double[] below, double[] middle, double[] above, double s, int steps)
    {
        double[] pivot = new double[price.Length],
            sweep = new double[price.Length];
        for (int i = 0; i < price.Length; i++)
            pivot[i] = 1 / (1 - s * middle[i] - (i == 0 ? 0 : s * s * below[i] * above[i - 1] * pivot[i - 1]));
        for (int step = 0; step < steps; step++)
        {
            double carried = 0;
            for (int i = 0; i < price.Length; i++)
                sweep[i] = carried = price[i] * pivot[i] + s * below[i] * pivot[i] * carried;
            carried = 0;
            for (int i = price.Length - 1; i >= 0; i--)
                price[i] = 2 * (carried = sweep[i] + s * above[i] * pivot[i] * carried) - price[i];
        }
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
            double first = range.Coordinate(range.Low),
                perUnit = Cells / (range.Coordinate(range.High) - first);
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V s = (V.Min(V.Max(V.Load(place + i), range.Low), range.High) - range.Centre) / range.Scale;
                V.Store(
                    (V.Or(VectorMath.LogOfNormal(VectorMath.Abs(s) + V.Sqrt(V.Fma(s, s, 1))), V.And(s, -0.0)) - first) * perUnit,
                    place + i
                );
            }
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
