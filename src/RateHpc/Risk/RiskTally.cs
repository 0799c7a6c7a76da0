namespace RateHpc;

/// <summary>The moments of one sweep, and whether its draws are independent, as opposed to quasi-random in replicates.</summary>
internal sealed record RiskSample(TallyNode[] Nodes, bool Independent)
{
    /// <summary>A group for each row of each simulated holding, and then for each row of their total.</summary>
    public static Moments MomentsOf(int simulated, int rows) => Moments.OfSingles((simulated + 1) * rows);

    public MeanEstimate[] Estimates(int simulated, int rows)
    {
        var moments = MomentsOf(simulated, rows);
        var sample = MomentTree.TotalOf(moments, Nodes);
        return [.. moments.Sizes.Select((_, group) => sample.Estimate(group, [1], Independent))];
    }
}

/// <summary>A finished run of risk, or one shard of it. Its properties are the shard format.</summary>
/// <param name="Labels">Of the rows after the price.</param>
/// <param name="ByFormula">Each holding's value and rows, or null if it is simulated.</param>
internal sealed record RiskTally(RiskLabel[] Labels, double[]?[] ByFormula)
{
    /// <summary>Of the holdings that are simulated, if any are.</summary>
    public PriceTally? Prices { get; init; }

    /// <summary>One for each sweep. They are independent of each other, and each row is their sum.</summary>
    public RiskSample[] Samples { get; init; } = [];

    /// <summary>The parameters that could move neither way.</summary>
    public string[] Unmoved { get; init; } = [];

    /// <summary>The fitted parameters that are held on a bound.</summary>
    public string[] OnBound { get; init; } = [];

    /// <summary>What the holdings are called whose value has a kink or a jump within the shortest step.</summary>
    public string[] Rough { get; init; } = [];

    public static RiskTally Merge(IReadOnlyList<RiskTally> shards)
    {
        var first = shards[0];
        RiskSample Merged(RiskSample sample, int k) => sample with { Nodes = [.. shards.SelectMany(shard => shard.Samples[k].Nodes)] };
        return first.Prices is null
            ? first
            : first with
            {
                Prices = PriceTally.Merge([.. shards.Select(shard => shard.Prices!)]),
                Samples = [.. first.Samples.Select(Merged)],
            };
    }

    /// <summary>What holds for the whole ladder, and is known from any one shard.</summary>
    public IEnumerable<Notice> OwnNotices()
    {
        if (Unmoved.Length > 0)
            yield return Notice.Note(
                NoticeKind.LeftOut,
                $"No row is given for {string.Join(", ", Unmoved)}: the model or its scheme allows no value on either side."
            );
        foreach (string holding in Rough)
            yield return Notice.Warning(
                NoticeKind.BiasAboveError,
                $"{holding}: its value has a kink or a jump at today's rates, as on a day of exercise or fixing, "
                    + "so its slopes are not to be trusted."
            );
        if (OnBound.Length > 0)
            yield return Notice.Note(NoticeKind.OnBound, $"Vols and quotes leave {string.Join(", ", OnBound)} on the bound of the fit.");
    }

    public RiskResult Result(Recipe? ofPrices = null, double? tolerance = null)
    {
        var book = Prices?.Book(ofPrices, tolerance);
        int count = book?.Prices.Count ?? 0;
        var sweeps = Array.ConvertAll(Samples, sample => sample.Estimates(count, Labels.Length));
        MeanEstimate Sum(int group) => sweeps.Select(sweep => sweep[group]).Aggregate((one, other) => one.PlusIndependent(other));
        RiskFigure[] Simulated(int place, double value, double? error) =>
            FiguresOf([new(value, error, Degrees: 0), .. Labels.Select((_, row) => Sum(place * Labels.Length + row))]);

        var byInstrument = new RiskFigure[ByFormula.Length][];
        var prices = new PriceEstimate?[ByFormula.Length];
        var total = book is null ? Exact(new double[1 + Labels.Length]) : Simulated(count, book.Total, book.StandardError);
        int next = 0;
        for (int i = 0; i < byInstrument.Length; i++)
        {
            if (ByFormula[i] is { } figures)
            {
                byInstrument[i] = Exact(figures);
                total = [.. total.Zip(figures, (sum, figure) => sum.Plus(figure))];
                continue;
            }
            var price = book!.Prices[next];
            prices[i] = price;
            byInstrument[i] = Simulated(next, price.Value, Math.Abs(price.Notional) * price.StandardError);
            next++;
        }
        return new(byInstrument, total, prices, [.. OwnNotices(), .. prices.SelectMany(price => price?.Notices ?? []).Distinct()]);
    }

    private RiskFigure[] Exact(double[] figures) => FiguresOf(Array.ConvertAll(figures, figure => new MeanEstimate(figure, 0, Degrees: 0)));

    private RiskFigure[] FiguresOf(MeanEstimate[] estimates) =>
        [.. Labels.Prepend(RiskLabel.OfPrice).Zip(estimates, (label, one) => new RiskFigure(label, one.Mean, one.Error))];
}
