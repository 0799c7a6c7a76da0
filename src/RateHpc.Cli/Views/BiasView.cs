namespace RateHpc.Cli;

/// <summary>The table and the words of study bias.</summary>
internal static class BiasView
{
    private static readonly string[] Bounds = ["lower", "upper"];

    public static Result Of(BiasResult result, double? exact, ScreenUnits units)
    {
        var (rows, reference) = result;
        Recipe[] recipes = Array.ConvertAll(rows, row => row.Recipe);
        string against = reference switch
        {
            null => "Simpson's rule on far closer nodes, with the same time steps and increments",
            _ when exact is null => "the best scheme on four times the most steps",
            _ => $"the closed form, {exact:G12}",
        };
        string simulated = exact is null && reference is { Error: { } error }
            ? $", {Digits.WithError(reference.Value.Mean, error)} ± {units.Error(error)}"
            : "";
        string[] settings = reference is null ? ["quadrature", "maturity_step"] : ["scheme", "steps", .. RecipeColumns.Varying(recipes)];
        bool hasRoomForBounds = settings.Length == 2;
        string[] errors = ["error", "std_error", .. hasRoomForBounds ? Bounds : []];
        return new(Table(rows))
        {
            Summary = new()
            {
                ["exact"] = exact,
                ["reference"] = against,
                ["reference_price"] = reference?.Mean,
                ["reference_std_error"] = reference?.Error,
            },
            Headlines =
            [
                $"Errors are against {against}{simulated}{(hasRoomForBounds ? "; lower and upper bound them at 95%" : "")}. "
                    + "The order is fitted to those that stand clear of their noise.",
            ],
            Shown = [.. settings, .. errors.Select(units.ErrorColumn), "seconds", "order"],
            Method = Sampling(recipes),
            RowsAreTheAnswer = true,
            Charts = () => BiasCharts.Of(rows, units),
        };
    }

    private static string Sampling(Recipe[] recipes)
    {
        static string Method(Recipe recipe) =>
            recipe.Variance == VarianceReduction.None
                ? $"{Names.Of(recipe.Sampler)}, without variance reduction"
                : $"{Names.Of(recipe.Sampler)}, with {Names.Of(recipe.Variance).Replace(",", " and ", StringComparison.Ordinal)}";
        static string Schemes(IEnumerable<Recipe> some) => string.Join(", ", some.Select(recipe => Names.Of(recipe.Scheme.Name)).Distinct());
        var methods = recipes.GroupBy(Method).ToList();
        var phrases = methods.Select(method => methods.Count == 1 ? method.Key : $"{method.Key} ({Schemes(method)})");
        return $"The paths are {string.Join("; ", phrases)}.";
    }

    private static List<RecordBatch> Table(BiasRow[] rows) =>
        new TableBuilder<BiasRow>(rows)
            .Stepping(row => row.Recipe)
            .Real("price", row => row.Price)
            .Real("error", row => row.Error.Mean)
            .Real("std_error", row => row.Error.Error)
            .Real("lower", row => row.Error.Mean - row.Error.HalfWidth95)
            .Real("upper", row => row.Error.Mean + row.Error.HalfWidth95)
            .Real("seconds", row => row.Seconds)
            .Real("order", row => row.Order)
            .Real("worst_case", row => row.WorstCase)
            .Count("paths", row => row.Recipe.Paths)
            .Text("sampler", row => Names.Of(row.Recipe.Sampler))
            .Text("variance", row => Names.Of(row.Recipe.Variance))
            .Build();
}
