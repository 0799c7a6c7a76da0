using System.Collections.ObjectModel;

namespace RateHpc;

/// <summary>What a market may have besides its curves.</summary>
public sealed record MarketOptions
{
    /// <summary>Past fixings, which trades that have started need. Those of the market's date and later are not used.</summary>
    public IReadOnlyList<IndexFixing>? Fixings { get; init; }

    /// <summary>The curve that models drive, if it is not the overnight curve or the only one.</summary>
    public string? Discount { get; init; }
}

/// <summary>A day, with its curves, conventions and past fixings. Times are the days from it over 365. A market is immutable.</summary>
public sealed class Market
{
    private const string OnlyName = "curve";

    private readonly string? _chosen;

    /// <summary>A market with one curve, which projects every index and discounts every flow.</summary>
    /// <exception cref="InvalidInputException">The date is out of range, a fixing is wrong, or the options name a curve.</exception>
    /// <exception cref="ArgumentNullException">The curve or the conventions are null.</exception>
    public Market(DateOnly date, Curve curve, MarketConventions conventions, MarketOptions? options = null)
        : this(date, new OrderedDictionary<string, Curve> { [OnlyName] = Require.NotNull(curve) }, Require.NotNull(conventions), options)
    {
        HasOneCurveForAll = true;
    }

    /// <summary>The curves are named by their indices.</summary>
    internal Market(DateOnly date, OrderedDictionary<string, Curve> curves, MarketConventions conventions, MarketOptions? options)
    {
        Date = Days.Checked(date);
        Curves = new ReadOnlyDictionary<string, Curve>(curves);
        Conventions = conventions;
        Fixings = new(options?.Fixings, conventions);
        if (options?.Discount is not { } wanted)
            return;
        _chosen = conventions.Find(wanted)?.Name;
        if (_chosen is null || !curves.ContainsKey(_chosen))
            throw new InvalidInputException($"The market has no curve '{wanted}', so options.Discount must be one of {CurveList}.");
    }

    /// <summary>Today.</summary>
    public DateOnly Date { get; }

    /// <summary>The curves, by the names of their indices.</summary>
    public IReadOnlyDictionary<string, Curve> Curves { get; private set; }

    /// <summary>The curve to give a model: the one that the options name, or the only one, or the overnight curve.</summary>
    /// <exception cref="InvalidInputException">Several could be meant.</exception>
    public Curve DiscountCurve => Curves[DiscountName];

    /// <summary>The largest gap between a quote and its rate on the curves, as a decimal. Zero if there were no quotes.</summary>
    public double RepricingError { get; internal init; }

    /// <summary>What to know before using the curves.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    internal MarketConventions Conventions { get; }

    internal Fixings Fixings { get; }

    internal bool HasOneCurveForAll { get; }

    /// <summary>One for each quote, if it was bootstrapped. A quote's rate depends on its own pillar and on those before it here.</summary>
    internal QuotedPillar[] Pillars { get; init; } = [];

    internal string DiscountName
    {
        get
        {
            if (_chosen is not null || Curves.Count == 1)
                return _chosen ?? Curves.Keys.First();
            string[] overnight = [.. Curves.Keys.Where(name => Conventions.Index(name).Kind == IndexKind.Overnight)];
            return overnight is [var only]
                ? only
                : throw new InvalidInputException(
                    $"The market has the curves {CurveList}. Say which a model drives with options.Discount."
                );
        }
    }

    private string CurveList => string.Join(", ", Curves.Keys);

    /// <summary>The index on whose curve another's flows are discounted, given which are quoted. The chosen one breaks a tie.</summary>
    internal static RateIndex DiscountIndex(RateIndex index, MarketConventions conventions, Func<string, bool> isQuoted, string? chosen)
    {
        var quoted = Array.FindAll(Array.ConvertAll(index.DiscountedOn, conventions.Index), other => isQuoted(other.Name));
        return Array.Find(quoted, other => other.Name == chosen) ?? quoted.FirstOrDefault(index);
    }

    /// <summary>A copy with each curve replaced, given its name.</summary>
    internal Market WithCurves(Func<string, Curve, Curve> replace)
    {
        var copy = (Market)MemberwiseClone();
        copy.Curves = new OrderedDictionary<string, Curve>(Curves.Select(one => KeyValuePair.Create(one.Key, replace(one.Key, one.Value))));
        return copy;
    }

    internal double TimeTo(DateOnly date) => Days.YearsBetween(Date, date);

    internal Curve Projecting(RateIndex index) =>
        Curves.GetValueOrDefault(HasOneCurveForAll ? OnlyName : index.Name)
        ?? throw new InvalidInputException($"The market has no curve for {index.Name}, but only {CurveList}. Add its quotes.");

    internal Curve Discounting(RateIndex index) => Projecting(DiscountIndex(index, Conventions, Curves.ContainsKey, _chosen));
}
