namespace RateHpc.Data;

/// <summary>
/// Takes a curve from the first visible sheet that fits the options. A fault in any sheet of curves is an error, and every sheet that is
/// not used is named.
/// </summary>
internal static class CurveSheets
{
    public static CurvePoints Read(List<Sheet> sheets, CurveFileOptions options)
    {
        if (sheets.FindAll(CurveRows.IsOurs) is [var written] && CurveRows.Read(written, options) is { } same)
        {
            TableChoice.LeaveOut([.. sheets.Except([written])], "not the table of curves", isWarning: false);
            return same with { Notices = [.. written.Reading.Notices, .. same.Notices] };
        }
        if (sheets is [var only])
            return ReadAlone(only, options);
        var candidates = sheets
            .Select(sheet => TableChoice.Read(sheet, sheets.Count, one => Candidate.Of(one, options)))
            .OfType<Candidate>()
            .ToList();
        if (candidates.Count == 0)
            return ReadAlone(sheets.MaxBy(sheet => sheet.Rows)!, options);
        TableChoice.LeaveOut([.. sheets.Except(SheetsOf(candidates))], "no curve", isWarning: false);

        var fitting = Fitting(candidates);
        var visible = TableChoice.Visible(SheetsOf(fitting));
        var first = fitting.First(candidate => candidate.Sheet == visible[0]);

        // A history may go on over several sheets.
        var used = first.Table is null
            ? fitting.FindAll(candidate => candidate.Table is null && visible.Contains(candidate.Sheet))
            : [first];
        TableChoice.LeaveOut([.. visible.Except(SheetsOf(used))], $"the earlier sheet '{first.Sheet.Name}' is used", isWarning: true);
        var points = TableChoice.Read(
            first.Sheet,
            sheets.Count,
            _ => first.Table?.Read() ?? HistoryCurve.Of([.. used.SelectMany(one => one.History)], options)
        );
        foreach (var other in fitting.Except(used))
            TableChoice.Check(other.Sheet, sheets.Count, () => other.CheckCells(first));
        return points;
    }

    private static CurvePoints ReadAlone(Sheet sheet, CurveFileOptions options)
    {
        if (sheet.Rows == 1 && !sheet.HasNumber(0))
            throw new InvalidInputException($"{sheet.Source} has a header but no rows.");
        if (CurveTableShape.Find(sheet, options) is { } table)
            return table.Read();
        if (options.MaturityColumn is { } wanted)
            throw new InvalidInputException(
                $"{sheet.Source} has no maturities under a header in the column '{wanted}'. Correct options.MaturityColumn."
            );
        return HistoryCurve.Of(SeriesSheets.TablesOf(sheet, options.DateOrder), options);
    }

    private static List<Sheet> SheetsOf(List<Candidate> candidates) => candidates.ConvertAll(candidate => candidate.Sheet);

    /// <summary>All of them if none fits, so that the first says why.</summary>
    private static List<Candidate> Fitting(List<Candidate> candidates)
    {
        var byMisfit = candidates.ToLookup(candidate => candidate.Table?.Misfit());
        if (!byMisfit[null].Any())
            return candidates;
        foreach (var group in byMisfit.Where(group => group.Key is not null))
            TableChoice.LeaveOut(SheetsOf([.. group]), group.Key!, isWarning: group.Key == CurveTable.NoNumbers);
        return [.. byMisfit[null]];
    }

    /// <summary>A sheet that holds a table by maturity, or else a history of curves.</summary>
    private sealed record Candidate(Sheet Sheet, CurveTable? Table, List<SeriesLayout> History)
    {
        public static Candidate? Of(Sheet sheet, CurveFileOptions options)
        {
            if (CurveTableShape.Find(sheet, options) is { } table)
                return new(sheet, table, []);
            if (options.MaturityColumn is not null)
                return null;
            try
            {
                var tables = SeriesSheets.TablesOf(sheet, options.DateOrder);
                return tables.Exists(layout => new CurveColumns(layout, options).Any()) ? new(sheet, null, tables) : null;
            }
            catch (InvalidInputException) when (!SeriesSheets.LooksLikeRates(sheet) || !HasMaturities(sheet))
            {
                return null;
            }
        }

        /// <summary>A broken sheet without them is one of something else.</summary>
        private static bool HasMaturities(Sheet sheet) =>
            sheet
                .TopRows()
                .Any(row => sheet.Has(row, IsAboutMaturity) || (sheet[row].Count(cell => cell.IsNumber) > 1 && !sheet.Has(row, IsDate)));

        private static bool IsAboutMaturity(Cell cell) =>
            cell.Kind == CellKind.Text && (Tenors.Of(cell.Text) is not null || Words.NamesMaturities(cell.Text));

        private static bool IsDate(Cell cell) => WrittenDate.InAnyForm(cell, headed: true) is not null;

        /// <summary>Refuses text where numbers belong.</summary>
        public void CheckCells(Candidate used)
        {
            Table?.CheckCells(used.Table);
            foreach (var source in History.SelectMany(layout => layout.Series))
                SeriesJoin.Raw(source);
        }
    }
}
