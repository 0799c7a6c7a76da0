namespace RateHpc;

/// <summary>Equally weighted paths of one model on a uniform grid, looked at on some of its steps.</summary>
internal sealed class Scenarios
{
    private readonly PathPlan _plan;

    /// <param name="model">The model.</param>
    /// <param name="recipe">How to simulate.</param>
    /// <param name="horizon">The time of the last observation.</param>
    /// <param name="observedSteps">The rising numbers of steps after which paths are looked at.</param>
    /// <param name="tenors">The lives of the zero bonds wanted at each observation.</param>
    /// <param name="parts">Into how many steps each of the recipe's is split.</param>
    public Scenarios(Model model, Recipe recipe, double horizon, int[] observedSteps, double[] tenors, int parts = 1)
    {
        Model = model;
        Recipe = recipe;
        Tenors = tenors;
        foreach (double tenor in tenors)
            Require.Within(Require.Positive(tenor, "A tenor"), 0, Limits.Years, "A tenor");
        Require.Within((double)observedSteps.Length * tenors.Length, 0, Limits.TableCells / 16, "The number of dates times tenors");
        Grid = TimeGrid.Uniform(Require.Years(Require.Positive(horizon), nameof(horizon)), observedSteps);
        Observations = Array.ConvertAll(observedSteps, step => new Observation(
            Grid.Times[step],
            Array.ConvertAll(tenors, tenor => Grid.Times[step] + tenor)
        ));
        Parts = parts;
        Grid = Grid.Refine(parts);
        Step = Grid.Lengths[0];
        Grid = Grid.SplitAt(model.Intervals);
        _plan = recipe.Scheme.Plan(new PathRequest(Grid, Observations, recipe.Method));
        Paths = With(recipe.Layout);
    }

    public Model Model { get; }

    public Recipe Recipe { get; }

    public TimeGrid Grid { get; }

    /// <summary>Into how many steps each of the recipe's is split for stability.</summary>
    public int Parts { get; }

    /// <summary>The years of a step that holds no change of the model.</summary>
    public double Step { get; }

    public Observation[] Observations { get; }

    public double[] Tenors { get; }

    public PathSet Paths { get; }

    /// <summary>The error of solved bond prices, as a rate at the longest tenor.</summary>
    public double ZeroRateError => Tenors.Length == 0 ? 0 : _plan.BondError / Tenors.Max();

    /// <summary>Paths looked at from time 0, on every so many steps and on the last.</summary>
    public static Scenarios Of(Model model, SimulationOptions options, double horizon, int every, double[] tenors)
    {
        int months = (int)Math.Ceiling(12 * Require.Years(Require.Positive(horizon), nameof(horizon)));
        var recipe = ScenarioRecipe.For(model, options, months);
        int count = (recipe.Steps + (int)Require.Within(every, 1, Limits.Steps) - 1) / every;
        int[] observed = [.. Enumerable.Range(0, count).Select(i => i * every), recipe.Steps];
        return new(model, recipe, horizon, observed, tenors, ScenarioRecipe.PartsOfStep(recipe, options, horizon));
    }

    /// <summary>The same tracks on another layout of draws.</summary>
    public PathSet With(SampleLayout layout) => Recipe.PathsOn(Grid, Tenors.Length, Track.WithMirrors(_plan, Recipe.Mirrors), layout);

    /// <inheritdoc cref="RateCollector.Collect"/>
    public double[][] Rates(PathSet paths, Execution execution, double[][]? rates = null) =>
        RateCollector.Collect(paths, Recipe.Key, execution, rates);
}
