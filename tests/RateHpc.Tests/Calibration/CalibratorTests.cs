using System.Globalization;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace RateHpc.Tests;

public class CalibratorTests
{
    private const string File = "cziraky-kucherenko";
    private static readonly double[] Synthetic =
    [
        .. ((string)Reference.Load(File)["series"]).Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
    ];

    public static TheoryData<string> EuriborCases => Reference.Ids("gmm-euribor");

    public static TheoryData<string> TextbookCases => Reference.Ids("fits");

    public static TheoryData<string> Cases(string kind) => Reference.Ids(File, kind);

    [Theory]
    [MemberData(nameof(EuriborCases))]
    public void EuriborFitsMatchScipyAndR(string id)
    {
        var one = Reference.Case("gmm-euribor", id);
        var fit = Calibrator.Fit(
            Euribor((string)one["series"], (string)one["end"]).AsSpan()[^(int)one["window"]..],
            new()
            {
                Model = Enum.Parse<FitModel>((string)one["model"], true),
                Lags = (int)one["lags"],
                Shift = one.Number("shift"),
            }
        );
        foreach (var (key, ours) in new[] { ("alpha", fit.Alpha), ("beta", fit.Beta), ("sigma", fit.Sigma) })
        {
            Check.Relative(one.Number(key), ours?.Value, 1e-4, key);
            Check.Relative(one.Number(key + "_se"), ours?.StandardError, 1e-4, key);
        }
        Check.Relative(one.Number("j"), fit.J, 1e-4);
        Check.Relative(one.Number("j_p"), fit.JPValue, 1e-4);
    }

    /// <summary>In percent the reference has a = 0, b = 0.1102 and s = 0.1932.</summary>
    [Fact]
    public void NonnegativeBoundsGiveThePapersFit()
    {
        var fit = Calibrator.Fit(Euribor("9M", "1999-12-14"), new() { Constraint = FitConstraint.Nonnegative });
        Assert.Equal((FitStatus.AtBound, 0), (fit.Status, fit.Alpha.Value.Value));
        Check.Near(0.1102, fit.Beta?.Value, 5e-5);
        Check.Near(0.01932, fit.Sigma?.Value, 5e-6);
    }

    [Theory]
    [MemberData(nameof(Cases), "gmm")]
    public void TwoStepFitsMatchTheReference(string id)
    {
        var one = Reference.Case(File, id);
        var (fit, value) = (Calibrator.Fit(Synthetic, new() { Lags = (int)one["lags"] }), one["value"]);
        FittedParameter[] ours = [fit.Alpha.Value, fit.Beta.Value, fit.Sigma.Value];
        double[] expected = [.. value["theta"].Numbers(), .. value["standardErrors"].Numbers(), value.Number("J"), value.Number("pValue")];
        foreach (var (a, b) in expected.Zip([.. ours.Select(p => p.Value), .. ours.Select(p => p.StandardError), fit.J, fit.JPValue]))
            Check.Relative(a, b, one.Number("relativeTolerance"));
    }

    /// <summary>The product never forms the raw moments, so the reference's are compared through J = n·g′S⁻¹g.</summary>
    [Fact]
    public void FirstStepAndMomentsMatchTheReference()
    {
        using var arena = new Arena();
        var moments = new MomentConditions<Lanes64>(arena, Row.Padded(Synthetic.Length) + 16, new() { Lags = 0 });
        double[] start = moments.Load(Synthetic),
            first = Reference.Case(File, "gmm-firstStep")["value"].Numbers();
        foreach (var (a, b) in first.Zip([start[0], start[1], Math.Sqrt(start[2] / moments.MeanLevel)]))
            Check.Relative(a, b, 1e-8);

        var series = Matrix<double>.Build.DenseOfRows(Synthetic.Zip(Synthetic.Skip(1), (y, next) =>
            {
                double e = next - y - (first[0] + first[1] * y) / 250,
                    u = e * e - first[2] * first[2] * y / 250;
                return new[] { e, e * y, u, u * y };
            }));
        var (n, one) = (series.RowCount, Reference.Case(File, "gmm-moments"));
        var (mean, g, theta) = (series.ColumnSums() / n, Vector<double>.Build.Dense(one["value"].Numbers()), one["theta"].Numbers());
        moments.Weigh(start, 0);
        Check.Relative(
            n * g * (series.TransposeThisAndMultiply(series) / n - mean.OuterProduct(mean)).Solve(g),
            2 * moments.Value([theta[0], theta[1], theta[2] * theta[2] * moments.MeanLevel, 0.5]),
            1e-6
        );
    }

