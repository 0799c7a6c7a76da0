namespace RateHpc.Cli;

internal static class ExerciseCharts
{
    public static Chart Probabilities(string instrument, IReadOnlyList<ExerciseDate> dates)
    {
        double[] places = [.. dates.Select(date => date.Date?.DayNumber ?? date.Time)];
        double spacing = places.Zip(places.Skip(1), (first, second) => second - first).DefaultIfEmpty(1).Min();
        var bars = dates.Zip(places, (date, place) => (place - 0.4 * spacing, place + 0.4 * spacing, 100 * date.Probability));
        return Chart
            .OverTime($"Probability of exercise by date: {instrument}", "Probability (%)", dated: dates[0].Date is not null)
            .Columns("Exercised on this date", bars, colour: 0)
            .Captioned("These are risk-neutral probabilities under the trained rule, and no forecast.");
    }
}
