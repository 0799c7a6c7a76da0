namespace RateHpc;

/// <summary>What an index was on one day.</summary>
public sealed record IndexFixing
{
    /// <summary>The index, such as <c>euribor-6m</c>.</summary>
    public required string Index { get; init; }

    /// <summary>The day of the fixing; for an overnight rate, the day on which the loan starts.</summary>
    public required DateOnly Date { get; init; }

    /// <summary>As a decimal.</summary>
    public required double Rate { get; init; }

    /// <summary>Its row, if it comes from a file.</summary>
    internal string? Place { get; init; }

    internal string Called => Place ?? Invariant($"The fixing of {Index} on {Date:O}");
}

/// <summary>Past fixings by index and day.</summary>
internal sealed class Fixings
{
    /// <summary>How far a fixing may lie from today's rate: at once, and for each year of its age.</summary>
    private const double LargestGap = 0.02;

    private const double LargestYearlyMove = 0.12;

    private readonly Dictionary<(string Index, DateOnly Date), IndexFixing> _known = [];

    public Fixings(IReadOnlyList<IndexFixing>? fixings, MarketConventions conventions)
    {
        foreach (var fixing in Require.Items(fixings ?? [], "options.Fixings"))
            InvalidInputException.Within(fixing.Called, () => Add(fixing, conventions.Index(Require.NotNull(fixing.Index))));
    }

    public double On(RateIndex index, DateOnly date)
    {
        if (_known.TryGetValue((index.Name, date), out var fixing))
            return fixing.Rate;
        string remedy = _known.Count == 0 ? "Give a table of index, date and rate as options.Fixings." : "Add it to the fixings.";
        throw new InvalidInputException(Invariant($"The fixing of {index.Name} on {date:O} is missing. {remedy}"));
    }

    /// <summary>
    /// Small rates in percent pass for decimals, but not beside their curve. The latest fixing before today is refused if it lies further
    /// from it than rates move in that time, and doubted if it is merely far, provided that a hundredth of it lies much nearer.
    /// </summary>
    public Notice? CheckLevel(RateIndex index, Curve curve, DateOnly today)
    {
        var past = _known.Where(pair => pair.Key.Index == index.Name && pair.Key.Date < today).Select(pair => pair.Value);
        if (past.MaxBy(fixing => fixing.Date) is not { } latest)
            return null;
        double rate = curve.ZeroRate(curve.Nodes[0]);
        double gap = Math.Abs(latest.Rate - rate);
        double age = Days.YearsBetween(latest.Date, today);
        if (gap <= LargestGap || age > 1 || Math.Abs(latest.Rate / 100 - rate) > gap / 4)
            return null;
        string doubt =
            Invariant($"{latest.Called} is read as {100 * latest.Rate:G4}%, but today's {index.Name} is about {100 * rate:F2}%. ")
            + "If the fixings are in percent, head their column rate (%).";
        bool isImpossible = gap > LargestGap + LargestYearlyMove * age;
        return isImpossible ? throw new InvalidInputException(doubt) : Notice.Warning(NoticeKind.DoubtfulData, doubt);
    }

    private void Add(IndexFixing fixing, RateIndex index)
    {
        Require.Rate(fixing.Rate, "rate");
        var key = (index.Name, fixing.Date);
        if (!_known.TryAdd(key, fixing) && _known[key].Rate != fixing.Rate)
            throw new InvalidInputException(
                Invariant($"{index.Name} has another fixing on {fixing.Date:O}, {_known[key].Rate} ({_known[key].Called}). Keep one.")
            );
    }
}
