namespace RateHpc.Cli;

/// <summary>Settling times by one or two of a model's parameters, added to the result of study distribution.</summary>
internal static class SettlingView
{
    private const string Title = "Years until the upper bound settles";

    public static Result Added(Result result, VariedParameter[] varied, List<SettlingCase> cases)
    {
        string ColumnOf(SettlingCase one) => varied.Length == 1 ? "years" : $"{varied[1].Name}={one.Values[1]}";
        JsonNode AsJson(SettlingCase one) =>
            new JsonObject([.. varied.Select((key, k) => KeyValuePair.Create(key.Name, (JsonNode?)one.Values[k])), new("settling_time", one.Time)]);
        var table = CrossTable.Of(cases, varied[0].Name, one => $"{one.Values[0]}", ColumnOf, one => one.Time is { } time ? $"{time:F8}" : "never");
        var chart = new Chart(Title, varied[0].Name, "Years");
        foreach (var (colour, line) in cases.GroupBy(ColumnOf).Index())
            chart.Line(line.Key, line.Select(one => (one.Values[0], one.Time)).Order(), colour, marked: true);
        result.Summary["settling_times"] = new JsonArray([.. cases.Select(AsJson)]);
        return result with { SideTables = () => [new(Title, table)], Charts = () => [chart, .. result.Charts()] };
    }
}
