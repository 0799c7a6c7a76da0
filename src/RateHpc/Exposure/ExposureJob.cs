namespace RateHpc;

/// <summary>The rules' digest is null without options, and the tolerance counts as met if there is none.</summary>
internal sealed record ExposureRun(ExposureTally Tally, Recipe Recipe, string? RulesDigest, bool MissedTolerance);

/// <summary>The exposure of one netting set. Making it checks everything and nets the flows.</summary>
internal sealed class ExposureJob
{
    /// <summary>The share of the progress that training takes, if there are rights.</summary>
    private const double TrainingShare = 0.3;

    /// <summary>
    /// A tolerance starts from so many paths, aims this far below itself, and stops at the most unless it is given a limit.
    /// </summary>
    private const long FirstPaths = 1 << 13;

    private const double Margin = 1.1;
    private const long MostPaths = 1 << 26;

    private readonly Model _model;
    private readonly ExposureOptions _options;
    private readonly ILookup<bool, Instrument> _byHasRights;
    private readonly double _grossNotional;
    private readonly ExposureDates _dates;
    private readonly NettingSet _book;
    private readonly TimeGrid _grid;

    /// <param name="model">Fitted to the market's curve, if any instrument is dated.</param>
    /// <param name="instruments">The netting set.</param>
    /// <param name="placeOf">What a refusal calls an instrument.</param>
    /// <param name="options">The dates, the credit terms and how to simulate.</param>
    /// <param name="shard">The part that will be run.</param>
    public ExposureJob(Model model, IReadOnlyList<Instrument> instruments, Func<int, string> placeOf, ExposureOptions options, Shard shard)
    {
        options.Check();
        Require.Within(instruments.Count, 1, Limits.InstrumentsOfExposure, "The number of instruments");
        _model = model;
        _options = options;
        var held = instruments
            .Select((one, i) => (Commitment: Deal.CommitmentOf(one) ?? throw Unsuited(placeOf(i)), one.Notional))
            .ToArray();
        _byHasRights = instruments.Zip(held).ToLookup(one => one.Second.Commitment.Rights.Length > 0, one => one.First);
        _grossNotional = instruments.Sum(one => Math.Abs(one.Notional));
        _dates = new(options, held.Max(one => one.Commitment.LastPayment));
        _book = new(held, _dates.Valued, model);
        var recipe = ExposureRecipe.For(model, options.Simulation, Horizon, [.. _book.Rights.Select(right => right.Choices)]);
        Refusals.CheckTolerance(recipe, options.Simulation, shard);
        _grid = TimeGrid.Over(_book.Timeline.Times, recipe.Steps, model.Intervals);
        First = recipe with { Steps = _grid.Steps };
        IncrementSource.Check(First.Sampler, First.Layout, First.Scheme.Factors, First.Steps);
        double cells = (double)ExposurePilot.SizeOf(First, options.Pfe) * _dates.Times.Length;
        Require.Within(cells, 1, Limits.TableCells, "The number of dates times the paths that place the highest pfe (lower it)");
    }

    /// <summary>A tolerance changes its paths.</summary>
    public Recipe First { get; }

    public int Dates => _dates.Times.Length;

    private double Horizon => _book.Timeline.Times[^1];

    public ExposureRun Run(Shard shard, Execution execution)
    {
        double trained = _book.Rights.Length == 0 ? 0 : TrainingShare;
        var rules = Train(execution.Part(0, trained));
        var today = new TodaysValues(_model, _options.Simulation, execution);
        var (value, warnings) = today.Of(_byHasRights, _book.Certain);
        var weights = ExposureWeights.Of(_options, _dates.Times, today.Discounts(Array.FindAll(_dates.Times, time => time <= 1)));
        var paths = First.Scheme.Plan(new(_grid, _book.Timeline.Observations, First.Method) { NeedsRate = _book.NeedsRate });
        ExposureRun On(Recipe recipe)
        {
            var plan = new ExposurePlan(_book, _dates, _options.Collateral?.Threshold, value.Mean, rules, recipe);
            var tally = Simulate(plan, paths, weights, shard, execution.Part(trained, 1)) with
            {
                ValueError = value.Error,
                Notices = [.. NoticesOf(recipe).Concat(warnings).Select(StoredNotice.Of)],
            };
            return new(tally, recipe, rules.Length == 0 ? null : ExerciseRule.Digest(rules), MissedTolerance: false);
        }
        return _options.Simulation.Tolerance is { } tolerance ? ToTolerance(On, tolerance * _grossNotional) : On(First);
    }

