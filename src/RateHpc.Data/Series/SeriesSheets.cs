namespace RateHpc.Data;

/// <summary>The tables of rates in the sheets of one file. A broken one is an error, whether or not another can be read.</summary>
internal static class SeriesSheets
{
    public static List<SeriesLayout> Of(List<Sheet> sheets, DateOrder? order)
    {
        var tables = new List<(Sheet Sheet, List<SeriesLayout> Layouts)>();
        var others = new List<(Sheet Sheet, InvalidInputException Fault)>();
        foreach (var sheet in sheets)
        {
            try
            {
                tables.Add((sheet, TableChoice.Read(sheet, sheets.Count, one => TablesOf(one, order))));
            }
            catch (InvalidInputException fault) when (sheets.Count > 1 && !LooksLikeRates(sheet))
            {
                others.Add((sheet, fault));
            }
        }
        if (tables.Count == 0)
            throw others.MaxBy(other => other.Sheet.Rows).Fault;
        TableChoice.LeaveOut(others.ConvertAll(other => other.Sheet), "no table of rates", isWarning: false);

        // Beside a sheet with dates, one without holds notes.
        var undated = tables.FindAll(table => !table.Layouts[0].Axis.Dated);
        if (undated.Count < tables.Count)
        {
            TableChoice.LeaveOut(undated.ConvertAll(table => table.Sheet), "numbers but no dates", isWarning: true);
            tables.RemoveAll(table => !table.Layouts[0].Axis.Dated);
        }
        foreach (var (sheet, _) in tables.Where(table => table.Sheet.Name is not null))
            sheet.Explain("sheet", "used", sheet.Reading.Layout.Sheet is null ? "it holds a table of rates" : Decision.Given);
        foreach (var (sheet, _) in tables.Where(table => table.Sheet.IsHidden))
            sheet.Reading.Notices.Add(Notice.Note(NoticeKind.Assumption, $"{sheet.Source} is hidden, and is read like the others."));
        return [.. tables.SelectMany(table => table.Layouts)];
    }

    public static List<SeriesLayout> TablesOf(Sheet sheet, DateOrder? order) =>
        SideBySide.Split(sheet).ConvertAll(part => new SeriesLayout(part, order));

    /// <summary>Whether the sheet was meant as a table: it has rows of dates and numbers, a row of dates, or a header for dates.</summary>
    public static bool LooksLikeRates(Sheet sheet)
    {
        bool IsDate(Cell cell) =>
            (sheet.Reading.DatePattern?.Parse(cell) ?? WrittenDate.InAnyForm(cell, headed: true)) is not null;
        bool IsRate(Cell cell) => (cell.IsNumber || NumberText.Resembles(cell)) && !IsDate(cell);
        bool HasRate(int row) => row < sheet.Rows && sheet.Has(row, IsRate);
        bool HeadsDates(int row, int column) =>
            sheet[row, column].Kind == CellKind.Text
            && Words.NamesDates(sheet[row, column].Text)
            && !sheet.Has(row, IsDate)
            && HasRate(row + 1)
            && sheet[row + 1, column].HasDigit;

        int[] rows = [.. Enumerable.Range(0, Math.Min(sheet.Rows, 1000))];
        return rows.Count(row => HasRate(row) && sheet.Has(row, IsDate)) >= 2
            || rows.Any(row => sheet[row].Count(IsDate) >= 2 && HasRate(row + 1))
            || rows.Any(row => Enumerable.Range(0, sheet.Width(row)).Any(column => HeadsDates(row, column)));
    }
}
