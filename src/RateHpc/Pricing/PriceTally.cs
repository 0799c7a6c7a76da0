namespace RateHpc;

/// <summary>A finished run, or one shard of it, in a form that merges with the other shards. Its properties are the shard format.</summary>
/// <param name="Nodes">The moments.</param>
/// <param name="Regressions">Each instrument's controls.</param>
/// <param name="Independent">Whether draws are independent, as opposed to quasi-random in replicates.</param>
/// <param name="Bias">Each instrument's bound on its bias, where it was measured or is known to be zero.</param>
/// <param name="Exact">Each instrument's closed form.</param>
internal sealed record PriceTally(TallyNode[] Nodes, Regression[] Regressions, bool Independent, double?[] Bias, double?[] Exact)
{
    /// <summary>A bias bound is worth a warning above this many standard errors, and above what no price shows.</summary>
    private const double LoudBias = 4;
    private const double NegligibleBias = 1e-9;

    /// <summary>Too few paths reached the tail that carries the price: see <see cref="PricingJob.LeastPaths"/>.</summary>
    public bool MissesTail { get; init; }

    /// <summary>How many paths that takes. Shards of release 1 do not say.</summary>
    public double? PathsForTail { get; init; }

    public string? ModelNote { get; init; }

    public string? SchemeCaution { get; init; }

    /// <summary>
    /// Each instrument's lowest and highest samples, rising; empty where a formula clears its tail. Shards of release 1 have none.
    /// </summary>
    public double[][]? Ends { get; init; }

    /// <summary>Nor do they have these.</summary>
    public PriceTraits[]? Traits { get; init; }

    /// <summary>Nor these; their notionals are 1.</summary>
    public double[]? Notionals { get; init; }

    /// <summary>Whether the moments end with the row of <see cref="BookTotal"/>.</summary>
    public bool HasTotalRow { get; init; }

    /// <summary>See <see cref="ExerciseRule.Digest"/>. Null if no instrument has early exercise.</summary>
    public string? RulesDigest { get; init; }

    public static PriceTally Merge(IReadOnlyList<PriceTally> shards)
    {
        var first = shards[0];
        int kept = TailCheck.KeptAtEachEnd(first.Regressions.Length);
        double[] EndsOf(double[] _, int i) => Extremes.Join(shards.Select(shard => shard.Ends![i]), kept);
        return first with { Nodes = [.. shards.SelectMany(shard => shard.Nodes)], Ends = first.Ends?.Select(EndsOf).ToArray() };
    }

    public PriceEstimate[] Estimates(Recipe? recipe = null) => [.. Book(recipe).Prices];

    public BookEstimate Book(Recipe? recipe = null, double? tolerance = null)
    {
        var groups = new SampleGroups(Regressions, HasTotalRow, Traits?.Sum(traits => traits.Exercise?.Rows ?? 0) ?? 0);
        var sample = MomentTree.TotalOf(groups.Moments, Nodes);
        var shared = SharedNotices();
        ControlledMean[] means = [.. Regressions.Select((regression, i) => regression.Estimate(sample, i, Independent))];
        double[] notionals = Notionals ?? Array.ConvertAll(Regressions, _ => 1.0);
        var estimates = new PriceEstimate[means.Length];
        for (int i = 0; i < estimates.Length; i++)
        {
            var traits = Traits?[i];
            var price = traits?.Corrected(means[i].Price, sample.Draws) ?? means[i].Price;
            var tail = Ends is null ? TailCheck.Passed : TailCheck.Of(sample, i, Ends[i], traits!.PayoffSize, Independent);
            var exercise = groups.ExerciseOf(traits?.Exercise, price.Mean, sample, Independent);
            double? bias = exercise is null ? Bias[i] : (Bias[i] ?? 0) + exercise.GapBound;
            estimates[i] = new(price)
            {
                Notional = notionals[i],
                Exact = Exact[i],
                BiasBound = bias,
                IsBiasMeasured = Bias[i] is not null,
                Exercise = exercise,
                Recipe = recipe,
                Unseen = tail.Unseen,
                MissedTolerance = tolerance is not null && (MissesTail || price.HalfWidth95 + tail.Unseen + bias > tolerance),
                Notices = [.. shared, .. OwnNotices(i, price, tail, tolerance)],
            };
        }
        double jumps = Math.Sqrt(Traits?.Zip(notionals, (traits, notional) => Scalar.Square(notional * traits.Jump)).Sum() ?? 0);
        double? errorOfTotal = BookTotal.Error(sample, means, notionals, Independent, HasTotalRow);
        return new(estimates, PriceTraits.AllowingForJump(errorOfTotal, jumps, sample.Draws));
    }

    /// <summary>What holds for every instrument, and is known from any one shard.</summary>
    public List<Notice> SharedNotices()
    {
        var notices = new List<Notice>();
        if (ModelNote is not null)
            notices.Add(Notice.Note(NoticeKind.ModelParameters, ModelNote));
        if (Bias[0] is null)
            notices.Add(
                Notice.Note(NoticeKind.UnmeasuredBias, "The error bar leaves out the bias of these steps. options.Tolerance bounds both.")
            );
        if (Bias[0] is null && SchemeCaution is not null)
            notices.Add(Notice.Warning(NoticeKind.UnmeasuredBias, SchemeCaution));
        if (MissesTail)
            notices.Add(TailWarning());
        return notices;
    }

    private Notice TailWarning()
    {
        string needed = PathsForTail is { } paths ? Invariant($"{paths:0.0e0}") : "more";
        return Notice.Warning(
            NoticeKind.MissedTail,
            $"the discount factors vary so much that {needed} paths are needed to reach the tail that carries the price. Prices and error bars are too low."
        );
    }

    private IEnumerable<Notice> OwnNotices(int instrument, MeanEstimate price, TailCheck tail, double? tolerance)
    {
        if (Traits?[instrument].FromCurve is { } time)
            yield return Notice.Note(
                NoticeKind.Method,
                Invariant($"from {time:G4} years on, its payments are taken under their own forward measure, which leaves nothing random. ")
                    + "That part of the price is today's curve and no simulation. To simulate it, give options.Scheme = Euler."
            );
        if (TailNotice(price, tail, Exact[instrument]) is { } notice)
            yield return notice;
        bool intervalHoldsBias = Traits?[instrument].Exercise is not null;
        if (tolerance is null && !intervalHoldsBias && Bias[instrument] > NegligibleBias + LoudBias * price.Error)
            yield return Notice.Warning(
                NoticeKind.BiasAboveError,
                "the bias may exceed its error bar: see its bound. options.Tolerance bounds both."
            );
    }

    private Notice? TailNotice(MeanEstimate price, TailCheck tail, double? exact)
    {
        if (price is { Mean: 0, Error: 0 })
        {
            const string Nothing = "no path pays anything, so its error bar says nothing. If it can pay, use more paths.";
            return exact == 0 ? null : Notice.Warning(NoticeKind.NoPathPays, Nothing);
        }
        if (tail.Fault == TailFault.None || MissesTail)
            return null;
        string cause = tail.Fault == TailFault.Rare ? "few paths carry its price" : "its farthest paths show a heavy tail";
        return Notice.Warning(
            NoticeKind.MissedTail,
            $"{cause}, so its interval may be too narrow and miss the price. A tolerance allows for what the paths have not seen."
        );
    }
}
