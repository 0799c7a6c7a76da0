using System.Globalization;
using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

public class FutureDatesTests
{
    [Theory]
    [InlineData("2024-01-04 2024-01-05", "2024-01-08 2024-01-09")]
    [InlineData("2024-01-04 2024-01-05 2024-01-06 2024-01-07 2024-01-08", "2024-01-09 2024-01-10 2024-01-11 2024-01-12 2024-01-13")]
    [InlineData("2024-03-08 2024-03-15 2024-03-22 2024-03-28", "2024-04-05 2024-04-12")]
    [InlineData("2024-01-03 2024-01-17 2024-01-31", "2024-02-14")]
    [InlineData("2024-01-01 2024-01-11 2024-01-21", "2024-01-31")]
    [InlineData("2024-01-03 2024-01-31 2024-02-28 2024-03-27", "2024-04-24 2024-05-22")]
    [InlineData("2024-01-03 2024-02-14 2024-03-27", "2024-05-08")]
    [InlineData("2024-01-01 2024-01-04 2024-01-07 2024-01-10", "2024-01-13 2024-01-16")]
    [InlineData("2024-01-01 2024-01-04 2024-01-08 2024-01-11 2024-01-15 2024-01-18 2024-01-22", "2024-01-25 2024-01-29")]
    [InlineData("2024-05-01 2024-05-15 2024-06-01 2024-06-15", "2024-07-01 2024-07-15")]
    [InlineData("2023-11-30 2023-12-15 2023-12-31 2024-01-15", "2024-01-31 2024-02-15 2024-02-29")]
    [InlineData("2023-02-01 2023-03-01", "2023-04-01")]
    [InlineData("2023-09-01 2023-10-01 2023-11-01", "2023-12-01 2024-01-01")]
    [InlineData("2023-09-30 2023-10-31 2023-11-30", "2023-12-31 2024-01-31 2024-02-29 2024-03-31")]
    [InlineData("2023-09-29 2023-10-31 2023-11-30", "2023-12-29 2024-01-31 2024-02-29 2024-03-29")]
    [InlineData("2024-05-01 2024-06-03 2024-07-01", "2024-08-01 2024-09-02")]
    [InlineData("2023-06-30 2023-09-30 2023-12-31", "2024-03-31 2024-06-30")]
    [InlineData("2021-07-01 2022-07-01", "2023-07-01")]
    public void ThePatternGoesOn(string past, string next) =>
        Assert.Equal(Dates(next), FutureDates.After(Dates(past)).Take(Dates(next).Length));

    [Fact]
    public void AWeekMayRunFromSundayToThursday()
    {
        var past = Days("2024-01-01", "2024-02-29").Where(date => date.DayOfWeek is not (DayOfWeek.Friday or DayOfWeek.Saturday));
        Assert.Equal(Dates("2024-03-03 2024-03-04"), FutureDates.After([.. past]).Take(2));
    }

    /// <summary>
    /// Good Friday, Easter Monday, May's last Monday, Thanksgiving and two days of Christmas. 10 April was missing in 2020 and 2023, and
    /// December's fourth Thursday in 2024 and 2025, each by chance. The first of September was missing once, and all July 2024 and 2025.
    /// </summary>
    [Theory]
    [InlineData("2023-12-31", "2024-03-29 2024-04-01 2024-05-27 2024-11-28 2024-12-25 2024-12-26")]
    [InlineData("2025-12-31", "2026-04-03 2026-04-06 2026-05-25 2026-11-26 2026-12-25")]
    public void HolidaysOfEarlierYearsAreSkipped(string last, string skipped)
    {
        var closed = Dates(
            "2020-04-10 2020-04-13 2020-05-25 2020-11-26 2020-12-25 2021-04-02 2021-04-05 2021-05-31 2021-11-25 "
                + "2022-04-15 2022-04-18 2022-05-30 2022-11-24 2022-12-26 2023-04-07 2023-04-10 2023-05-29 2023-11-23 2023-12-25 2023-12-26 "
                + "2024-03-29 2024-04-01 2024-05-27 2024-11-28 2024-12-25 2024-12-26 "
                + "2025-04-18 2025-04-21 2025-05-26 2025-09-01 2025-11-27 2025-12-25 2025-12-26"
        );
        static bool IsWorking(DateOnly date) => !date.DayOfWeek.IsWeekend();
        DateOnly[] past = [.. Days("2020-01-01", last).Where(IsWorking).Except(closed).Where(date => date is not { Year: >= 2024, Month: 7 })];
        int year = past[^1].Year + 1;
        var next = FutureDates.After(past).TakeWhile(date => date.Year == year);
        Assert.Equal(Dates(skipped), Days($"{year}-01-01", $"{year}-12-31").Where(IsWorking).Except(next));
    }

    /// <summary>The earliest and latest possible, and the two years in which the full moon is corrected.</summary>
    [Fact]
    public void EasterFallsWhereTheAlmanacHasIt() =>
        Assert.All(
            Dates("1818-03-22 1943-04-25 1954-04-18 1981-04-19 2000-04-23 2285-03-22"),
            date => Assert.Equal(date, RateHpc.Days.Easter(date.Year))
        );

    [Fact]
    public void AnyDatesGoOnRisingAndEndWithTheCalendar()
    {
        var gaps = Gen.SelectMany(Gen.Int[0, 9], power => Gen.Int[1 + (1 << power) / 2, 1 << power].Array[1, 60]);
        Check.ForAll(Gen.Select(gaps, Gen.Int[0, 4000]), 300, sample =>
        {
            int day = DateOnly.MaxValue.DayNumber - sample.Item2 - sample.Item1.Sum();
            DateOnly[] past = [DateOnly.FromDayNumber(day), .. sample.Item1.Select(gap => DateOnly.FromDayNumber(day += gap))];
            DateOnly[] all = [past[^1], .. FutureDates.After(past)];
            Assert.Equal(all.Distinct().Order(), all);
        });
    }

    private static DateOnly[] Dates(string list) => [.. list.Split(' ').Select(date => DateOnly.Parse(date, CultureInfo.InvariantCulture))];

    private static IEnumerable<DateOnly> Days(string first, string last) =>
        Enumerable.Range(Dates(first)[0].DayNumber, Dates(last)[0].DayNumber - Dates(first)[0].DayNumber + 1).Select(DateOnly.FromDayNumber);
}
