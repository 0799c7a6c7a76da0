namespace RateHpc.Data;

/// <summary>Reads the last usable fit from a table that calibrate wrote.</summary>
internal static class FitFile
{
    public static (Model Model, string Description) Read(List<Sheet> sheets, Action<Notice>? tell = null)
    {
        static bool HoldsFits(Sheet sheet) => sheet.Has(0, cell => cell.Text == "sigma");
        var fit = TableChoice.First(sheets, HoldsFits, "table of fits", Read);
        sheets[0].Reading.Notices.ForEach(notice => tell?.Invoke(notice));
        return fit;
    }

    private static (Model Model, string Description) Read(Sheet sheet)
    {
        var table = new HeadedTable(sheet, 0);
        int Column(string name) =>
            Array.IndexOf(table.Headers, name) is >= 0 and var column
                ? column
                : throw new InvalidInputException($"{sheet.Source} is not a table that calibrate wrote: it has no column {name}.");
        int sigma = Column("sigma");
        int modelColumn = Column("model");
        int row = table.Rows.LastOrDefault(row => sheet[row, sigma].IsNumber, -1);
        if (row < 0)
            throw new InvalidInputException($"{sheet.Source} holds no usable fit. Its status and reason columns say why.");
        if (Names.Find<FitModel>(sheet[row, modelColumn].Text.Trim()) is not { } model)
            throw new InvalidInputException(
                $"{sheet.Place(row)}: {sheet[row, modelColumn].Quoted} is not a model that calibrate fits."
            );
        double Value(string name) => table.Number(row, Column(name));
        var drift = DriftTerms.Affine(Value("last"), 0 - Value("beta"), Value("alpha"), Value("shift"));
        return (
            FitFamily.Of(model).Create(drift, Value("sigma"), Value("gamma")),
            $"{Names.Of(model)}, fitted to the window that ends {sheet[row, Column("end")].Text}"
        );
    }
}
