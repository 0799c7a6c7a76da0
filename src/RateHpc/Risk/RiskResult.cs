namespace RateHpc;

/// <summary>What a <see cref="RiskFigure"/> measures. Later releases may add measures.</summary>
public enum RiskMeasure
{
    /// <summary>Today's value.</summary>
    Price,

    /// <summary>The slope when every continuously compounded zero rate rises; without a curve, when r0 or s0 does.</summary>
    Delta,

    /// <summary>The second derivative in that move.</summary>
    Gamma,

    /// <summary>The slope when the zero rates rise by a tent, which is 1 at one key maturity and 0 at its neighbours.</summary>
    KeyRate,

    /// <summary>The slope in one parameter of the model, with any curve held.</summary>
    Parameter,

    /// <summary>The slope in one quoted rate, through the bootstrap and any calibration.</summary>
    Quote,

    /// <summary>The slope in one quoted vol, through the calibration; or in an option's own vol.</summary>
    Vega,
}

/// <summary>A value or one of its derivatives, in the instrument's notional.</summary>
public sealed class RiskFigure
{
    private readonly RiskLabel _label;

    internal RiskFigure(RiskLabel label, double value, double? standardError)
    {
        _label = label;
        Value = value;
        StandardError = standardError;
    }

    /// <summary>What it measures.</summary>
    public RiskMeasure Measure => _label.Measure;

    /// <summary>The key maturity, parameter, quote or vol that moves. Null for the price, delta and gamma.</summary>
    public string? Bucket => _label.Bucket;

    /// <summary>Per unit of what moves, so 10,000 times the change for a basis point.</summary>
    public double Value { get; }

    /// <summary>Of the value: zero from a formula, and null if there was a single draw or replicate.</summary>
    public double? StandardError { get; }

    /// <summary>The value times 1e-4, or for gamma 1e-8.</summary>
    public double PerBasisPoint => Value * BasisPointScale;

    internal double BasisPointScale => Measure == RiskMeasure.Gamma ? 1e-8 : 1e-4;

    internal RiskFigure Plus(double exact) => new(_label, Value + exact, StandardError);
}

/// <summary>A portfolio's risk. Every list of figures has the same measures and buckets, in the same order.</summary>
public sealed class RiskResult
{
    internal RiskResult(RiskFigure[][] byInstrument, RiskFigure[] total, PriceEstimate?[] prices, Notice[] notices)
    {
        ByInstrument = byInstrument;
        Total = total;
        Prices = prices;
        Notices = notices;
    }

    /// <summary>The figures of each instrument, in their order.</summary>
    public IReadOnlyList<IReadOnlyList<RiskFigure>> ByInstrument { get; }

    /// <summary>Their sums, in whose errors those of shared paths add up or cancel.</summary>
    public IReadOnlyList<RiskFigure> Total { get; }

    /// <summary>Each instrument's simulated price, with its bias and any missed tolerance. Null for one that has a formula.</summary>
    public IReadOnlyList<PriceEstimate?> Prices { get; }

    /// <summary>What to know before using the figures.</summary>
    public IReadOnlyList<Notice> Notices { get; }
}
