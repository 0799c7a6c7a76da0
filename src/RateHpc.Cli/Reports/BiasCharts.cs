namespace RateHpc.Cli;

/// <summary>The error of a price against the step, and against the time that it took.</summary>
internal static class BiasCharts
{
    private const string WorstCase = "The worst case is the size of the error plus the half-width of its 95% interval.";

    /// <summary>A half-width below this is rounding, and would stretch the axis for nothing.</summary>
    private const double Rounding = 1e-13;

    public static IEnumerable<Chart> Of(BiasRow[] rows, ScreenUnits units)
    {
        string error = units.ErrorAxis("Error");
        double scale = units.ErrorScale;
        Recipe[] recipes = Array.ConvertAll(rows, row => row.Recipe);
        bool byMaturity = Array.TrueForAll(recipes, recipe => recipe.Scheme.HasMaturityGrid && recipe.Steps == recipes[0].Steps);
        var lines = rows.GroupBy(row => row.Line).ToList();
        string step = byMaturity ? "Maturity step (years)" : "Steps";
        double StepOf(BiasRow row) => byMaturity ? row.Recipe.Method.MaturityStep : row.Recipe.Steps;
        string NameOf(BiasRow row) => RecipeColumns.LineOf(row.Recipe, recipes);
        double? Noise(BiasRow row) => row.Error.HalfWidth95 > Rounding ? scale * row.Error.HalfWidth95 : null;

        var convergence = new Chart("Convergence", step, error, Scale.Log, Scale.Log).Captioned(
            "A dashed line is the half-width of the 95% interval. An error below it cannot be told from zero."
        );
        var byStep = new Chart("Worst-case error against the step", step, error, Scale.Log, Scale.Log).Captioned(WorstCase);
        var byTime = new Chart("Worst-case error against time", "Seconds", error, Scale.Log, Scale.Log);
        foreach (var line in lines)
        {
            string name = NameOf(line.First());
            string order = line.First().Order is { } fitted ? $", order {fitted:F2}" : "";
            convergence.LogLine(name + order, line.Select(row => (StepOf(row), (double?)scale * Math.Abs(row.Error.Mean))), line.Key);
            convergence.LogLine(null, line.Select(row => (StepOf(row), Noise(row))), line.Key, dashed: true);
            byStep.LogLine(name, line.Select(row => (StepOf(row), scale * row.WorstCase)), line.Key);
            byTime.LogLine(name, line.Select(row => (row.Seconds, scale * row.WorstCase)), line.Key);
        }
        return [convergence, byStep, byTime];
    }
}
