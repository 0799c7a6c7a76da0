namespace RateHpc.Cli;

/// <summary>The tables and the words of study variance. Several schemes or steps are shown as tables of methods by steps.</summary>
internal static class VarianceView
{
    private const string Ratios =
        "sd is the deviation of one path or mirrored pair. "
        + "variance_ratio is the gain over plain Monte Carlo at equal paths, and efficiency at equal time.";

    public static Result Of(List<VarianceRow> rows, double? exact, ScreenUnits units)
    {
        var first = rows[0].Recipe;
        var pooled = VarianceStudy.Pooled(rows);
        var lead = rows.FindAll(row => VarianceStudy.GridOf(row.Recipe) == VarianceStudy.GridOf(first));
        bool hasLists = lead.Count < rows.Count;
        return new(Table(rows))
        {
            Summary = new() { ["exact"] = exact, ["efficiency"] = new JsonArray([.. pooled.Select(AsJson)]) },
            Digest = Table(lead),
            Shown = ["variance", "sampler", "price", units.ErrorColumn("std_error"), units.ErrorColumn("sd"), "variance_ratio", "efficiency"],
            Legend =
            [
                Ratios + (hasLists ? " The tables after the first cover every scheme and number of steps." : ""),
                .. first.Scheme.HasBias ? [Biased(exact)] : Array.Empty<string>(),
            ],
            Method = $"Method: the {Names.Of(first.Scheme.Name)} scheme with {Names.Counted(first.Steps, "step")} "
                + $"and {first.Paths:N0} paths.",
            SideTables = () => [.. hasLists ? BySteps(rows, pooled, units) : [], .. Correlations(rows)],
            Charts = () => VarianceCharts.Of(lead, pooled),
        };
    }

    public static string MethodOf(Recipe recipe) => $"{Names.Of(recipe.Sampler)}, {Names.Of(recipe.Variance)}";

    private static string Biased(double? exact) =>
        (exact is null ? "" : $"The exact price is {exact:G10}. ")
        + "Prices hold the bias of the steps, which a control or a measure change moves, so they may differ by more than their errors.";

    private static List<RecordBatch> Table(List<VarianceRow> rows) =>
        new TableBuilder<VarianceRow>(rows)
            .Text("variance", row => Names.Of(row.Recipe.Variance))
            .Text("sampler", row => Names.Of(row.Recipe.Sampler))
            .Real("price", row => row.Price.Mean)
            .Real("std_error", row => row.Price.Error)
            .Real("sd", row => row.Deviation)
            .Real("seconds", row => row.Seconds)
            .Real("variance_ratio", row => row.VarianceRatio)
            .Real("efficiency", row => row.Efficiency)
            .Text("scheme", row => Names.Of(row.Recipe.Scheme.Name))
            .Count("steps", row => row.Recipe.Steps)
            .Real("antithetic_correlation", row => row.MirrorCorrelation?.Mean)
            .Real("antithetic_correlation_se", row => row.MirrorCorrelation?.Error)
            .Real("control_correlation", row => row.ControlCorrelation?.Mean)
            .Real("control_correlation_se", row => row.ControlCorrelation?.Error)
            .Build();

    private static JsonNode AsJson(PooledEfficiency one) =>
        new JsonObject
        {
            ["steps"] = one.Recipe.Steps,
            ["sampler"] = Names.Of(one.Recipe.Sampler),
            ["variance"] = Names.Of(one.Recipe.Variance),
            ["by_variance"] = one.ByVariance,
            ["by_deviation"] = one.ByDeviation,
        };

    private static IEnumerable<SideTable> BySteps(List<VarianceRow> rows, List<PooledEfficiency> pooled, ScreenUnits units)
    {
        static TextTable Laid<T>(IEnumerable<T> items, Func<T, Recipe> recipe, Func<T, string> cell) =>
            CrossTable.Of(items, "method / steps", item => MethodOf(recipe(item)), item => $"{recipe(item).Steps}", cell);
        string Deviation(VarianceRow row) => units.ErrorScale * row.Deviation is { } size ? Digits.Significant(size, 3) : "";
        foreach (var scheme in rows.GroupBy(row => Names.Of(row.Recipe.Scheme.Name)))
        {
            string title = units.ErrorAxis($"Deviation of one path or pair under {scheme.Key}");
            yield return new(title, Laid(scheme, row => row.Recipe, Deviation));
        }
        TextTable Gains(Func<PooledEfficiency, double?> gain) => Laid(pooled, one => one.Recipe, one => Gain(gain(one)));
        yield return new("Efficiency, with variances and times summed over the schemes", Gains(one => one.ByVariance));
        yield return new("The same with deviations in place of variances, at equal numbers of paths or pairs", Gains(one => one.ByDeviation));
    }

    private static string Gain(double? gain) =>
        gain switch
        {
            < 100 => $"{gain:0.0}",
            < 1e6 => $"{gain:0}",
            _ => $"{gain:0.0e0}",
        };

    /// <summary>The control leaves a path's correlation with its mirror image as it is, so that is shown once.</summary>
    private static IEnumerable<SideTable> Correlations(List<VarianceRow> rows)
    {
        static string Pair(VarianceRow row) =>
            row.Recipe.Variance switch
            {
                VarianceReduction.Antithetic => "path and mirror",
                VarianceReduction.Control => "path and control",
                VarianceReduction.Antithetic | VarianceReduction.Control => "pair and control",
                var other => $"path and mirror, {Names.Of(other & ~VarianceReduction.Antithetic)}",
            };
        static MeanEstimate? Of(VarianceRow row) =>
            row.Recipe.Uses(VarianceReduction.Control) ? row.ControlCorrelation : row.MirrorCorrelation;
        static string Cell(VarianceRow row) => $"{Of(row)!.Value.Mean:F4}";
        foreach (var scheme in rows.Where(row => Of(row) is not null).GroupBy(row => Names.Of(row.Recipe.Scheme.Name)))
        {
            string title = $"Correlations under {scheme.Key}, with standard errors of at most {scheme.Max(row => Of(row)!.Value.Error):0.0e0}";
            yield return new(title, CrossTable.Of(scheme, "between / steps", Pair, row => $"{row.Recipe.Steps}", Cell));
        }
    }
}
