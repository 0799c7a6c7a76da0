namespace RateHpc.Cli;

/// <summary>A portfolio's risk to each bucket of one measure, per basis point, without the buckets that nothing depends on.</summary>
internal sealed class LadderView
{
    /// <summary>A bucket below this share of its ladder's largest is rounding, or too small to read.</summary>
    private const double Negligible = 1e-5;

    /// <summary>The same, as a share of the values and deltas.</summary>
    private const double Rounding = 1e-9;

    private static readonly Kind[] Kinds =
    [
        new(RiskMeasure.KeyRate, "Key rates: 1 bp on the zero rates around each maturity", "key rate"),
        new(RiskMeasure.Quote, "Quotes: 1 bp on each rate", "quote"),
        new(RiskMeasure.Vega, "Vegas: 1 bp on each vol", "vol"),
        new(RiskMeasure.Parameter, "Parameters: 0.0001 on each", Bucket: null),
    ];

    private readonly Kind _kind;
    private readonly RiskFigure[] _figures;
    private readonly int _hidden;

    private LadderView(Kind kind, RiskResult risk)
    {
        RiskFigure[] all = [.. risk.Total.Where(figure => figure.Measure == kind.Measure)];
        double noise = Rounding * risk.ByInstrument.Sum(figures => Math.Abs(figures[0].Value) + Math.Abs(figures[1].Value));
        double least = Math.Max(noise, Negligible * all.Select(figure => Math.Abs(figure.Value)).DefaultIfEmpty().Max());
        _kind = kind;
        _figures = Array.FindAll(all, figure => Math.Abs(figure.Value) > least);
        _hidden = all.Length - _figures.Length;
    }

    /// <summary>Null for parameters, whose units differ, and for a matrix, over which a fit spreads its vega.</summary>
    public string? Largest =>
        _kind.Bucket is null || _figures.Length == 1 || IsMatrix
            ? null
            : $"The largest risk to one {_kind.Bucket} is {PerBasisPoint(LargestFigure)} for 1 bp, at {LargestFigure.Bucket}.";

    private RiskFigure LargestFigure => _figures.MaxBy(figure => Math.Abs(figure.Value))!;

    /// <summary>Vegas of several tenors, whose buckets are an expiry and a tenor and nothing else.</summary>
    private bool IsMatrix =>
        _kind.Measure == RiskMeasure.Vega
        && Array.TrueForAll(_figures, figure => figure.Bucket!.Split(' ') is [var expiry, _] && MarketTenor.From(expiry) is not null)
        && _figures.DistinctBy(ExpiryOf).Count() < _figures.Length;

    public string? Advice =>
        IsMatrix
            ? "A fit of few parameters spreads the vega over the whole matrix. To place it, calibrate with --piecewise to the swaptions "
                + "that end with the trade."
            : null;

    public static LadderView[] AllOf(RiskResult risk) =>
        [.. Kinds.Select(kind => new LadderView(kind, risk)).Where(ladder => ladder._figures.Length > 0)];

    public static string PerBasisPoint(RiskFigure figure) =>
        ErrorOf(figure) > 0 ? Digits.PlusMinus(figure.PerBasisPoint, ErrorOf(figure)) : Digits.Significant(figure.PerBasisPoint, 4);

    public SideTable Table(bool isOfTotal)
    {
        string title = _kind.Title + (isOfTotal ? ", for the total" : "") + (_hidden > 0 ? $" ({_hidden:N0} more next to zero)" : "");
        return IsMatrix ? Matrix(title) : new(title, List());
    }

    public IEnumerable<Chart> Charts() => RiskCharts.Ladder(_kind.Title, _figures);

    private static double ErrorOf(RiskFigure figure) => figure.StandardError * figure.BasisPointScale ?? 0;

    private static string ExpiryOf(RiskFigure figure) => figure.Bucket!.Split(' ')[0];

    private static string TenorOf(RiskFigure figure) => figure.Bucket!.Split(' ')[1];

    /// <summary>A figure follows its error, down to the digits that matter beside the largest.</summary>
    private TextTable List()
    {
        double finest = Negligible * Math.Abs(LargestFigure.PerBasisPoint);
        string ValueCell(RiskFigure figure) => Digits.WithError(figure.PerBasisPoint, Math.Max(finest, ErrorOf(figure)));
        static string ErrorCell(RiskFigure figure) => ErrorOf(figure) is > 0 and var error ? Digits.OfError(error) : "";
        List<TextTable.Column> columns =
        [
            new("bucket", IsText: true, Array.ConvertAll(_figures, figure => Prose.Printable(figure.Bucket!))),
            new("per_bp", IsText: false, Array.ConvertAll(_figures, ValueCell)),
            new("per_bp_se", IsText: false, Array.ConvertAll(_figures, ErrorCell)),
        ];
        return new(columns.FindAll(column => Array.Exists(column.Cells, cell => cell != "")));
    }

    /// <summary>Expiries down and tenors across, all to the digits of the largest error.</summary>
    private SideTable Matrix(string title)
    {
        static double YearsOf(string tenor) => MarketTenor.From(tenor)?.RoughYears ?? 0;
        double error = _figures.Max(ErrorOf);
        double finest = Math.Max(error, Negligible * Math.Abs(LargestFigure.PerBasisPoint));
        string Cell(RiskFigure figure) => Digits.WithError(figure.PerBasisPoint, finest);
        var byExpiry = _figures.OrderBy(figure => YearsOf(ExpiryOf(figure)));
        var table = CrossTable.Of(byExpiry, "expiry", ExpiryOf, TenorOf, Cell, _figures.Select(TenorOf).OrderBy(YearsOf));
        return new($"{title}, by tenor{(error > 0 ? $", with standard errors of at most {Digits.OfError(error)}" : "")}", table);
    }

    private sealed record Kind(RiskMeasure Measure, string Title, string? Bucket);
}
