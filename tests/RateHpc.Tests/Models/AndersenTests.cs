using System.Text.Json.Nodes;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace RateHpc.Tests;

public class AndersenTests
{
    private const string File = "andersen-1995";
    private static readonly Cir Model = new(0.06, 0.4, 0.1, 0.1);
    private static readonly ReflectedCir Reflected = new(0.06, 0.4, 0.1, 0.1);

    public static TheoryData<string> Cases(string kind) => Reference.Ids(File, kind);

    [Theory]
    [MemberData(nameof(Cases), "bond")]
    public void Bonds(string id) =>
        Check.Near(
            Reference.Case(File, id).Number("value"),
            Model.InitialCurve.Discount(Reference.Case(File, id).Number("maturity")),
            1e-12
        );

    [Theory]
    [MemberData(nameof(Cases), "path")]
    public void SinglePaths(string id)
    {
        var one = Reference.Case(File, id);
        double[] normals = one["normals"].Numbers();
        var paths = new GivenPaths(one["vasicekSigma"] is null ? Model : Model.Guide(2), SchemeOf(one), 2, 8) { Method = MethodOf(one) };
        Check.Near(one.Number("value"), paths.Run(1, (_, step, _) => normals[step])[0].Discount, one.Number("tolerance"));
    }

    /// <summary>Short steps are integrated by quadrature, without noise. Long ones feel the kink at zero, which its polynomials cannot follow, and take Sobol points.</summary>
    [Theory]
    [MemberData(nameof(Cases), "bias")]
    [Trait("Category", "Statistics")]
    public void Biases(string id)
    {
        var one = Reference.Case(File, id);
        var (scheme, steps, truth) = (SchemeOf(one), (int)one["steps"], Model.InitialCurve.Discount(2) + one.Number("value"));
        if (steps < (scheme == Scheme.Richardson ? 64 : 16))
        {
            Check.Priced(
                truth,
                Pricer.Price(Reflected, Instrument.ZeroBond(2), OptionsOf(one, steps) with { Sampler = Sampler.Sobol, Paths = 1 << 18 }),
                one.Number("tolerance")
            );
            return;
        }
        double mean =
            scheme == Scheme.Richardson
                ? (4 * Expectation(Scheme.Taylor2, MethodOf(one), steps) - Expectation(Scheme.Taylor2, MethodOf(one), steps / 2)) / 3
                : Expectation(scheme, MethodOf(one), steps);
        Check.Near(truth, mean, one.Number("tolerance"));
    }

    /// <summary>His control has a fixed coefficient of 1. The spread of our own deviation is measured over seeds, and the values have three digits.</summary>
    [Theory]
    [MemberData(nameof(Cases), "batchSd")]
    [Trait("Category", "Statistics")]
    public void BatchDeviations(string id)
    {
        const int Draws = 4096,
            Seeds = 16;
        var one = Reference.Case(File, id);
        foreach (
            var (steps, value, relativeError) in one["steps"].Numbers().Zip(one["value"].Numbers(), one["relativeStandardError"].Numbers())
        )
        {
            var options = OptionsOf(one, (int)steps) with { Paths = (bool)one["antithetic"] ? 2 * Draws : Draws };
            double[] variances =
            [
                .. Enumerable
                    .Range(0, Seeds)
                    .Select(seed =>
                    {
                        var job = new PricingJob(
                            steps < 16 ? Reflected : Model,
                            [Instrument.ZeroBond(one.Number("maturity"))],
                            options with
                            {
                                Seed = (ulong)seed,
                            }
                        );
                        var estimate = job.Plan(job.First).Run(Shard.Whole, Zoo.Alone)
                            .Moments.Total()
                            .Estimate(0, (bool)one["vasicekControl"] ? [1, -1] : [1], true);
                        return Math.Pow(estimate.Error.Value, 2) * Draws / one.Number("batchSize");
                    }),
            ];
            double ours = Math.Sqrt(variances.Mean()),
                ownError = variances.StandardDeviation() / variances.Mean() / 2 / Math.Sqrt(Seeds);
            Check.Relative(value, ours, Check.Sigmas * double.Hypot(relativeError, ownError) + 0.005, $"{steps} steps");
        }
    }

    [Theory]
    [MemberData(nameof(Cases), "correlation")]
    public void Correlations(string id)
    {
        const int Paths = 1 << 15;
        var one = Reference.Case(File, id);
        double[] normals = new double[Paths * 32];
        MathNet.Numerics.Distributions.Normal.Samples(new Random(1), normals, 0, 1);
        double[] Sample(Model model, int sign) =>
            [
                .. new GivenPaths(model, Scheme.Euler, 5, 32)
                    .Run(Paths, (path, step, _) => sign * normals[32 * path + step])
                    .Select(end => end.Discount),
            ];
        double[] Pairs(Model model) => [.. Sample(model, 1).Zip(Sample(model, -1), (a, b) => a + b)];
        double correlation = id switch
        {
            "correlation-mirror" => Correlation.Pearson(Sample(Model, 1), Sample(Model, -1)),
            "correlation-control" => Correlation.Pearson(Sample(Model, 1), Sample(Model.Guide(5), 1)),
            _ => Correlation.Pearson(Pairs(Model), Pairs(Model.Guide(5))),
        };
        Check.Near(one.Number("value"), correlation, one.Number("tolerance"));
    }

    /// <summary>Backward induction on Chebyshev nodes in the rate, with Gauss-Hermite nodes for each step's normal, through the product's own step.</summary>
    private static double Expectation(Scheme scheme, Discretisation method, int steps)
    {
        var hermite = Matrix<double>
            .Build.Dense(10, 10, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0)
            .Evd(Symmetricity.Symmetric);
        double[] rates = [.. Enumerable.Range(0, 10).Select(k => 0.135 + 0.115 * Math.Cos(Math.PI * k / 9))];
        Func<double, double> value = _ => 1;
        for (int left = 1; left <= steps; left++)
        {
            double[] values = Array.ConvertAll(rates, rate =>
                new GivenPaths(new Cir(rate, 0.4, 0.1, 0.1), scheme, 2.0 * left / steps, left) { Method = method }
                    .Run(10, (node, _, _) => hermite.EigenValues[node].Real, taken: 1)
                    .Select((end, node) => Math.Pow(hermite.EigenVectors[0, node], 2) * end.Discount * value(end.Rate))
                    .Sum()
            );
            value = new NevillePolynomialInterpolation([.. rates.Reverse()], [.. values.Reverse()]).Interpolate;
        }
        return value(0.06);
    }

    private static Scheme SchemeOf(JsonNode one) =>
        (string)one["scheme"] == "order2" ? Scheme.Taylor2 : Enum.Parse<Scheme>((string)one["scheme"], true);

    private static Discretisation MethodOf(JsonNode one) => new() { Tilt = (bool?)one["measureTransform"] == true ? 0 : null };

    private static SimulationOptions OptionsOf(JsonNode one, int steps)
    {
        VarianceReduction If(string key, VarianceReduction method) => (bool?)one[key] == true ? method : 0;
        return new()
        {
            Scheme = SchemeOf(one),
            Steps = steps,
            Variance =
                If("measureTransform", VarianceReduction.MeasureChange)
                | If("antithetic", VarianceReduction.Antithetic)
                | If("vasicekControl", VarianceReduction.Control),
        };
    }
}