    /// <summary>
    /// Over 120 reversion times the small-sample bias of beta is a quarter of its standard error.
    /// Over 300 seeds a true 95% has a standard error of 1.26%.
    /// </summary>
    [Theory]
    [InlineData(FitModel.Cir, FitMethod.Gmm, 4)]
    [InlineData(FitModel.Cir, FitMethod.IteratedGmm, null)]
    [InlineData(FitModel.Cir, FitMethod.Mle, 4)]
    [InlineData(FitModel.Vasicek, FitMethod.Gmm, 4)]
    [InlineData(FitModel.Vasicek, FitMethod.Mle, 4)]
    [InlineData(FitModel.Ckls, FitMethod.Gmm, 4)]
    [Trait("Category", "Statistics")]
    public void FitsRecoverTheTruthAndTheirErrorsCover(FitModel kind, FitMethod method, int? lags)
    {
        const int Seeds = 300,
            Observations = 3000;
        const double Dt = 1.0 / 25;
        double sigma = kind switch
        {
            FitModel.Cir => 0.08,
            FitModel.Vasicek => 0.015,
            _ => 0.2,
        };
        var model = FitFamily.Of(kind).Create(DriftTerms.Reverting(0.05, 1, 0.05), sigma, 0.8);

        // Each estimator gets data from the law that it assumes: the Euler step for GMM, the exact one for the likelihood.
        var rates = Zoo.Paths(
            Scenarios.Of(
                model,
                new()
                {
                    Paths = Seeds,
                    Steps = Observations - 1,
                    Scheme = method == FitMethod.Mle ? Scheme.Exact : Scheme.Euler,
                },
                Dt * (Observations - 1),
                1,
                []
            ),
            Zoo.Alone
        )[0];
        Fit[] fits =
        [
            .. rates
                .Chunk(Observations)
                .AsParallel()
                .Select(history =>
                    Calibrator.Fit(
                        history,
                        new()
                        {
                            Model = kind,
                            Method = method,
                            Dt = Dt,
                            Lags = lags,
                        }
                    )
                ),
        ];
        void Covers(double truth, Func<Fit, FittedParameter?> parameter) =>
            Check.Near(
                0.95,
                fits.Average(fit => Math.Abs(parameter(fit).Value.Value - truth) <= 1.96 * parameter(fit).Value.StandardError ? 1.0 : 0),
                3.5 * Math.Sqrt(0.95 * 0.05 / Seeds),
                $"{truth}"
            );
        Covers(0.05, fit => fit.Alpha);
        Covers(-1, fit => fit.Beta);
        Covers(sigma, fit => fit.Sigma);
        if (kind == FitModel.Ckls)
            Covers(0.8, fit => fit.Gamma);
        else if (method != FitMethod.Mle)
            Check.Near(0.05, fits.Average(fit => fit.JPValue < 0.05 ? 1.0 : 0), 3.5 * Math.Sqrt(0.95 * 0.05 / Seeds), "J");
    }

    [Fact]
    public void TheLikelihoodIsStableAtLargeNoncentrality()
    {
        var fit = Calibrator.Fit(Zoo.History(new Cir(0.04, 1, 0.04, 0.001), 2000, 1), new() { Method = FitMethod.Mle });
        Check.Near(0.001, fit.Sigma?.Value, Check.Sigmas * 0.001 / Math.Sqrt(2 * 2000));
    }

    /// <summary>With α held at 0 the exact law is a regression through the origin, with slope e^(βΔ).</summary>
    [Fact]
    public void ALikelihoodWithoutAlphaIsARegressionThroughTheOrigin()
    {
        double[] x = Zoo.History(new Vasicek(0.02, -3, 0.01, 0.002), 250, 1);
        var pairs = x.Zip(x.Skip(1)).ToList();
        double slope = pairs.Sum(p => p.First * p.Second) / pairs.Sum(p => p.First * p.First);
        double beta = Math.Log(slope) / 0.004;
        double noise = pairs.Average(p => Math.Pow(p.Second - slope * p.First, 2));
        var options = new FitOptions { Model = FitModel.Vasicek, Method = FitMethod.Mle, Constraint = FitConstraint.Nonnegative };
        var fit = Calibrator.Fit(x, options with { Dt = 0.004 });
        Assert.Equal("held at the bound of 0: alpha", fit.Reason);
        Check.Near(beta, fit.Beta.Value.Value, 1e-4 * fit.Beta.Value.StandardError.Value);
        Check.Near(Math.Sqrt(noise * 2 * beta / (slope * slope - 1)), fit.Sigma.Value.Value, 1e-4 * fit.Sigma.Value.StandardError.Value);
    }

    /// <summary>Stretching time by c divides α and β by c, and σ by √c, and their errors with them.</summary>
    [Theory]
    [InlineData(FitMethod.Mle)]
    [InlineData(FitMethod.Gmm)]
    public void AFitDoesNotDependOnTheUnitOfTime(FitMethod method)
    {
        Fit With(double dt) => Calibrator.Fit(MadeUp.History.AsSpan(220), new() { Method = method, Dt = dt });
        var (daily, yearly) = (With(1.0 / 256), With(1));
        foreach (var (a, b, scale) in new[] { (daily.Alpha, yearly.Alpha, 256), (daily.Beta, yearly.Beta, 256), (daily.Sigma, yearly.Sigma, 16) })
        {
            Check.Relative(a.Value.Value, scale * b?.Value, 1e-6);
            Check.Relative(a.Value.StandardError.Value, scale * b?.StandardError, 1e-4);
        }
    }

