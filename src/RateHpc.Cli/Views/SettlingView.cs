namespace RateHpc.Cli;

/// <summary>Settling times by one or two of a model's parameters. People see two as a matrix.</summary>
internal static class SettlingView
{
    public static Result Of(VariedParameter[] varied, List<SettlingCase> cases, double level, double gap)
    {
        var table = new TableBuilder<SettlingCase>(cases);
        foreach (var (k, key) in varied.Index())
            table.Real(key.Name, one => one.Values[k]);
        string LineOf(SettlingCase one) => varied.Length == 1 ? "years" : $"{varied[1].Name}={one.Values[1]}";
        Chart Lines()
        {
            var chart = new Chart("Years until the upper bound settles", varied[0].Name, "Years");
            foreach (var (colour, line) in cases.GroupBy(LineOf).Index())
                chart.Line(line.Key, line.Select(one => (one.Values[0], one.Time)).Order(), colour, marked: true);
            return chart;
        }
        return new(table.Real("settling_time", one => one.Time).Build())
        {
            Headlines =
            [
                $"Years until the upper end of the rate's {100 * level:G4}% interval stays within "
                    + $"{Digits.Significant(Digits.BasisPoints * gap, 8)} bp of its stationary value."
                    + (cases.Exists(one => one.Time is null) ? " A case without a time has no stationary law." : ""),
            ],
            RowsAreTheAnswer = true,
            SideTables = () => varied.Length == 1 ? [] : [new("As a matrix", CrossTable.Of(cases, varied[0].Name, First, LineOf, Years))],
            Charts = () => [Lines()],
        };
    }

    private static string First(SettlingCase one) => $"{one.Values[0]}";

    private static string Years(SettlingCase one) => $"{one.Time:F8}";
}
