namespace RateHpc.Cli;

/// <summary>The settings by which the rows of a study of convergence differ.</summary>
internal static class RecipeColumns
{
    public static TableBuilder<T> Stepping<T>(this TableBuilder<T> table, Func<T, Recipe> recipeOf) =>
        table
            .Text("scheme", row => Names.Of(recipeOf(row).Scheme.Name))
            .Count("steps", row => recipeOf(row).Steps)
            .Text("quadrature", row => RuleOf(recipeOf(row)))
            .Real("maturity_step", row => NodesOf(recipeOf(row)));

    /// <summary>The further columns that tell these recipes apart. A scheme's own choice of variance reduction needs none.</summary>
    public static IEnumerable<string> Varying(Recipe[] recipes)
    {
        if (Differ(recipes.Select(RuleOf).OfType<string>()))
            yield return "quadrature";
        if (Differ(recipes.Select(NodesOf).OfType<double>()))
            yield return "maturity_step";
        if (Differ(recipes.Select(recipe => recipe.Paths)))
            yield return "paths";
        if (HaveBaseline(recipes))
            yield return "variance";
    }

    /// <summary>A name for the line of a recipe among those of the others, such as "euler, simpson".</summary>
    public static string LineOf(Recipe recipe, Recipe[] all)
    {
        string[] varying = [.. Varying(all)];
        string?[] parts =
        [
            Names.Of(recipe.Scheme.Name),
            varying.Contains("quadrature") ? RuleOf(recipe) : null,
            HaveBaseline(all) && IsPlain(recipe) ? "plain" : null,
            varying.Contains("paths") ? $"{recipe.Paths:N0} paths" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private static bool IsPlain(Recipe recipe) => recipe is { Sampler: Sampler.Pseudo, Variance: VarianceReduction.None };

    private static bool HaveBaseline(Recipe[] recipes) => Differ(recipes.Where(recipe => recipe.Scheme.TakesIncrements).Select(IsPlain));

    private static bool Differ<T>(IEnumerable<T> values) => values.Distinct().Skip(1).Any();

    private static string? RuleOf(Recipe recipe) => recipe.Scheme.HasMaturityGrid ? Names.Of(recipe.Method.Quadrature) : null;

    private static double? NodesOf(Recipe recipe) => recipe.Scheme.HasMaturityGrid ? recipe.Method.MaturityStep : null;
}
