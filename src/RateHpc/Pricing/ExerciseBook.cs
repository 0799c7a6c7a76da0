namespace RateHpc;

/// <summary>The instruments of a job that have early exercise: their rules, each trained once for a recipe, and their side rows.</summary>
internal sealed class ExerciseBook
{
    private readonly Model _model;
    private readonly Product[] _products;
    private readonly Dictionary<(Discretisation, double StepsPerYear, int Training), Dictionary<Product, ExerciseRule>> _rules = [];

    public ExerciseBook(Model model, Product[] products)
    {
        _model = model;
        _products = products;
        Traits = new ExerciseTraits?[products.Length];
        for (int i = 0; i < products.Length; i++)
        {
            if (products[i] is not ExercisableProduct product)
                continue;
            Traits[i] = new(product.Sign, Array.ConvertAll(product.Choices, choice => choice.Now.Time), product.Dates, FirstRow: SideRows);
            SideRows += Traits[i]!.Rows;
            Count++;
        }
        Require.Within(SideRows - Count, 0, Limits.ExerciseDatesInAll, "The number of exercise dates in a portfolio");
    }

    /// <summary>Null for each of the other instruments.</summary>
    public ExerciseTraits?[] Traits { get; }

    public int Count { get; }

    public int SideRows { get; }

    /// <summary>The one whose rule also serves the instrument's changed copies.</summary>
    public Product ProductAt(int instrument) => _products[instrument];

    /// <summary>A product's own dates and bonds, on about so many steps a year and one at least between dates.</summary>
    public static Course OwnCourse(ExercisableProduct product, Model model, SchemeSpec scheme, Discretisation method, double stepsPerYear)
    {
        var timeline = new SharedTimeline([product]);
        var grid = TimeGrid.Over(timeline.Times, (int)Math.Round(stepsPerYear * timeline.Times[^1]), model.Intervals);
        var request = new PathRequest(grid, timeline.Observations, method) { NeedsRate = product.NeedsRate };
        return CourseOn(product, model.Spec(scheme.Name).Plan(request), scheme.Factors, timeline, grid);
    }

    public static ExerciseRule Train(ExercisableProduct product, Model model, Recipe recipe, double stepsPerYear, Execution execution)
    {
        var course = OwnCourse(product, model, recipe.Scheme.Extrapolates ?? recipe.Scheme, recipe.Method, stepsPerYear);
        return RuleTrainer.Train(Directions.AddTo(course, execution.VectorBits), new(recipe.Training), recipe.Key.ForTraining, execution);
    }

    /// <summary>The grid is the finest.</summary>
    public static Course CourseOn(ExercisableProduct product, PathPlan plan, int factors, SharedTimeline timeline, TimeGrid grid)
    {
        var (observations, bondSlots) = timeline.PlacementOf(product);
        var passages = new Passage[product.Choices.Length];
        for (int date = 0; date < passages.Length; date++)
        {
            int first = grid.ObservedSteps[observations[date]];
            passages[date] = new(first, grid.ObservedSteps[observations[date + 1]] - first, observations[date + 1], bondSlots[date + 1]);
        }
        var course = new Course(product, plan, factors, timeline.MostBonds, passages);
        Require.Within(course.MostNormals, 0, Limits.NormalsBetweenExercises, "The number of steps times factors between two exercise dates");
        return course;
    }

    /// <summary>The rule of each such product, trained on random numbers of its own and on so many steps a year.</summary>
    public Dictionary<Product, ExerciseRule> Rules(Recipe recipe, double stepsPerYear, Execution execution)
    {
        if (_rules.TryGetValue((recipe.Method, stepsPerYear, recipe.Training), out var known))
            return known;
        return _rules[(recipe.Method, stepsPerYear, recipe.Training)] = _products
            .OfType<ExercisableProduct>()
            .Distinct()
            .ToDictionary(Product (product) => product, product => Train(product, _model, recipe, stepsPerYear, execution));
    }
}
