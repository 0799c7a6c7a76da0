namespace RateHpc.Data;

/// <summary>Accounts for every sheet of a file: it is used, or named with the reason, or its fault stops the reading.</summary>
internal static class TableChoice
{
    /// <summary>The sheets that hold a table of this kind. If none does, the largest, whose reader will say what it lacks.</summary>
    public static List<Sheet> Holding(List<Sheet> sheets, Func<Sheet, bool> holds, string kind)
    {
        var holding = sheets.FindAll(sheet => sheets.Count == 1 || holds(sheet));
        if (holding.Count == 0)
            return [sheets.MaxBy(sheet => sheet.Rows)!];
        LeaveOut([.. sheets.Except(holding)], $"no {kind}", isWarning: false);
        return holding;
    }

    /// <summary>All of them if all are hidden.</summary>
    public static List<Sheet> Visible(List<Sheet> sheets)
    {
        var visible = sheets.FindAll(sheet => !sheet.IsHidden);
        if (visible.Count == 0)
            return sheets;
        LeaveOut([.. sheets.Except(visible)], "hidden", isWarning: true);
        return visible;
    }

    /// <summary>The table of the first visible sheet that holds one. All must be sound.</summary>
    public static T First<T>(List<Sheet> sheets, Func<Sheet, bool> holds, string kind, Func<Sheet, T> read)
    {
        var holding = Holding(sheets, holds, kind);
        var tables = holding.ToDictionary(sheet => sheet, sheet => Read(sheet, sheets.Count, read));
        var visible = Visible(holding);
        LeaveOut(visible[1..], $"the earlier sheet '{visible[0].Name}' is used", isWarning: true);
        return tables[visible[0]];
    }

    /// <summary>In a file of several sheets, a refusal also says how to pass this one by.</summary>
    public static T Read<T>(Sheet sheet, int sheets, Func<Sheet, T> read) =>
        sheets == 1
            ? read(sheet)
            : InvalidInputException.Reworded(
                message => message + sheet.Reading.Remedy("To read one sheet alone, give options.Layout.Sheet."),
                () => read(sheet)
            );

    /// <summary>The same for a sheet that is only checked.</summary>
    public static void Check(Sheet sheet, int sheets, Action check) =>
        Read(
            sheet,
            sheets,
            _ =>
            {
                check();
                return true;
            }
        );

    /// <summary>A warning is for sheets that the caller may have meant.</summary>
    public static void LeaveOut(List<Sheet> sheets, string reason, bool isWarning)
    {
        if (sheets is not [var first, ..])
            return;
        foreach (var sheet in sheets)
            sheet.Explain("sheet", "not used", reason);
        string names = Listing.Quoted(sheets.Select(sheet => sheet.Name ?? sheet.Source));
        string message = $"Not used from {first.Path}: sheet{(sheets.Count == 1 ? "" : "s")} {names} ({reason}).";
        first.Reading.Notices.Add(
            isWarning
                ? Notice.Warning(NoticeKind.LeftOut, message + first.Reading.Remedy("To choose, give options.Layout.Sheet."))
                : Notice.Note(NoticeKind.LeftOut, message)
        );
    }
}
