namespace RateHpc;

/// <summary>The mean discounted price of the bond that matures a tenor after a time, beside today's price of it. Tenor 0 is the discount factor itself.</summary>
internal sealed record MartingaleRow(double Time, double Tenor, double Expected, MeanEstimate Simulated, double? Z);

/// <summary>The martingale test, with nothing rescaled. It passes if no score exceeds the bound that all would keep 99 times in 100.</summary>
internal sealed record MartingaleStudy(MartingaleRow[] Rows)
{
    private const double FalseAlarm = 0.01;
    private const int MostRows = 1 << 18;

    /// <summary>An error is no smaller than this share of the price, so that rounding alone scores nothing.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Beyond so many degrees of freedom, Student's law is taken for the normal.</summary>
    private const int MostDegrees = 1000;

    /// <summary>Quoted options, whose scores count with the bonds'.</summary>
    public RepricedVol[] Vols { get; init; } = [];

    public int Scores => Rows.Length + Vols.Count(vol => vol.Z is not null);

    public double WorstZ => Rows.Select(row => row.Z).Concat(Vols.Select(vol => vol.Z)).Max(z => Math.Abs(z ?? 0));

    /// <summary>Bonferroni's bound holds however the scores are correlated.</summary>
    public double CriticalZ
    {
        get
        {
            long degrees = Rows[0].Simulated.Degrees;
            int scores = Scores;
            return degrees > MostDegrees
                ? -Scalar.InverseNormal(FalseAlarm / 2 / scores)
                : Root.Between(t => Student.TwoSidedP(t, degrees) - FalseAlarm / scores, 0, 1e9);
        }
    }

    public bool Passed => WorstZ <= CriticalZ;

    public static MartingaleStudy Of(Scenarios scenarios, Execution execution)
    {
        var model = scenarios.Model;
        var recipe = scenarios.Recipe;
        var curve = model.InitialCurve
            ?? throw new InvalidInputException(
                "The martingale test needs the model's initial curve, and this model has no formula for it."
            );
        long independent = recipe.IsIndependent ? recipe.Layout.Draws : recipe.Replicates;
        Require.Within(independent, 2, Limits.Paths, "The number of independent paths or replicates");
        double[] tenors = [0, .. scenarios.Tenors];
        int groups = (int)Require.Within(scenarios.Observations.Length * tenors.Length, 1, MostRows, "The number of dates times tenors");
        var moments = Moments.OfSingles(groups);
        Deflated Observer(Arena arena) => new(arena, moments, recipe, tenors.Length);
        var sample = MomentObserver.Join(moments, scenarios.Paths.Visit(recipe.Key, Shard.Whole, execution, Observer)).Total();

        MartingaleRow RowOf(int group)
        {
            double time = scenarios.Observations[group / tenors.Length].Time;
            double tenor = tenors[group % tenors.Length];
            double expected = curve.Discount(time + tenor);
            var estimate = sample.Estimate(group, [1], recipe.IsIndependent);
            double error = Math.Max(estimate.Error!.Value, expected * Math.Max(ExactRelativeError(model, recipe, time, tenor), Rounding));
            return new(time, tenor, expected, estimate with { Error = error }, error > 0 ? (estimate.Mean - expected) / error : null);
        }
        MartingaleRow[] rows = [.. Enumerable.Range(0, groups).Select(RowOf).Where(row => row.Time > 0)];
        return new(rows);
    }

    /// <summary>
    /// A lognormal sample that misses its far tail is low in mean and in spread at once. The exact spread does not share that fault. Zero
    /// where it is not known.
    /// </summary>
    private static double ExactRelativeError(Model model, Recipe recipe, double time, double tenor) =>
        recipe.IsPlainPseudo && model.Formulas.DeflatedVariance(time, tenor) is { } variance
            ? Math.Sqrt(Scalar.ExpM1(variance) / recipe.Paths)
            : 0;

    /// <summary>Row 0 is the discount factor, and the others the discounted bonds.</summary>
    private sealed class Deflated(Arena arena, Moments moments, Recipe recipe, int width) : MomentObserver(moments, recipe.Layout)
    {
        private readonly PathRows _deflated = arena.Rows(width);

        public override void Observe<V>(int track, int observation, Snapshot snapshot)
        {
            double share = 1.0 / recipe.Mirrors;
            if (track == 0)
                _deflated.Clear();
            _deflated[0].Add<V>(share, snapshot.Discount, Block.Lanes);
            for (int tenor = 1; tenor < width; tenor++)
                _deflated[tenor].AddProduct<V>(share, snapshot.Discount, snapshot.Bond(tenor - 1), Block.Lanes);
            if (track < recipe.Mirrors - 1)
                return;
            for (int tenor = 0; tenor < width; tenor++)
                Measure<V>(observation * width + tenor, _deflated[tenor]);
        }
    }
}