    private static InvalidInputException Unsuited(string place) =>
        new(
            $"{place}: exposure takes swaps, bonds without a call or a put, caps, floors, swaptions and Bermudans. "
                + "Take this out of the netting set."
        );

    private ExposureRun ToTolerance(Func<Recipe, ExposureRun> runOn, double allowed)
    {
        long unit = (long)First.Mirrors * First.Replicates;
        long most = (long)Require.Within(_options.Simulation.MaxPaths ?? MostPaths, 2 * unit, Limits.Paths, "max-paths") / unit * unit;
        double wanted = FirstPaths;
        while (true)
        {
            var run = runOn(First with { Paths = (long)Math.Min(most, Math.Ceiling(Math.Max(2, wanted / unit)) * unit) });
            double widest = run.Tally.Result().Profile.Max(date => Math.Max(date.Epe.HalfWidth95!.Value, date.Ene.HalfWidth95!.Value));
            if (widest <= allowed || run.Recipe.Paths == most)
                return run with { MissedTolerance = widest > allowed };
            wanted = run.Recipe.Paths * Scalar.Pow(Margin * widest / allowed, 1 / First.ErrorRate);
        }
    }

    /// <summary>Threads share out the rights if there are enough of them, and otherwise the paths of each.</summary>
    private ExerciseRule[] Train(Execution execution)
    {
        var rules = new ExerciseRule[_book.Rights.Length];
        bool byRight = rules.Length >= execution.Threads;
        var alone = execution with { Threads = 1 };
        double stepsPerYear = First.Scheme.HasBias ? 1 / _grid.Lengths.Max() : 0;
        void TrainOne(int k) =>
            rules[k] = ExerciseBook.Train(_book.Rights[k].Choices, _model, First, stepsPerYear, byRight ? alone : execution);
        Driver.ForEach(rules.Length, byRight ? execution : alone, TrainOne);
        return rules;
    }

    private ExposureTally Simulate(ExposurePlan plan, PathPlan paths, ExposureWeights weights, Shard shard, Execution execution)
    {
        var recipe = plan.Recipe;
        PathSet On(SampleLayout layout) =>
            recipe.PathsOn(_grid, _book.Timeline.MostBonds, Track.WithMirrors(paths, recipe.Mirrors), layout);
        long pilotPaths = ExposurePilot.SizeOf(recipe, _options.Pfe);
        var pilotLayout = pilotPaths == recipe.Paths ? recipe.Layout : new(pilotPaths / recipe.Mirrors, Replicates: 1);
        var pilot = ExposurePilot.Of(plan, On(pilotLayout), _options.Pfe, execution.Silent);
        ExposureCollector Collector(Arena arena) => new(plan, weights, pilot, arena, execution.VectorBits);
        var collectors = On(recipe.Layout).Visit(recipe.Key, shard, execution, Collector);
        TallyNode[] nodes = [.. MomentObserver.Join(ExposureTally.MomentsOf(Dates), collectors).Nodes];
        long[][] counts = ExposureTally.Sum(collectors.ConvertAll(collector => collector.Counts));
        return new(_dates.Reported, [.. _options.Pfe], weights, pilot, nodes, counts, recipe.IsIndependent)
        {
            Value = plan.Value,
            Threshold = plan.Threshold,
        };
    }

    private IEnumerable<Notice> NoticesOf(Recipe recipe)
    {
        if (_model.Note is { } note)
            yield return Notice.Note(NoticeKind.ModelParameters, note);
        if (recipe.Scheme.Caution(Horizon) is { } caution)
            yield return Notice.Warning(NoticeKind.UnmeasuredBias, caution);
        if (recipe.Scheme.HasBias)
            yield return Notice.Note(
                NoticeKind.UnmeasuredBias,
                "The error bars leave out the bias of the steps. Raise options.Simulation.Steps to see it."
            );
        if (_book.Rights.Length > 0)
            yield return Notice.Note(
                NoticeKind.Method,
                "Until it is exercised an option has a fitted value, whose error the bars leave out."
            );
        if (recipe.Paths < TailPaths.For(_model, _book.Timeline.Observations))
            yield return Notice.Warning(
                NoticeKind.MissedTail,
                "the discount factors vary so much that the paths miss the tail of the late dates. Use more."
            );
    }
}
