using System.Text.Json.Nodes;
using Gen = CsCheck.Gen;

namespace RateHpc.Tests;

public class DateTests
{
    [Fact]
    public void DayCountsAreThoseOfTheReference()
    {
        foreach (var one in Reference.Load("dates")["dayCounts"].AsArray())
        {
            foreach (string basis in new[] { "act/360", "act/365f", "30/360", "30e/360" })
                Check.Near(
                    one.Number(basis),
                    DayCounts.Fraction(DayCounts.Parse(basis), Day(one["start"]), Day(one["end"])),
                    1e-12,
                    $"{one}"
                );
        }
    }

    [Fact]
    public void SoIsIcma() =>
        Assert.All(
            Reference.Load("dates")["icma"].AsArray(),
            one =>
            {
                double fraction = DayCounts.Icma(
                    Day(one["start"]),
                    Day(one["end"]),
                    Day(one["anchor"]),
                    (int)one["months"],
                    (bool)one["endOfMonth"]
                );
                Check.Near(one.Number("fraction"), fraction, 1e-12);
            }
        );

    [Theory]
    [InlineData("10y", "10Y")]
    [InlineData("1Y6M", "18M")]
    [InlineData(" 24 months ", "2Y")]
    [InlineData("3w", "3W")]
    [InlineData("0D", "0D")]
    public void ATenorIsReadAndWritten(string text, string written) => Assert.Equal(written, MarketTenor.Parse(text).ToString());

    [Theory]
    [InlineData("12 months", "12M", "1Y")]
    [InlineData("1y6m", "1Y6M", "18M")]
    [InlineData("2 wks", "2W", "2W")]
    public void ATenorRemembersItsUnitsAndEqualsOneInOthers(string text, string asGiven, string same)
    {
        Assert.Equal(asGiven, MarketTenor.Parse(text).AsGiven);
        Assert.Single(new[] { text, same }.Select(MarketTenor.Parse).Distinct());
    }

    [Theory]
    [InlineData("")]
    [InlineData("10")]
    [InlineData("-1Y")]
    [InlineData("1.5Y")]
    [InlineData("5Y5Y")]
    [InlineData("1001Y")]
    public void AnythingElseIsRefused(string text) => Check.Refused(() => MarketTenor.Parse(text), "not a tenor");

    [Fact]
    public void AScheduleRisesFromStartToEndWithOneOddPeriodAtMost() =>
        Check.ForAll(
            Gen.Select(Gen.Int[0, 3000], Gen.Int[1, 4000], Gen.Int[1, 12], Gen.Int[0, 3]),
            300,
            one =>
            {
                var (offset, days, months, rule) = one;
                var stub = (StubRule)rule;
                var start = new DateOnly(2020, 1, 1).AddDays(offset);
                var schedule = new DateSchedule(start, start.AddDays(days), months, stub: stub);
                var dates = schedule.Unadjusted;
                Assert.Equal((start, start.AddDays(days)), (dates[0], dates[^1]));
                double[] periods =
                [
                    .. dates.Zip(dates.Skip(1), (a, b) => schedule.YearFraction(DayCountBasis.ActActIcma, a, b) * 12 / months),
                ];
                bool isFirst = stub is StubRule.ShortFirst or StubRule.LongFirst;
                Assert.All(isFirst ? periods[1..] : periods[..^1], length => Check.Near(1, length, 1e-12));
                bool isLong = stub is StubRule.LongFirst or StubRule.LongLast;
                Assert.InRange(isFirst ? periods[0] : periods[^1], isLong && periods.Length > 1 ? 1 : 1e-3, isLong ? 2 : 1);
            }
        );

    [Fact]
    public void AMovedHolidayMayCrossTheYear()
    {
        var newYear = HolidayRule.OnDay(1, 1) with { Observed = Observance.Nearest };
        var calendar = new BusinessCalendar("own", [DayOfWeek.Saturday, DayOfWeek.Sunday], [newYear], [], []);
        Assert.False(calendar.IsBusinessDay(new(2021, 12, 31)));
        Assert.True(calendar.IsBusinessDay(new(2022, 1, 3)));
        Check.Refused(() => calendar.AddBusinessDays(DateOnly.MaxValue, 1), "1900 to 3200");
    }

    private static DateOnly Day(JsonNode text) => DateOnly.ParseExact((string)text, "O");
}
