namespace RateHpc;

/// <summary>Scenarios in lockstep with far finer ones. Making it refuses what is unsound, and simulates nothing.</summary>
internal sealed class PathPair
{
    private const long DefaultPaths = 2048;

    private readonly Scenarios _coarse;

    public PathPair(Model model, ScenarioOptions options)
    {
        var simulation = options.Simulation with { Paths = options.Simulation.Paths ?? DefaultPaths };
        if (simulation.Scheme == Scheme.Auto && model.Find(Scheme.Euler) is not null)
            simulation = simulation with { Scheme = Scheme.Euler };
        _coarse = Simulator.Paths(model, options with { Simulation = simulation, Every = Limits.Steps }).Scenarios;
        if (!model.Schemes.Any(scheme => scheme.HasBias))
            throw new InvalidInputException("This model's paths are exact on any steps, so they have no error to measure.");
        if (!Recipe.Scheme.HasBias || !Recipe.Scheme.TakesIncrements)
            throw new InvalidInputException("The exact scheme draws each step from its law, so a finer path cannot follow it. Use euler.");
        if (!Recipe.IsPlainPseudo)
            throw new InvalidInputException("The error of paths is measured on plain pseudo-random ones. Leave out sampler and variance.");
        Require.Within(Recipe.Paths, 2, Limits.Paths, "paths");
        Require.Within(_coarse.Grid.Steps, 1, Limits.Steps / PathStudy.Refinement, "steps");
    }

    public Recipe Recipe => _coarse.Recipe;

    public double Coarseness => _coarse.Grid.Coarseness;

    public PathError[] Errors(Execution execution)
    {
        double?[] tenors = [0, null, .. _coarse.Tenors.Cast<double?>()];
        var moments = Moments.OfSingles(tenors.Length);
        var observers = Paths().Visit(Recipe.Key, Shard.Whole, execution, arena => new Distances(arena, moments, _coarse));
        var sample = MomentObserver.Join(moments, observers).Total();
        PathError ErrorOf(double? tenor, int group)
        {
            var square = sample.Estimate(group, [1], independent: true);
            double rms = Math.Sqrt(square.Mean);
            return new(tenor, rms, rms > 0 ? square.Error!.Value / (2 * rms) : 0);
        }
        return [.. tenors.Select(ErrorOf)];
    }

    private PathSet Paths()
    {
        var method = Recipe.Method;
        var truest = method with { Quadrature = Quadrature.Simpson, MaturityStep = StepLadder.NodesOfReference(method), Anchor = true };
        var grid = _coarse.Grid.Refine(PathStudy.Refinement);
        var fine = new Track(Recipe.Scheme.Plan(new(grid, _coarse.Observations, truest)));
        var coarse = _coarse.Paths.Tracks[0] with { Stride = PathStudy.Refinement };
        return Recipe.PathsOn(grid, _coarse.Tenors.Length, [coarse, fine], Recipe.Layout);
    }

    /// <summary>At the horizon, the first track's values less the second's, squared.</summary>
    private sealed class Distances(Arena arena, Moments moments, Scenarios scenarios) : MomentObserver(moments, scenarios.Recipe.Layout)
    {
        private readonly PathRows _gaps = arena.Rows(2 + scenarios.Tenors.Length);

        public override void Observe<V>(int track, int observation, Snapshot snapshot)
        {
            if (observation < scenarios.Observations.Length - 1)
                return;
            if (track == 0)
                _gaps.Clear();
            int lanes = Block.Lanes;
            double sign = track == 0 ? 1 : -1;
            var scratch = snapshot.Scratch;
            _gaps[0].Add<V>(sign, snapshot.Rate, lanes);
            _gaps[1].Add<V>(sign, snapshot.Discount, lanes);
            for (int k = 0; k < scenarios.Tenors.Length; k++)
            {
                scratch.SetLog<V>(-1 / scenarios.Tenors[k], snapshot.Bond(k), lanes);
                _gaps[2 + k].Add<V>(sign, scratch, lanes);
            }
            for (int group = 0; track == 1 && group < _gaps.Count; group++)
            {
                scratch.Fill<V>(0, lanes);
                scratch.AddProduct<V>(1, _gaps[group], _gaps[group], lanes);
                Measure<V>(group, scratch);
            }
        }
    }
}
