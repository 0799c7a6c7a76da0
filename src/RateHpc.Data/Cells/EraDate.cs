using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>Japanese dates that count years from the start of an era: R6.3.12 and 令和6年3月12日 are 12 March 2024.</summary>
internal static partial class EraDate
{
    public static WrittenDate? Parse(string text)
    {
        if (Shape().Match(text) is not { Success: true } match)
            return null;
        var (firstYear, lastYear) = match.Groups["era"].Value[0] switch
        {
            'M' or '明' => (1868, 1912),
            'T' or '大' => (1912, 1926),
            'S' or '昭' => (1926, 1989),
            'H' or '平' => (1989, 2019),
            _ => (2019, 2117),
        };

        // The first year has a name in place of its number.
        int Part(string name) => match.Groups[name].Value is "" or "元" ? 1 : (int)NumberText.ToDouble(match.Groups[name].Value);
        int year = firstYear + Part("year") - 1;
        if (year < firstYear || year > lastYear)
            return WrittenDate.NoDay;
        return new(year, Part("month"), Part("day"), DateOrder.Ymd, IsPeriod: !match.Groups["day"].Success);
    }

    [GeneratedRegex(
        "^(?<era>[MTSHR]|明治|大正|昭和|平成|令和) ?(?<year>[0-9]{1,2}|元)"
            + "([./] ?(?<month>[0-9]{1,2})[./] ?(?<day>[0-9]{1,2})|年 ?(?<month>[0-9]{1,2})月( ?(?<day>[0-9]{1,2})日)?)$"
    )]
    private static partial Regex Shape();
}
