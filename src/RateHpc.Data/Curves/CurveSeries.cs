namespace RateHpc.Data;

/// <summary>The series that make one curve through time, by rising maturity. Being one curve, they share their units and titles.</summary>
internal sealed record CurveSeries(List<(double Maturity, RateSeries Series)> Columns, CurveKind Kind, Notice[] Notices, string[] Titles)
{
    /// <summary>The tables are those of one file. The span gives the dates to keep, and the units if the caller does.</summary>
    public static CurveSeries Of(List<SeriesLayout> tables, CurveFileOptions options, RateFileOptions span)
    {
        var first = tables[0].Sheet;
        string[] names = [.. tables.SelectMany(table => table.Series.Concat(table.Empty)).Select(source => source.Name).Distinct()];
        GivenMaturities.Check(options, first.Path, names);
        var columns = tables.SelectMany(table => new CurveColumns(table, options).Find()).ToList();
        if (options.Column is not null && columns.Count < 2)
            throw new InvalidInputException(
                $"{first.Path} is a history of curves, and '{options.Column}' picks no curve out of {Listing.Quoted(names)}. Its rows are chosen by date."
            );
        if (columns.Count == 0)
            throw new InvalidInputException(
                $"{first.Path} has no columns named by maturity, such as 3M, 10Y or 2.5. It holds {Listing.Quoted(names)}. Name them with their tenors in options.Maturities."
            );

        var kind = options.Kind ?? KindOfAll(columns) ?? CurveKind.Zero;
        columns = OfAgreeingSheets(OfKind(columns, (QuotedKind)kind));
        var units = span.Units ?? (kind == CurveKind.Discount ? RateUnits.Decimals : null);
        int places = SeriesUnits.Guess(columns.ConvertAll(column => column.Source), units, first.Path);
        var join = new SeriesJoin(span with { Units = units });
        var series = columns.GroupBy(column => column.Maturity, column => column.Source).OrderBy(group => group.Key);
        var read = series.Select(group => (group.Key, join.Of([.. group], places))).ToList();
        var sheets = tables
            .Select(table => table.Sheet)
            .Where(sheet => columns.Exists(column => column.Source.Sheet.Source == sheet.Source));
        string[] titles = [.. sheets.SelectMany(sheet => sheet.Captions()), .. columns.SelectMany(column => column.Source.Aliases)];
        return new(read, kind, [.. first.Reading.Notices.Concat(sheets.SelectMany(sheet => sheet.Notices)).Distinct()], titles);
    }

    private static CurveKind? KindOfAll(List<CurveColumn> columns) =>
        columns.Select(column => column.Kind).Distinct().ToArray() is [{ } only and not QuotedKind.Par] ? (CurveKind)only : null;

    /// <summary>Where the file has curves of several kinds, the columns of the others are left out.</summary>
    private static List<CurveColumn> OfKind(List<CurveColumn> columns, QuotedKind wanted)
    {
        if (!columns.Exists(column => column.Kind == wanted))
            return columns;
        var isOther = columns.ToLookup(column => column.Kind is { } kind && kind != wanted);
        foreach (var ofSheet in isOther[true].GroupBy(column => column.Source.Sheet))
        {
            string reason = $"{string.Join(" and ", ofSheet.Select(column => Names.Of(column.Kind!)).Distinct())}, not {Names.Of(wanted)}";
            if (isOther[false].Any(column => column.Source.Sheet.Source == ofSheet.Key.Source))
                ofSheet.Key.LeaveOut(Listing.Quoted(ofSheet.Select(column => column.Source.Name)), reason);
            else
                TableChoice.LeaveOut([ofSheet.Key], reason, isWarning: false);
        }
        return [.. isOther[false]];
    }

    /// <summary>Sheets continue each other, in time or in maturity. One that gives other values than an earlier one is another curve.</summary>
    private static List<CurveColumn> OfAgreeingSheets(List<CurveColumn> columns)
    {
        var kept = new List<CurveColumn>();
        foreach (var ofSheet in columns.GroupBy(column => column.Source.Sheet.Source))
        {
            CheckDistinct(ofSheet);
            var earlier = kept.ToLookup(column => column.Maturity, column => column.Source);
            if (!ofSheet.Any(column => earlier[column.Maturity].Any(other => Clash(other, column.Source))))
            {
                kept.AddRange(ofSheet);
                continue;
            }
            foreach (var column in ofSheet)
                SeriesJoin.Raw(column.Source);
            TableChoice.LeaveOut(
                [ofSheet.First().Source.Sheet],
                "other values than an earlier sheet has for the same dates",
                isWarning: true
            );
        }
        return kept;
    }

    private static void CheckDistinct(IEnumerable<CurveColumn> columns)
    {
        var sources = columns.GroupBy(column => column.Maturity, column => column.Source);
        if (sources.FirstOrDefault(group => group.DistinctBy(source => Words.Key(source.Name)).Count() > 1) is { } twice)
            throw new InvalidInputException(
                $"{twice.First().Sheet.Source} has several series for one maturity: {Listing.Quoted(twice.Select(source => source.Name))}. "
                    + "Name the columns of one curve with their tenors in options.Maturities."
            );
    }

    private static bool Clash(SeriesSource first, SeriesSource second)
    {
        var (one, other) = (SeriesJoin.Raw(first), SeriesJoin.Raw(second));
        return one
            .Times.Zip(one.Values)
            .Any(point => Array.BinarySearch(other.Times, point.First) is >= 0 and var at && other.Values[at] != point.Second);
    }
}
