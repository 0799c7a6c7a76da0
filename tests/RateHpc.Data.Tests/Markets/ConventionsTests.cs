using System.Text.Json.Nodes;

namespace RateHpc.Data.Tests;

public sealed class ConventionsTests : IDisposable
{
    private static readonly JsonNode Dates = JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/dates.json")));

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("target")]
    [InlineData("uk")]
    [InlineData("sofr")]
    [InlineData("us-government-bond")]
    public void TheHolidaysOfSixtyYearsAreRight(string name)
    {
        var calendar = ConventionsFile.BuiltIn.Calendar(name);
        var days = Enumerable.Range(0, 23_000).Select(new DateOnly(2000, 1, 1).AddDays).Where(day => day.Year <= 2060);
        var isWeekend = days.ToLookup(day => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday);
        Assert.Equal(Dates["holidays"][name].AsArray().Select(Day), isWeekend[false].Where(day => !calendar.IsBusinessDay(day)));
        Assert.DoesNotContain(isWeekend[true], calendar.IsBusinessDay);
    }

    [Fact]
    public void DatesAreAdjustedAndAdvancedAsInTheReference()
    {
        foreach (var one in Dates["adjust"].AsArray())
        {
            foreach (var rule in new[] { DateAdjustment.Following, DateAdjustment.ModifiedFollowing, DateAdjustment.Preceding })
                Assert.Equal(Day(one[Names.Of(rule)]), CalendarOf(one).Adjust(Day(one["date"]), rule));
        }
        foreach (var one in Dates["addBusinessDays"].AsArray())
            Assert.Equal(Day(one["result"]), CalendarOf(one).AddBusinessDays(Day(one["date"]), (int)one["days"]));
        foreach (var one in Dates["addTenor"].AsArray())
            Assert.Equal(Day(one["result"]), CalendarOf(one).Add(Day(one["date"]), MarketTenor.Parse((string)one["tenor"])));
    }

    [Fact]
    public void SchedulesAreThoseOfTheReference() =>
        Assert.All(
            Dates["schedules"].AsArray(),
            one =>
            {
                var stub = Names.Find<StubRule>((string)one["stub"]).Value;
                var schedule = new DateSchedule(Day(one["start"]), Day(one["end"]), (int)one["months"], (bool)one["endOfMonth"], stub);
                var rule = Names.Find<DateAdjustment>((string)one["rule"]).Value;
                Assert.Equal(one["dates"].AsArray().Select(Day), schedule.Adjusted(CalendarOf(one), rule));
            }
        );

    /// <summary>Friday 28 April 2023 is its month's last business day, and 28 May a Sunday.</summary>
    [Fact]
    public void AnExpiryHasNoMonthEndRuleButASwapHas()
    {
        var (index, today, month) = (ConventionsFile.BuiltIn.Index("euribor-6m"), new DateOnly(2023, 4, 28), MarketTenor.Parse("1M"));
        Assert.Equal(new(2023, 5, 29), index.Expiry(today, month));
        Assert.Equal(new(today, new(2023, 5, 31), EndOfMonth: true), index.Running(today, month));
    }

    [Fact]
    public void AFileAddsAHolidayACalendarAndAnIndex()
    {
        var conventions = Read(
            """
            [calendar.TARGET]
            holidays = [2030-12-24]
            open = ["2030-12-26"]

            [calendar.gulf]
            weekend = ["friday", "saturday"]
            [[calendar.gulf.rules]]
            month = 9
            day = 23
            until = 2030

            [index.own-1m]
            like = "euribor-6m"
            calendar = "gulf"
            floating_period = "1M"
            """
        );
        Assert.Equal(new(2030, 12, 26), conventions.Index("EURIBOR 6M").Calendar.AddBusinessDays(new(2030, 12, 23), 1));
        Assert.True(ConventionsFile.BuiltIn.Calendar("target").IsBusinessDay(new(2030, 12, 24)));
        var own = conventions.Index("own-1m");
        Assert.Equal((1, 12, false), (own.Floating.Months, own.Fixed.Months, own.HasVols));

        // From a Thursday, over the weekend and Monday's holiday, which ends in 2030.
        Assert.Equal(new(2030, 9, 24), own.Spot(new(2030, 9, 19)));
        Assert.True(own.Calendar.IsBusinessDay(new(2031, 9, 23)));
    }

    [Theory]
    [InlineData("[indx.a]", "Did you mean index?")]
    [InlineData("[index.a]\nlike = 'estr'\nspotlag = 1", "[index.a]: There is no key 'spotlag'. Did you mean spot-lag?")]
    [InlineData("[index.a]\nkind = 'term'", "needs the key calendar")]
    [InlineData("[index.a]\nlike = 'ester-x'", "There is no index 'ester-x'")]
    [InlineData("[index.estr]\nspot-lag = -1", "from 0 to 30")]
    [InlineData("[index.estr]\ncalendar = 'tokyo'", "There is no calendar 'tokyo'")]
    [InlineData("[index.estr]\ndiscount = 'tona'", "There is no index 'tona'")]
    [InlineData("[index.estr]\nfixed-period = '1W'", "months or years")]
    [InlineData("[index.estr]\nfixed-daycount = 'act/366'", "no day count")]
    [InlineData("[index.sofr]\naliases = ['ester']", "names both")]
    [InlineData("[calendar.taget]\nholidays = [2030-12-24]", "Did you mean target?")]
    [InlineData("[[index]]", "[index.NAME]")]
    [InlineData("[calendar.a]\nrules = [{ month = 2, day = 30 }]", "from 1 to 29")]
    [InlineData("[calendar.a]\nrules = [{ month = 2, easter = 3 }]", "Give month and day")]
    [InlineData("[calendar.a]\nholidays = ['24.12.2030']", "dates such as")]
    [InlineData("[calendar.a]\nholidays = [2030-12-24", "line 2")]
    public void AFaultIsNamed(string text, string words) => Check.Refused(() => Read(text), "own.toml", words);

    private static DateOnly Day(JsonNode text) => DateOnly.ParseExact((string)text, "O");

    private static BusinessCalendar CalendarOf(JsonNode one) => ConventionsFile.BuiltIn.Calendar((string)one["calendar"]);

    private MarketConventions Read(string text) => ConventionsFile.Read(_files.Write("own.toml", text));
}
