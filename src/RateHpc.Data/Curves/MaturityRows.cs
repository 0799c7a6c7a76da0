namespace RateHpc.Data;

internal sealed record MaturityRow(double Maturity, int Row);

/// <summary>The rows of a table that have a maturity. Any other row of numbers is named, or is an error if it looks like a slip.</summary>
internal sealed class MaturityRows(HeadedTable table, int column, CurveFileOptions options)
{
    private Sheet Sheet => table.Sheet;

    /// <summary>Of numbers, fractions and tenors.</summary>
    public List<MaturityRow> InYears()
    {
        var cells = table.Cells(column);
        GivenMaturities.Check(options, Sheet.Source, Array.ConvertAll(cells, cell => cell.Text));
        var stated = options.MaturityUnit ?? StatedUnit(cells);
        if (stated == MaturityUnit.Days)
            MaturityUnits.CheckDays(Sheet, cells);
        double perYear = MaturityUnits.PerYear(Sheet, stated, table.Numbers(column));
        double? Years(Cell cell) =>
            GivenMaturities.Of(options, cell.Text)
            ?? (cell.Text.Length <= 24 ? Tenors.Maturity(cell) / (cell.IsNumber ? perYear : 1) : null);
        string remedy = Sheet.Reading.Remedy("To give the row one by its name, use options.Maturities.");
        return With(row => Years(Sheet[row, column]), $"a maturity. Write years, such as 0.5, or a tenor, such as 6M.{remedy}");
    }

    /// <summary>By rising maturity. The complaint ends the sentence "... is not".</summary>
    public List<MaturityRow> With(Func<int, double?> maturityOf, string complaint)
    {
        var rows = new List<MaturityRow>();
        var others = new List<int>();
        foreach (int row in table.Rows)
        {
            table.CheckWidth(row);
            if (maturityOf(row) is { } maturity)
                rows.Add(new(maturity, row));
            else if (Sheet.HasNumber(row))
                others.Add(row);
        }
        foreach (int row in others)
        {
            bool isAmongThem = rows.Count > 0 && row > rows[0].Row && row < rows[^1].Row;
            if (isAmongThem || IsMeantAsMaturity(Sheet[row, column]))
                throw new InvalidInputException($"{Sheet.Place(row)}: {Sheet[row, column].Quoted} is not {complaint}");
        }
        if (rows.Count == 0)
            throw new InvalidInputException($"{Sheet.Source} has a header but no rows with a maturity.");
        LeaveOut(others);
        DecimalMarks.Check(Sheet, rows.Select(one => one.Row), column);
        return Distinct([.. rows.OrderBy(one => one.Maturity)]);
    }

    /// <summary>By the header, a row of units under it, or a title.</summary>
    private MaturityUnit? StatedUnit(Cell[] cells)
    {
        string header = table.Headers[column];

        // A header of one or two letters, such as M, may stand for the maturity itself.
        if ((MaturityUnits.InHeader(header) ?? (header.Length > 2 ? MaturityUnits.OfColumn(header) : null)) is { } headed)
            return headed;
        bool hasRowOfUnits = cells is [{ Kind: CellKind.Text } below, ..] && Tenors.Of(below.Text) is null;
        return (hasRowOfUnits ? MaturityUnits.InHeader(cells[0].Text) : null) ?? MaturityUnits.InCaptions(Sheet);
    }

    private static bool IsMeantAsMaturity(Cell cell) =>
        cell.IsBlank || cell.Text[0] == '#' || cell.HasDigit || Words.Spaced(cell.Text) is "inf" or "infinity";

    /// <summary>Parameters and totals get a note. A deposit such as overnight was meant as a point.</summary>
    private void LeaveOut(List<int> rows)
    {
        string[] labels = [.. rows.Select(row => Sheet[row, column].Text)];
        bool hasDeposit = labels.Any(label =>
            Words.Spaced(label) is "on" or "o n" or "tn" or "t n" or "sn" or "s n" or "sw" or "overnight"
        );
        if (rows.Count > 0)
            Sheet.LeaveOut(Sheet.Lines(rows), $"no maturity in {Listing.Quoted(labels)}", isWarning: hasDeposit);
    }

    /// <summary>A row that repeats another counts once.</summary>
    private List<MaturityRow> Distinct(List<MaturityRow> rows)
    {
        var distinct = new List<MaturityRow>();
        foreach (var next in rows)
        {
            if (distinct is not [.., var last] || last.Maturity != next.Maturity)
                distinct.Add(next);
            else if (!Sheet[last.Row].SequenceEqual(Sheet[next.Row]))
                throw new InvalidInputException(
                    Invariant(
                        $"The maturity {last.Maturity} is given twice: at {Sheet.Place(last.Row)} and at {Sheet.Place(next.Row)}. Remove one."
                    )
                );
        }
        return distinct;
    }
}
