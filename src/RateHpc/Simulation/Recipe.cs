namespace RateHpc;

/// <summary>Simulation settings with nothing left open.</summary>
internal sealed record Recipe(
    Discretisation Method,
    Sampler Sampler,
    bool Bridge,
    VarianceReduction Variance,
    int Steps,
    long Paths,
    int Replicates,
    StreamKey Key
)
{
    public const int DefaultReplicates = 32;

    /// <summary>Paths that make one independent draw.</summary>
    public int Mirrors => Uses(VarianceReduction.Antithetic) ? 2 : 1;

    public SampleLayout Layout => new(Paths / Mirrors, Replicates);

    /// <summary>How many steps make one step of the coarsest path.</summary>
    public int Refinement => Method.Scheme == Scheme.Richardson ? 2 : 1;

    public bool Uses(VarianceReduction method) => (Variance & method) != 0;

    /// <summary>Fills in what the options leave open, given the scheme and what the job would choose, and refuses unsound combinations.</summary>
    public static Recipe Resolve(
        Model model,
        SimulationOptions options,
        Scheme scheme,
        Sampler sampler,
        VarianceReduction variance,
        int steps,
        long paths
    )
    {
        if (options.Sampler != Sampler.Auto)
            sampler = options.Sampler;
        variance = options.Variance ?? variance;
        steps = (int)Require.Within(options.Steps ?? steps, 1, Limits.Steps, "steps");
        paths = (long)Require.Within(options.Paths ?? paths, 1, Limits.Paths, "paths");
        var recipe = new Recipe(
            MethodOf(model, options, scheme),
            sampler,
            options.Bridge ?? sampler == Sampler.Sobol,
            variance,
            steps,
            paths,
            1,
            new(options.Seed)
        );
        if (recipe.Objection(model, options) is { } reason)
            throw new InvalidInputException(reason);
        long draws = paths / recipe.Mirrors;
        return sampler != Sampler.Sobol
            ? recipe
            : recipe with
            {
                Replicates = (int)
                    Require.Within(
                        options.Replicates ?? Math.Min(DefaultReplicates, draws),
                        1,
                        Math.Min(Limits.Replicates, draws),
                        "replicates"
                    ),
            };
    }

    /// <summary>The named scheme, or the model's best that works with the other options.</summary>
    public static Scheme SchemeOf(Model model, SimulationOptions options, Scheme best)
    {
        if (options.Scheme != Scheme.Auto)
            return options.Scheme;
        bool Sound(Scheme scheme) => model.Schemes.Contains(scheme) && model.Objection(scheme) is null;
        var variance = options.Variance ?? VarianceReduction.None;
        if (options.Sampler == Sampler.Coin && Sound(Scheme.Euler))
            return Scheme.Euler;
        if (variance.HasFlag(VarianceReduction.MeasureChange) && best is Scheme.Exact or Scheme.Qe && Sound(Scheme.Euler))
            best = Sound(Scheme.Richardson) ? Scheme.Richardson : Scheme.Euler;
        if (model.Factors(best) == 0 && (options.Sampler == Sampler.Sobol || options.Bridge == true || variance != VarianceReduction.None))
            return Scheme.Qe;
        bool namesPlainRule = options.Quadrature != Quadrature.Auto || options.VolatilityAtStart == true;
        return best == Scheme.Richardson && options.Steps is { } steps && (steps % 2 == 1 || namesPlainRule) ? model.RichardsonBase : best;
    }

    private static Discretisation MethodOf(Model model, SimulationOptions options, Scheme scheme) =>
        new(scheme)
        {
            Quadrature = options.Quadrature == Quadrature.Auto ? Quadrature.Simpson : options.Quadrature,
            MaturityStep = Require.Within(options.MaturityStep ?? 0.25, 0.001, Limits.Years, "maturity-step"),
            Anchor = options.Anchor
                ?? (
                    options.Quadrature == Quadrature.Auto
                    || options.Steps is null
                    || scheme == Scheme.Richardson
                    || model.InitialCurve?.IsSmooth != true
                ),
            ForwardMeasure = options.ForwardMeasure ?? false,
            VolatilityAtStart = options.VolatilityAtStart ?? false,
        };

    private string? Objection(Model model, SimulationOptions options)
    {
        var scheme = Method.Scheme;
        string name = Names.Of(scheme);
        if (!model.Schemes.Contains(scheme))
            return $"This model has no {name} scheme. Use {string.Join(" or ", model.Schemes.Select(known => Names.Of(known)))}.";
        if (model.Objection(scheme) is { } reason)
            return $"The {name} scheme is unsound here: {reason}.";
        if (model.Factors(scheme) == 0 && (Sampler != Sampler.Pseudo || Bridge || Variance != VarianceReduction.None))
            return "The exact CIR scheme draws by rejection, so it has no increments for Sobol, coins, a bridge or variance reduction to work on. Use qe with those.";
        if (Sampler == Sampler.Coin && scheme is not (Scheme.Euler or Scheme.Milstein))
            return $"Increments of ±1 are right to first order only, and the {name} scheme needs Gaussian ones. Use pseudo or sobol.";
        if (Sampler == Sampler.Coin && Bridge)
            return "A Brownian bridge needs Gaussian increments. Turn the bridge off, or use pseudo or sobol.";
        if (scheme == Scheme.Richardson && options.Steps % 2 == 1)
            return Invariant($"Richardson extrapolation pairs the steps, so it needs an even number, not {Steps}.");
        if (Paths % Mirrors != 0)
            return Invariant($"Antithetic paths come in pairs, so paths must be even, not {Paths}.");
        if (options.Replicates is not null && Sampler != Sampler.Sobol)
            return "Replicates are for the sobol sampler; other paths are already independent.";
        if (Uses(VarianceReduction.MeasureChange) && (model as ShortRateModel)?.Guide(0) is null)
            return "The measure change is for one-factor short rates. Use antithetic or control with this model.";
        if (Uses(VarianceReduction.MeasureChange) && scheme is Scheme.Exact or Scheme.Qe)
            return $"The measure change alters the drift, which the {name} scheme cannot follow. Use euler, taylor2 or richardson.";
        if (
            model.Family != ModelFamily.ForwardCurve
            && (
                options.Quadrature != Quadrature.Auto
                || options.MaturityStep is not null
                || options.Anchor is not null
                || options.ForwardMeasure == true
            )
        )
            return "quadrature, maturity-step, anchor and the forward measure are for hjm-gaussian, hjm-proportional and hjm-table. Leave them out for this model.";
        return model.Family != ModelFamily.BondVolatility && options.VolatilityAtStart is not null
            ? "volatility-at is for models in bond-volatility form. Leave it out for this model."
            : null;
    }
}
