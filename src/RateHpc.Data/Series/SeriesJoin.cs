namespace RateHpc.Data;

/// <summary>Reads the cells of a series, and joins its parts in order of date.</summary>
internal sealed class SeriesJoin
{
    private readonly Observations _found = new();
    private readonly RateFileOptions _options;

    public SeriesJoin(RateFileOptions options)
    {
        if (options.From > options.To)
            throw new InvalidInputException(Invariant($"from ({options.From:O}) is later than to ({options.To:O}). Swap them."));
        _options = options;
    }

    /// <summary>For comparing and checking: percent where the unit is open, and refused only if a cell is wrong.</summary>
    public static RateSeries Raw(SeriesSource source) => new SeriesJoin(new()).Of([source], guessedPlaces: PlacesOf.Percent);

    /// <summary>The guessed places are for parts that state no unit, and for all if the options give one.</summary>
    public RateSeries Of(IReadOnlyList<SeriesSource> parts, int guessedPlaces)
    {
        string name = parts[0].Name;
        bool dated = parts[0].Axis.Dated;
        if (parts.Any(part => part.Axis.Dated != dated))
            throw new InvalidInputException($"The series '{name}' has dates in one file and none in another, so they cannot be joined.");
        if (!dated && (_options.From ?? _options.To) is not null)
            throw new InvalidInputException($"The series '{name}' has no dates, so from and to cannot apply. Leave them out.");

        StatedUnit[] units = [.. parts.Select(part => SeriesUnits.Of(part, guessedPlaces, isGiven: _options.Units is not null))];
        _found.Start(parts.Sum(part => part.Rows.Length));
        var tally = new Tally();
        foreach (var (part, unit) in parts.Zip(units))
            Gather(part, unit.Places, tally);
        var (times, rates) = _found.InOrder(name, dated);

        var notices = NoticesOf(parts);
        notices.AddRange(tally.Notices(name).Concat(tally.Doubts));
        var series = new RateSeries(name, times, rates)
        {
            Units = string.Join(" and ", tally.Places.Select(SeriesUnits.Name)),
            UnitEvidence = string.Join("; ", units.Select(unit => unit.Evidence).Distinct()),
            Skipped = (tally.Missing, _found.Count - rates.Length),
            Notices = notices,
            Doubts = tally.Doubts,
        };
        notices.AddRange(SeriesChecks.Warnings(series));
        return series;
    }

    private static InvalidInputException NoNumber(SeriesSource part, int row, Cell cell) =>
        cell.Kind == CellKind.Unreadable
            ? new($"{part.Sheet.Source}: {cell.Text}. Write it again as plain doubles.")
            : new(
                $"{part.Sheet.Place(row)}: {cell.Quoted} in the series '{part.Name}' is not a number. Correct it, or if it marks a missing value, give it as options.Layout.Missing."
            );

    /// <summary>What was assumed about the files and sheets that the parts come from.</summary>
    private List<Notice> NoticesOf(IReadOnlyList<SeriesSource> parts)
    {
        var first = parts[0].Sheet;
        List<Notice> notices = [.. first.Reading.Notices.Concat(parts.SelectMany(part => part.Sheet.Notices)).Distinct()];
        if (_options.Units is null && parts.Any(SeriesUnits.IsSilent))
            notices.Add(SeriesUnits.ReadAsPercent);
        var inFirstFile = parts.Where(part => part.Sheet.Path == first.Path);
        string[] sheets = [.. inFirstFile.Select(part => part.Sheet.Name).OfType<string>().Distinct()];
        if (sheets.Length > 1)
            notices.Add(Notice.Note(NoticeKind.Assumption, $"Series of one name are joined across the sheets {Listing.Quoted(sheets)}."));
        return notices;
    }

    private void Gather(SeriesSource part, int plainPlaces, Tally tally)
    {
        var sheet = part.Sheet;
        var cells = sheet.Column(part.Column);
        var marks = new DecimalMarks(sheet);
        var thousands = ThousandsMarks.For(sheet, part.Column, plainPlaces);
        double from = _options.From?.DayNumber ?? double.NegativeInfinity;
        double to = _options.To?.DayNumber ?? double.PositiveInfinity;
        foreach (int row in part.Rows)
        {
            double time = part.Axis.Times[row]!.Value;
            if (time < from || time > to)
                continue;
            var cell = cells[row];
            int places = cell.Kind == CellKind.Percent ? PlacesOf.Percent : plainPlaces;
            if (cell.IsBlank || MissingNumbers.Has(sheet, cell, places))
            {
                tally.CountMissing(cell, isNines: cell.IsNumber && !sheet.Reading.IsMissing(cell.Value));
                continue;
            }
            if (!cell.IsNumber)
                throw NoNumber(part, row, cell);
            marks.Check(cell, row, part.Column);
            thousands?.Add(cell, row);
            tally.CountValue(cell, places);
            _found.Add(time, NumberText.Scale(cell.Value, places), sheet, row);
        }
        if (thousands?.Judge() is { } warning)
            tally.Doubts.Add(warning);
    }

    /// <summary>What the cells of one series were, besides their values.</summary>
    private sealed class Tally
    {
        private (int Count, Cell Last) _nines;
        private (int Count, Cell Last) _flagged;
        private int? _lastPlaces;

        public int Missing { get; private set; }

        /// <summary>Each unit that a value had.</summary>
        public List<int> Places { get; } = [];

        public List<Notice> Doubts { get; } = [];

        public void CountMissing(in Cell cell, bool isNines)
        {
            Missing++;
            if (isNines)
                _nines = (_nines.Count + 1, cell);
        }

        public void CountValue(in Cell cell, int places)
        {
            if (places != _lastPlaces && !Places.Contains(places))
                Places.Add(places);
            _lastPlaces = places;
            if (StatusLetters.AreOn(cell))
                _flagged = (_flagged.Count + 1, cell);
        }

        public IEnumerable<Notice> Notices(string name)
        {
            if (_nines.Count > 0)
                yield return Notice.Note(
                    NoticeKind.Assumption,
                    $"'{name}' has {Names.Counted(_nines.Count, "cell")} such as {_nines.Last.Quoted}, read as missing."
                );
            if (_flagged.Count > 0)
                yield return Notice.Note(
                    NoticeKind.Assumption,
                    $"'{name}' has {Names.Counted(_flagged.Count, "value")} with status letters, such as {_flagged.Last.Quoted}. The letters are dropped."
                );
        }
    }
}
