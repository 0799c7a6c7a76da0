namespace RateHpc.Cli;

internal static class ExposureCharts
{
    public static Chart[] Of(IReadOnlyList<ExposureDate> profile, double[] levels, DateOnly? today)
    {
        double PlaceOf(ExposureDate date) => today is { } day ? ExposureTable.DayOf(date.Time, day).DayNumber : date.Time;
        IEnumerable<(double, double?)> Points(Func<ExposureDate, double> figure) =>
            profile.Select(date => (PlaceOf(date), (double?)figure(date)));
        bool isShort = profile.Count < 12;
        var expected = Chart
            .OverTime("Expected exposure", "Discounted value", dated: today is not null)
            .Line("Owed by the counterparty (epe)", Points(date => date.Epe.Value), colour: 0, marked: isShort)
            .Line("Owed to it (ene, drawn below zero)", Points(date => -date.Ene.Value), colour: 1, marked: isShort);
        var potential = Chart.OverTime("Potential exposure", "Undiscounted value", dated: today is not null);
        foreach (var (k, level) in levels.Index())
            potential.Line(
                $"Exceeded on {100 * (1 - level):G4}% of the paths",
                Points(date => date.Pfe[k].Value),
                colour: 2 + k,
                marked: isShort
            );
        return [expected, potential];
    }
}
