namespace RateHpc.Cli;

internal static class BiasCommand
{
    private const int StepsByMaturity = 16;

    public static CommandInfo Info =>
        new(
            "study bias",
            "The error of a price and its order, by scheme and steps.",
            "ratehpc study bias --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=2 --scheme euler,taylor2,richardson --steps 8,16,32,64",
            [
                .. SharedFlags.Model,
                SharedFlags.Instrument,
                LadderFlags.Schemes,
                .. SharedFlags.Sampling.Without("scheme", "paths"),
                new("paths", "LIST", "Paths in all, such as 1e6 or 2^20. With a list of steps, a list."),
                .. LadderFlags.Stepping,
                Flag.Switch("baseline", "Add rows of Euler on plain pseudo-random paths, to compare with."),
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "model,curve,instrument,scheme,steps,report",
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        bool variesNodesAlone = (flags.IsList("quadrature") || flags.IsList("maturity-step")) && !flags.IsList("steps");
        return variesNodesAlone ? ByMaturityStep(context) : ByTimeStep(context);
    }

    private static Work ByTimeStep(Context context)
    {
        var flags = context.Flags;
        var options = LadderFlags.Options(flags.Without("paths"));
        var ladder = LadderFlags.Read(flags) with { Paths = flags.EachGiven("paths", one => one.Count("paths")) };
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        if (ladder.Schemes.Length == 0)
            ladder = ladder with { Schemes = ladder.IsPaired ? [Scheme.Euler] : WorthStudying(model) };
        if (ladder.Schemes.Contains(Scheme.Richardson) && !ladder.HasEvenSteps)
            throw new InvalidInputException("richardson needs even numbers of steps.");
        var lines = ladder.Lines(options);
        bool isPlain = options is { Sampler: Sampler.Pseudo, Variance: VarianceReduction.None, Bridge: not true };
        if (flags.Has("baseline") && !(isPlain && ladder.Schemes.Contains(Scheme.Euler)))
            lines.AddRange(Baseline(ladder, options));
        var jobs = BiasStudy.Jobs(model, instrument, lines);
        LadderFlags.NoteRaisedSteps(context, jobs.SelectMany(line => line));
        return new(() =>
        {
            var result = BiasStudy.ByTimeStep(model, instrument, jobs, context.Execution);
            RunRecord.AddRecipe(context.Record, result.Rows[0].Recipe, LadderFlags.Varied(flags));
            return BiasView.Of(result, model.Formulas.Value(instrument.Product), new(model.IsAsset));
        });
    }

    private static Work ByMaturityStep(Context context)
    {
        var flags = context.Flags;
        flags.RefuseAny(["baseline"], "is for a study of the time step. Give a list of steps, or leave it out.");
        var options = SimulationFlags.Read(flags.Without("quadrature", "maturity-step"));
        var rules = flags.Each("quadrature", "rectangle,trapezoid,simpson", one => one.Choice<Quadrature>("quadrature"));
        double[] maturitySteps = flags.Each("maturity-step", "1,0.5,0.25,0.125", one => one.Number("maturity-step"));
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        _ = new PricingJob(model, [instrument], options);
        options = options with { Steps = options.Steps ?? StepsByMaturity };
        return new(() =>
        {
            var result = BiasStudy.ByMaturityStep(model, instrument, options, rules, maturitySteps, context.Execution);
            RunRecord.AddRecipe(context.Record, result.Rows[0].Recipe, "quadrature", "maturity_step");
            return BiasView.Of(result, model.Formulas.Value(instrument.Product), new(model.IsAsset));
        });
    }

    private static Scheme[] WorthStudying(Model model)
    {
        bool anyHasBias = model.Schemes.Any(scheme => scheme.HasBias);
        bool IsWorthStudying(SchemeSpec scheme) => scheme is { IsSound: true, IsDirect: false } && (scheme.HasBias || !anyHasBias);
        return [.. model.Schemes.Where(IsWorthStudying).Select(scheme => scheme.Name).Order()];
    }

    /// <summary>Euler on the most paths, with nothing done against their noise.</summary>
    private static List<SimulationOptions[]> Baseline(StepLadder ladder, SimulationOptions options)
    {
        var euler = ladder with { Schemes = [Scheme.Euler], Paths = [.. ladder.Paths.OrderDescending().Take(1)] };
        return euler.Lines(options with { Sampler = Sampler.Pseudo, Variance = VarianceReduction.None, Bridge = null, Replicates = null });
    }
}
