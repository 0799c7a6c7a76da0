using System.Globalization;

namespace RateHpc.Testing;

internal static class MadeUp
{
    public static readonly DateOnly FirstDay = new(2020, 1, 1);

    /// <summary>
    /// 640 daily rates, in whole thousandths of a percent, that revert first to −0.2% and then to 3%. From day 220 on all are positive.
    /// </summary>
    public static readonly double[] History = [.. Thousandths().Select(rate => rate / 1e5)];

    public static string HistoryCsv =>
        "date,rate (%)\n"
        + string.Concat(
            Thousandths().Select((rate, day) => string.Create(CultureInfo.InvariantCulture, $"{FirstDay.AddDays(day):O},{rate / 1000m}\n"))
        );

    private static IEnumerable<long> Thousandths()
    {
        long state = 1;
        long rate = 300;
        for (int day = 0; day < 640; day++)
        {
            state = state * 48_271 % int.MaxValue;
            rate += ((day < 200 ? -200 : 3000) - rate) / 40 + (state % 101 - 50) * (1000 + rate) / 2000;
            yield return rate;
        }
    }
}
