using System.IO.Enumeration;

namespace RateHpc.Data;

/// <summary>A series of a history that is a point of its curves, with what the file says that it holds.</summary>
internal sealed record CurveColumn(double Maturity, SeriesSource Source, QuotedKind? Kind);

/// <summary>Gives the series of one table their maturities, and names those that have none.</summary>
internal sealed class CurveColumns(SeriesLayout layout, CurveFileOptions options)
{
    private Sheet Sheet => layout.Sheet;

    /// <summary>Whether any series is, or may be, a point of a curve.</summary>
    public bool Any() => Chosen().Any(source => Given(source) is not null || BareNumber(source) is not null || Named(source) is not null);

    public List<CurveColumn> Find()
    {
        var chosen = Chosen().ToList();
        var open = chosen.FindAll(source => Given(source) is null);
        var unit = options.MaturityUnit ?? StatedUnit();
        if (unit == MaturityUnit.Days)
            MaturityUnits.CheckDays(Sheet, open.Select(NameAsCell));
        double perYear = MaturityUnits.PerYear(Sheet, unit, [.. open.Select(BareNumber).OfType<double>()]);
        var ofSheet = CurveWords.KindOf(Sheet.Captions());
        var columns = new List<CurveColumn>();
        var others = new List<SeriesSource>();
        foreach (var source in chosen)
        {
            if ((Given(source) ?? BareNumber(source) / perYear ?? Certain(source)) is { } years)
                columns.Add(new(years, source, KindOf(source) ?? ofSheet));
            else
                others.Add(source);
        }
        LeaveOut(others, columns);
        return columns;
    }

    private static QuotedKind? KindOf(SeriesSource source) =>
        source.Label.Length > 0 && CurveWords.KindOfHeader(source.Header) is { } headed
            ? (QuotedKind)headed
            : CurveWords.KindOf([source.Name, .. source.Aliases, .. source.Translations]);

    private static Tenor? Named(SeriesSource source) =>
        Tenors.Maturity(NumberText.Parse(source.Name)) is { } fraction && Tenors.Of(source.Name) is null ? new(fraction, "") : source.Tenor;

    private double? Certain(SeriesSource source) =>
        Named(source) is { Years: null } doubt
            ? throw new InvalidInputException(
                $"The maturity of '{source.Name}' in {Sheet.Source} is unclear: {doubt.Evidence}. Name the columns with their tenors in options.Maturities."
            )
            : Named(source)?.Years;

    private IEnumerable<SeriesSource> Chosen() =>
        layout.Series.Where(source =>
            (options.Maturities is null || Given(source) is not null) && (options.Column is null || IsOfCurve(source, options.Column))
        );

    private static bool IsOfCurve(SeriesSource source, string wanted) =>
        wanted.Contains('*', StringComparison.Ordinal)
            ? FileSystemName.MatchesSimpleExpression(wanted, source.Name)
            : ((string[])[source.Name, source.Header, .. source.Aliases, .. source.Translations]).Any(text => Words.Mentions(text, wanted));

    private double? Given(SeriesSource source) => GivenMaturities.Of(options, source.Name);

    /// <summary>A name or label that is a number, or the number that ends a code which the caller has picked out.</summary>
    private double? BareNumber(SeriesSource source)
    {
        if (NameAsCell(source) is { Kind: CellKind.Number } cell && Tenors.Of(source.Name) is null)
            return cell.Value;
        return options.Column is not null && source.Tenor is null ? CodedTenors.BareNumber(source.Name) : null;
    }

    private static Cell NameAsCell(SeriesSource source) =>
        NumberText.Parse(source.Label.Length > 0 ? source.Label.Split(' ')[0] : source.Name);

    private MaturityUnit? StatedUnit() =>
        layout.MaturityHeaders.Select(MaturityUnits.InHeader).FirstOrDefault(unit => unit is not null) ?? MaturityUnits.InCaptions(Sheet);

    /// <summary>A code like those that are used was probably meant as a point too.</summary>
    private void LeaveOut(List<SeriesSource> others, List<CurveColumn> used)
    {
        var prefixes = used.Select(column => CodedTenors.PrefixOf(column.Source.Name)).OfType<string>().ToHashSet();
        bool IsSibling(SeriesSource source) =>
            CodedTenors.BareNumber(source.Name) is not null && prefixes.Contains(CodedTenors.PrefixOf(source.Name)!);
        foreach (var group in others.GroupBy(IsSibling))
            Sheet.LeaveOut(
                Listing.Quoted(group.Select(source => source.Name)),
                "no maturity; to give one, use options.Maturities",
                isWarning: group.Key
            );
    }
}
