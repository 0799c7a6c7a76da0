namespace RateHpc.Data;

/// <summary>Reads the cells of a series, settles their units, and joins its parts in order of date.</summary>
internal static class SeriesJoin
{
    /// <summary>No market rate is above 25% often, so a larger number is in percent.</summary>
    public const double LargestDecimal = 0.25;

    private static Notice ReadAsPercent =>
        Notice.Note(NoticeKind.Assumption, Invariant($"Rates are read as percent, since some are above {LargestDecimal} in size."));

    /// <summary>The power of ten for the parts that state no unit.</summary>
    public static int GuessPlaces(IReadOnlyList<SeriesSource> parts, RateUnits? given, string subject)
    {
        if (given is { } units)
            return units == RateUnits.Percent ? -2 : 0;
        SeriesSource[] silent = [.. parts.Where(part => Stated(part) is null)];
        return silent.Length == 0 || silent.SelectMany(Cells).Any(one => Math.Abs(one.Cell.Value) > LargestDecimal)
            ? -2
            : throw new InvalidInputException(
                Invariant($"The units of {subject} are unclear: the file does not state them, and no rate is above {LargestDecimal} in size. Give options.Units = Percent or options.Units = Decimals.")
            );
    }

    public static RateSeries Of(IReadOnlyList<SeriesSource> parts, RateFileOptions options, int guessedPlaces)
    {
        string name = parts[0].Name;
        bool dated = parts[0].Axis.Dated;
        if (parts.Any(part => part.Axis.Dated != dated))
            throw new InvalidInputException($"The series '{name}' has dates in one file and none in another, so they cannot be joined.");
        if (!dated && (options.From ?? options.To) is not null)
            throw new InvalidInputException($"The series '{name}' has no dates, so from and to cannot apply. Leave them out.");
        int Places(SeriesSource part) => options.Units is null ? Stated(part) ?? guessedPlaces : guessedPlaces;
        var found = new List<(double Time, double Rate, Sheet Sheet, int Row)>();
        int missing = 0;
        foreach (var part in parts)
        {
            var sheet = part.Sheet;
            int places = Places(part);
            (Cell Cell, int Row)[] cells =
            [
                .. Cells(part)
                    .Where(one =>
                        part.Axis.Times[one.Row] is var day && !(day < options.From?.DayNumber || day > options.To?.DayNumber)
                    ),
            ];
            DecimalMarks.Check(sheet, cells.Select(one => (one.Row, part.Column)));
            foreach (var (cell, row) in cells)
            {
                if (cell.IsBlank)
                    missing++;
                else if (cell.IsNumber)
                    found.Add((part.Axis.Times[row]!.Value, NumberText.Scale(cell.Value, places), sheet, row));
                else if (cell.Kind == CellKind.Unreadable)
                    throw new InvalidInputException($"{sheet.Source}: {cell.Text}. Write it again as plain doubles.");
                else
                    throw new InvalidInputException(
                        $"{sheet.Place(row)}: {cell.Quoted} in the series '{name}' is not a number. Correct it, or leave the cell empty."
                    );
            }
        }
        var sorted = found.OrderBy(one => one.Time).ToList();
        var kept = sorted.Where((one, i) => i == 0 || one.Time != sorted[i - 1].Time).ToList();
        var series = new RateSeries(name, [.. kept.Select(one => one.Time)], [.. kept.Select(one => one.Rate)], dated);
        foreach (
            var (first, second) in sorted
                .Zip(sorted.Skip(1))
                .Where(pair => pair.First.Time == pair.Second.Time && pair.First.Rate != pair.Second.Rate)
                .Take(1)
        )
        {
            throw new InvalidInputException(
                Invariant($"The series '{name}' has two values for {series.Describe(first.Time)}: {first.Rate} at {first.Sheet.Place(first.Row)}, ")
                    + Invariant($"and {second.Rate} at {second.Sheet.Place(second.Row)}. Remove the wrong one.")
            );
        }
        bool guessed = options.Units is null && parts.Any(part => Stated(part) is null);
        return new(name, series.Times, series.Values, dated)
        {
            Units = string.Join(
                " and ",
                parts
                    .Select(Places)
                    .Distinct()
                    .Select(places =>
                        places switch
                        {
                            0 => "decimal",
                            -2 => "percent",
                            _ => "basis points",
                        }
                    )
            ),
            Skipped = (missing, sorted.Count - kept.Count),
            Notices =
            [
                .. parts.SelectMany(part => part.Sheet.Notices).Distinct(),
                .. guessed ? [ReadAsPercent] : Array.Empty<Notice>(),
                .. SeriesChecks.Warnings(series),
            ],
        };
    }

    private static IEnumerable<(Cell Cell, int Row)> Cells(SeriesSource part) =>
        part.Rows.Select(row => (part.Sheet[row, part.Column], row));

    private static int? Stated(SeriesSource part) =>
        Cells(part).Any(one => one.Cell.Kind is CellKind.Percent or CellKind.Unreadable) ? -2 : part.StatedPlaces;
}
