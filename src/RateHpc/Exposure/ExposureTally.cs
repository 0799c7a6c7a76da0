namespace RateHpc;

/// <summary>A finished profile, or one shard of it. Its properties are the shard format.</summary>
/// <param name="Times">Of the dates.</param>
/// <param name="Levels">Of the potential exposures.</param>
/// <param name="Weights">Of the sums over the dates.</param>
/// <param name="Pilot">Every shard runs the same one.</param>
/// <param name="Nodes">See <see cref="MomentsOf"/>.</param>
/// <param name="Counts">By date, then by level and slot.</param>
/// <param name="Independent">Whether draws are independent, as opposed to quasi-random in replicates.</param>
internal sealed record ExposureTally(
    double[] Times,
    double[] Levels,
    ExposureWeights Weights,
    ExposurePilot Pilot,
    TallyNode[] Nodes,
    long[][] Counts,
    bool Independent
)
{
    /// <summary>Today's.</summary>
    public double Value { get; init; }

    public double? ValueError { get; init; }

    /// <summary>Null without collateral.</summary>
    public double? Threshold { get; init; }

    /// <summary>What is known of the run before it starts.</summary>
    public StoredNotice[] Notices { get; init; } = [];

    /// <summary>The positive and the negative part of each date, and then the sums of <see cref="ExposureWeights"/>.</summary>
    public static Moments MomentsOf(int dates) => Moments.OfSingles(2 * dates + ExposureWeights.Sums);

    public static ExposureTally Merge(IReadOnlyList<ExposureTally> shards) =>
        shards[0] with
        {
            Nodes = [.. shards.SelectMany(shard => shard.Nodes)],
            Counts = Sum([.. shards.Select(shard => shard.Counts)]),
        };

    public static long[][] Sum(IReadOnlyList<long[][]> counts) =>
        [.. counts[0].Select((slots, date) => slots.Select((_, slot) => counts.Sum(part => part[date][slot])).ToArray())];

    public ExposureResult Result(bool missedTolerance = false)
    {
        var sample = MomentTree.TotalOf(MomentsOf(Times.Length), Nodes);

        // A side that no path has reached shows no spread. So each error allows for one more draw, a deviation into that side.
        ExposureEstimate Mean(int group, double spread) =>
            new(sample.Estimate(group, [1], Independent).PlusIndependent(new(0, spread / sample.Draws, long.MaxValue)));
        ExposureEstimate Sum(int sum, double[] weights) => Mean(2 * Times.Length + sum, Scalar.Dot(weights, Pilot.Spreads));
        ExposureDate DateAt(double time, int date) =>
            new(time, Mean(2 * date, Pilot.Spreads[date]), Mean(2 * date + 1, Pilot.Spreads[date]), Quantiles(date, sample.Draws));
        ExposureDate[] profile = [.. Times.Select(DateAt)];
        bool hasFirstYear = Weights.Basel.Length > 0;
        return new(
            profile,
            new(new(Value, ValueError, Degrees: 0)),
            Sum(ExposureWeights.OfCva, Weights.Cva),
            Sum(ExposureWeights.OfDva, Weights.Dva)
        )
        {
            Levels = Levels,
            MissedTolerance = missedTolerance,
            BaselEpe = hasFirstYear ? Sum(ExposureWeights.OfBasel, Weights.Basel) : null,
            BaselEepe = hasFirstYear ? MeanOfRunningMaximum(profile) : null,
            Notices = [.. Notices.Select(notice => notice.ToNotice()), .. Unreached(sample.Draws)],
        };
    }

    private ExposureEstimate[] Quantiles(int date, long draws)
    {
        ExposureEstimate At(double level, int k)
        {
            long[] counts = Counts[date][(k * QuantileWindow.Slots)..((k + 1) * QuantileWindow.Slots)];
            long paths = counts.Sum();
            return new(QuantileWindow.Estimate(share => Pilot.Windows[date][k].Locate(counts, share * paths), level, draws));
        }
        return [.. Levels.Select(At)];
    }

    /// <summary>Its error is the mean of those of the dates that set it, which no correlation exceeds.</summary>
    private ExposureEstimate MeanOfRunningMaximum(ExposureDate[] profile)
    {
        int count = Weights.Basel.Length;
        double highest = Math.Clamp(Value, 0, Threshold ?? double.PositiveInfinity);
        double? errorOfHighest = highest == Value ? ValueError : 0;
        double sum = 0;
        double? errors = 0;
        foreach (var (weight, date) in Weights.Basel.Zip(profile))
        {
            double growth = count * weight;
            if (growth * date.Epe.Value > highest)
            {
                highest = growth * date.Epe.Value;
                errorOfHighest = growth * date.Epe.StandardError;
            }
            sum += highest;
            errors += errorOfHighest;
        }
        return new(new(sum / count, errors / count, Degrees: 0));
    }

    private IEnumerable<Notice> Unreached(long draws) =>
        from level in Levels
        where !QuantileWindow.Reaches(level, draws)
        select Notice.Warning(NoticeKind.MissedTail, Invariant($"too few paths lie beyond the pfe of {level} to place it. Use more."));
}

/// <summary>A notice as a shard stores it.</summary>
internal sealed record StoredNotice(NoticeKind Kind, bool IsWarning, string Message)
{
    public static StoredNotice Of(Notice notice) => new(notice.Kind, notice.IsWarning, notice.Message);

    public Notice ToNotice() => IsWarning ? Notice.Warning(Kind, Message) : Notice.Note(Kind, Message);
}
