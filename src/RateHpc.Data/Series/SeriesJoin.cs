namespace RateHpc.Data;

/// <summary>Reads the cells of a series, and joins its parts in order of date.</summary>
internal sealed class SeriesJoin(RateFileOptions options)
{
    private readonly Observations _found = new();

    /// <summary>The guessed places are for parts that state no unit, and for all if the options give one.</summary>
    public RateSeries Of(IReadOnlyList<SeriesSource> parts, int guessedPlaces)
    {
        string name = parts[0].Name;
        bool dated = parts[0].Axis.Dated;
        if (parts.Any(part => part.Axis.Dated != dated))
            throw new InvalidInputException($"The series '{name}' has dates in one file and none in another, so they cannot be joined.");
        if (!dated && (options.From ?? options.To) is not null)
            throw new InvalidInputException($"The series '{name}' has no dates, so from and to cannot apply. Leave them out.");

        int?[] stated = [.. parts.Select(part => options.Units is null ? SeriesUnits.Stated(part) : guessedPlaces)];
        _found.Start(parts.Sum(part => part.Rows.Length));
        int missing = 0;
        foreach (var (part, places) in parts.Zip(stated))
            missing += Gather(part, places ?? guessedPlaces, name);
        var (times, rates) = _found.InOrder(name, dated);

        List<Notice> notices = [.. parts[0].Sheet.Reading.Notices.Concat(parts.SelectMany(part => part.Sheet.Notices)).Distinct()];
        if (stated.Contains(null))
            notices.Add(SeriesUnits.ReadAsPercent);
        var series = new RateSeries(name, times, rates, dated)
        {
            Units = string.Join(" and ", stated.Select(places => SeriesUnits.Name(places ?? guessedPlaces)).Distinct()),
            Skipped = (missing, _found.Count - times.Length),
            Notices = notices,
        };
        notices.AddRange(SeriesChecks.Warnings(series));
        return series;
    }

    /// <summary>Returns the number of missing values.</summary>
    private int Gather(SeriesSource part, int places, string name)
    {
        var sheet = part.Sheet;
        var cells = sheet.Column(part.Column);
        var marks = new DecimalMarks(sheet);
        double from = options.From?.DayNumber ?? double.NegativeInfinity;
        double to = options.To?.DayNumber ?? double.PositiveInfinity;
        int missing = 0;
        foreach (int row in part.Rows)
        {
            double time = part.Axis.Times[row]!.Value;
            if (time < from || time > to)
                continue;
            var cell = cells[row];
            marks.Check(cell, row, part.Column);
            if (cell.IsBlank || (cell.IsNumber && sheet.Reading.IsMissing(cell.Value)))
                missing++;
            else if (cell.IsNumber)
                _found.Add(time, NumberText.Scale(cell.Value, places), sheet, row);
            else
                throw NoNumber(sheet, row, cell, name);
        }
        return missing;
    }

    private static InvalidInputException NoNumber(Sheet sheet, int row, Cell cell, string name) =>
        cell.Kind == CellKind.Unreadable
            ? new($"{sheet.Source}: {cell.Text}. Write it again as plain doubles.")
            : new($"{sheet.Place(row)}: {cell.Quoted} in the series '{name}' is not a number. Correct it, or leave the cell empty.");
}
