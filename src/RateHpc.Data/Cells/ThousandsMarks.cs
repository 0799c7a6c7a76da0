using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>A lone mark is read as a decimal one, but basis points reach the thousands. The rest of a column may show which it is.</summary>
internal sealed partial class ThousandsMarks(Sheet sheet, int column)
{
    /// <summary>The pattern of digits whose one mark may be for thousands or for decimals.</summary>
    public const string Doubtful = "[1-9][0-9]?[.,][0-9]{3}";

    /// <summary>Beside a number of this size, 1,020 is likelier to be a thousand than one.</summary>
    private const double Large = 100;

    /// <summary>From here on a mark for thousands would make a rate of 100% or more.</summary>
    private const double TooManyThousands = 10;

    private int? _doubtfulRow;
    private int? _largeRow;
    private double _largestDoubtful;
    private bool _hasSureDecimals;

    /// <summary>Null unless the column's plain numbers are basis points.</summary>
    public static ThousandsMarks? For(Sheet sheet, int column, int places) => places == PlacesOf.BasisPoints ? new(sheet, column) : null;

    /// <summary>For a table, whose warning goes with its sheet.</summary>
    public static void Check(Sheet sheet, IEnumerable<int> rows, int column, int places)
    {
        if (For(sheet, column, places) is not { } marks)
            return;
        foreach (int row in rows)
            marks.Add(sheet[row, column], row);
        if (marks.Judge() is { } warning)
            sheet.Notices.Add(warning);
    }

    public void Add(in Cell cell, int row)
    {
        if (_hasSureDecimals || cell.Kind != CellKind.Number)
            return;
        string text = cell.IsTyped ? "" : cell.Text;
        if (MayBeThousands().IsMatch(text))
        {
            _doubtfulRow ??= row;
            _largestDoubtful = Math.Max(_largestDoubtful, Math.Abs(cell.Value));
        }
        else if (text.AsSpan().CountAny('.', ',') == 1)
            _hasSureDecimals = true;
        else if (Math.Abs(cell.Value) >= Large)
            _largeRow ??= row;
    }

    /// <summary>Refuses marks that are likely to be for thousands, and returns a warning of those that may be.</summary>
    public Notice? Judge()
    {
        if (_hasSureDecimals || _doubtfulRow is not { } row)
            return null;
        const string Remedy = "Write thousands in digits alone, or give decimals a fourth digit.";
        string doubt = $"{sheet.Place(row)} has {sheet[row, column].Quoted} basis points";
        if (_largeRow is { } large)
            throw new InvalidInputException($"{doubt} beside {sheet[large, column].Quoted}, so its mark may be for thousands. {Remedy}");
        return _largestDoubtful < TooManyThousands
            ? Notice.Warning(NoticeKind.DoubtfulData, $"{doubt}. Its mark is read as a decimal one, but may be for thousands. {Remedy}")
            : null;
    }

    /// <summary>Signs, brackets and status letters may stand around the digits.</summary>
    [GeneratedRegex($"^[^0-9]*{Doubtful}[^0-9]*$")]
    private static partial Regex MayBeThousands();
}
