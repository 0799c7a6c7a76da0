using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>Tells what bare maturities count.</summary>
internal static partial class MaturityUnits
{
    public static double PerYear(this MaturityUnit unit) =>
        unit switch
        {
            MaturityUnit.Months => 12,
            MaturityUnit.Weeks => 52,
            MaturityUnit.Days => 365,
            _ => 1,
        };

    /// <summary>Of a header such as "Maturity (months)". A singular heads dates, and does not count.</summary>
    public static MaturityUnit? InHeader(string header) => Words.Of(header).Select(OfWord).FirstOrDefault(unit => unit is not null);

    /// <summary>Of a word about a column that surely holds lengths of time, where a singular or a letter will do.</summary>
    public static MaturityUnit? OfColumn(string word) =>
        Tenors.Of("1" + Words.Spaced(word)) is { } years
            ? Enum.GetValues<MaturityUnit>().Cast<MaturityUnit?>().FirstOrDefault(unit => 1 / unit!.Value.PerYear() == years)
            : null;

    /// <summary>Of the first caption of a sheet that states one.</summary>
    public static MaturityUnit? InCaptions(Sheet sheet) => sheet.Captions().Select(InTitle).FirstOrDefault(unit => unit is not null);

    /// <summary>Of a title that speaks of maturities, as "Yields by maturity in months" does.</summary>
    private static MaturityUnit? InTitle(string title) =>
        title.Length <= Words.LongestTitle && Phrase().Match(Words.Spaced(title)) is { Success: true } match
            ? OfWord(match.Groups["unit"].Value)
            : null;

    /// <summary>Where nothing states the unit it is years, unless the numbers are those of months or of days.</summary>
    public static double PerYear(Sheet sheet, MaturityUnit? stated, double[] numbers)
    {
        if (stated is { } unit)
            return unit.PerYear();
        if (numbers.Length < 2 || !numbers.All(double.IsInteger))
            return 1;
        bool areMonths =
            numbers.Contains(12)
            && numbers.Any(number => number is 24 or 36 or 60 or 120)
            && numbers.All(number => number <= 12 || number % 3 == 0);
        bool areDays =
            numbers.Max() >= 180
            && !numbers.Any(number => number is 5 or 10 or 20)
            && numbers.Any(number => number is 7 or 30 or 31 or (>= 90 and <= 92));
        if (!areMonths && !areDays)
            return 1;
        var likely = areMonths ? MaturityUnit.Months : MaturityUnit.Days;
        string remedy = sheet.Reading.Remedy($"Give options.MaturityUnit = {likely} or options.MaturityUnit = Years.");
        throw new InvalidInputException(
            Invariant(
                $"The maturities of {sheet.Source} run up to {numbers.Max()} and look like {Names.Of(likely)}, but no header says so.{remedy}"
            )
        );
    }

    /// <summary>
    /// A lone mark in a number is read as a decimal one, but days reach the thousands. They are refused if every mark may be for those.
    /// </summary>
    public static void CheckDays(Sheet sheet, IEnumerable<Cell> days)
    {
        var marked = days.Where(cell => cell.IsNumber && !cell.IsTyped && cell.Text.AsSpan().ContainsAny('.', ',')).ToList();
        if (marked is [var first, ..] && marked.TrueForAll(cell => Thousands().IsMatch(cell.Text)))
            throw new InvalidInputException(
                $"{sheet.Source} has {first.Quoted} days, whose mark may be for thousands or for decimals. Write whole days in digits alone."
            );
    }

    private static MaturityUnit? OfWord(string word) =>
        word switch
        {
            "years" or "yrs" or "y" or "jahre" or "jahren" => MaturityUnit.Years,
            "months" or "mths" or "monate" or "monaten" or "meses" => MaturityUnit.Months,
            "weeks" or "wks" or "wochen" => MaturityUnit.Weeks,
            "days" or "tage" or "tagen" or "dias" or "jours" => MaturityUnit.Days,
            _ => null,
        };

    [GeneratedRegex(
        @"\b(maturit(y|ies)|tenors?|terms?|laufzeit(en)?)( is| are)?( given)?( in)? (?<unit>years|months|weeks|days|jahren|monaten|tagen)\b"
    )]
    private static partial Regex Phrase();

    [GeneratedRegex($"^{ThousandsMarks.Doubtful}$")]
    private static partial Regex Thousands();
}