    [Fact]
    public void AwkwardWindowsGetAShiftOrAStatus()
    {
        double[] negative = Zoo.History(new Vasicek(-0.005, 1, -0.003, 0.003), 250, 1),
            growing = Zoo.History(new Vasicek(0.02, -3, 0.01, 0.002), 250, 1);
        Check.Near(0.01 - negative.Min(), Calibrator.Fit(negative).Shift, 1e-17);
        Assert.Equal(FitStatus.NonPositiveRate, Calibrator.Fit(negative, new() { Shift = 0 }).Status);
        Assert.Equal(FitStatus.NoMeanReversion, Calibrator.Fit(growing).Status);
        Assert.Equal(
            (FitStatus.AtBound, 0),
            Calibrator.Fit(growing, new() { Constraint = FitConstraint.MeanReverting }) is var fit ? (fit.Status, fit.Kappa.Value) : default
        );
        Assert.Equal(FitStatus.Degenerate, Calibrator.Fit([.. Enumerable.Repeat(0.03, 100)]).Status);
        Assert.Equal(FitStatus.Degenerate, Calibrator.Fit([.. Enumerable.Range(1, 100).Select(t => 0.001 * t)]).Status);
        Assert.Equal(FitStatus.TooShort, Calibrator.Fit(MadeUp.History.AsSpan(300, 9)).Status);
        Assert.NotNull(Calibrator.Fit(MadeUp.History.AsSpan(300, 10)).Sigma);
        Assert.Equal(0, Calibrator.Fit(negative, new() { Model = FitModel.Vasicek }).Shift);
        Assert.Equal(0.01, Calibrator.Fit([0, .. MadeUp.History[220..]]).Shift);
        double[] zigzag = [.. MadeUp.History[400..].Select((rate, t) => rate + 0.01 * (t % 2))];
        Assert.Contains(
            "not positively correlated",
            Calibrator.Fit(zigzag, new() { Method = FitMethod.Mle }).Reason,
            StringComparison.Ordinal
        );
        Check.Refused(() => Calibrator.Fit(zigzag, new() { Model = FitModel.Ckls, Method = FitMethod.Mle }), "no known transition law");
        Check.Refused(() => Calibrator.Fit([0.01, 0.02]).ToModel(), "needs 10 observations and there are 2");
        Check.Refused(() => Calibrator.Fit([0.01, double.NaN]), "finite");
    }

    /// <summary>The reference fits come from tools/references/fits.py. An id is the model, the method, the lags and the bounds.</summary>
    [Theory]
    [MemberData(nameof(TextbookCases))]
    public void EveryEstimatorMatchesATextbookOne(string id)
    {
        var one = Reference.Case("fits", id);
        string[] words = id.Replace("-", "", StringComparison.Ordinal).Split(' ');
        var options = new FitOptions
        {
            Model = Enum.Parse<FitModel>(words[0], true),
            Method = Enum.Parse<FitMethod>(words[1], true),
            Lags = words is [_, _, "auto"] ? null : (int?)one["lags"],
            Constraint = words is [.., "nonnegative"] ? FitConstraint.Nonnegative : FitConstraint.None,
            Dt = 1.0 / 12,
            Shift = 0.01,
        };
        var fit = Calibrator.Fit([.. MadeUp.History[220..].Select(rate => rate - 0.01)], options);
        foreach (var (k, ours) in new[] { fit.Alpha, fit.Beta, fit.Sigma, fit.Gamma }.Index())
        {
            Check.Near((double)one["value"][k], ours?.Value, 1e-4 * ((double?)one["error"][k] ?? 0), $"value {k}");
            Matches(one["error"][k], ours.Value.StandardError, 1e-3);
        }
        Matches(one["lags"], fit.Lags, 0);
        Matches(one["j"], fit.J, 1e-5);
        Matches(one["j_p"], fit.JPValue, 1e-4);
        Matches(one["log_likelihood"], fit.LogLikelihood, 1e-10);
        Assert.Equal(
            options.Constraint == FitConstraint.None ? (FitStatus.Ok, null) : (FitStatus.AtBound, "held at the bound of 0: beta"),
            (fit.Status, fit.Reason)
        );
        if (fit.Status == FitStatus.Ok)
            Check.Relative(-(double)one["value"][0] / (double)one["value"][1] - 0.01, fit.Theta, 1e-4);
    }

    private static void Matches(JsonNode expected, double? actual, double tolerance)
    {
        if (expected is null)
            Assert.Null(actual);
        else
            Check.Relative((double)expected, actual, tolerance);
    }

    private static double[] Euribor(string series, string end)
    {
        string[][] lines = [.. System.IO.File.ReadLines(Repo.Shared("data/euribor/euribor-daily.csv")).Select(line => line.Split(','))];
        int column = Array.IndexOf(lines[0], series);
        return
        [
            .. lines
                .Skip(1)
                .Where(cells => string.CompareOrdinal(cells[0], end) <= 0 && cells[column] != "")
                .Select(cells => double.Parse(cells[column], CultureInfo.InvariantCulture) / 100),
        ];
    }
}
