namespace RateHpc;

/// <summary>A recipe to try on a pilot of so many paths, or without them the recipe to run.</summary>
internal sealed record NextTrial(Recipe Recipe, long? PilotPaths);

/// <summary>
/// Decides from one pilot what comes next: closer nodes, shorter steps, a larger pilot, or the run itself. It simulates nothing.
/// </summary>
internal sealed class RefinementRule(PricingJob job, Pilot pilot)
{
    /// <summary>
    /// The share of a tolerance that the bias may fill. Without one it may be as large as the standard error, or negligible.
    /// </summary>
    public const double BiasShare = 0.4;

    /// <summary>Limits on the work of one path, with and without a tolerance, and of one pilot, in steps of a one-factor model.</summary>
    private const double PathWork = 1 << 17;
    private const double DefaultPathWork = 1 << 14;
    private const double PilotWork = 1L << 31;

    /// <summary>Steps grow by a little more than the scheme's order says, within limits. Less than the least is not worth a run.</summary>
    private const double GrowthMargin = 1.1;
    private const double LeastTrialGrowth = 1.5;
    private const double MostTrialGrowth = 8;
    private const double LeastGrowth = 1.25;

    /// <summary>An order that two halvings have shown is trusted for three more. Beyond that a lower one may take over.</summary>
    private const double MostGrowthOnSeenOrder = 8;

    /// <summary>Where it needs more, the next pilot stops this far short of them, so that its bias stands clear of the noise.</summary>
    private const double ShortOfSeenOrder = 5;

    /// <summary>
    /// The bound of a seen order is tight, and a bias that filled its share would spoil the interval. The room that more steps leave
    /// the error saves about as much in paths.
    /// </summary>
    private const double MarginOnSeenOrder = 1.7;

    /// <summary>Nodes are not drawn closer than this, in years, nor before there are this many coarse steps between two.</summary>
    private const double ClosestNodes = 0.01;
    private const int StepsPerNode = 4;

    /// <summary>A tolerance is met at about this many standard errors: 1.96, over 90% of the 60% that the bias leaves.</summary>
    private const double ErrorsInTolerance = 3.5;

    /// <summary>
    /// A larger pilot halves its noise. Counted in the present pilot's paths, it needs a run this large, and costs this much.
    /// </summary>
    private const int PilotGrowth = 4;
    private const int SmallestRunForLargerPilot = 16;
    private const int CostOfLargerPilot = 32;

    /// <summary>Sobol dimensions kept free for the rounding of the steps.</summary>
    private const double SpareDimensions = 4;

    private Recipe Recipe => pilot.Recipe;

    private double? Tolerance => job.Options.Tolerance;

    /// <summary>How many times their present work the steps of a path may take. Each node of a fan counts as a path.</summary>
    private double Room =>
        (Tolerance is null ? DefaultPathWork : PathWork) * (1 + job.Exercise.Count * new Effort(Recipe.Training).Nodes) / pilot.WorkOfSteps;

    public NextTrial Next()
    {
        var worst = Worst(reading => reading.OfSteps);
        if (worst.OfSteps <= Target(worst))
            return Run(Recipe);
        if (AgainstMaturityBias() is { } closer)
            return new(closer, pilot.Paths);

        double excess = Excess(worst);
        if (excess <= 1)
            return Run(Recipe);
        double sureGrowth = pilot.Readings.Max(reading => Scalar.Pow(Excess(reading), 1 / reading.InTime.Order));
        if (worst.InTime.IsNoise)
            return AgainstNoise(worst, sureGrowth);
        if (!HasSeenOrder(worst))
            return AgainstTimeBias(HopedGrowth(excess), sureGrowth);
        if (sureGrowth <= MostGrowthOnSeenOrder)
            return RunFiner(worst, sureGrowth);
        return AgainstTimeBias(sureGrowth / ShortOfSeenOrder, sureGrowth);
    }

    /// <summary>The time step may use what the maturity step leaves of the target, and half of it at least.</summary>
    private double Excess(PilotReading reading) =>
        reading.InTime.Bound / Math.Max(Target(reading) / 2, Target(reading) - reading.InMaturity.Bound);

    private static NextTrial Run(Recipe recipe) => new(recipe, PilotPaths: null);

    private NextTrial RunFiner(PilotReading worst, double sureGrowth) =>
        Run(FinerSteps(Math.Max(LeastGrowth, HasSeenOrder(worst) ? MarginOnSeenOrder * sureGrowth : sureGrowth), Room) ?? Recipe);

    private bool HasSeenOrder(PilotReading reading) => reading.InTime.Order > Pilot.TrustedOrder(Recipe);

    /// <summary>A tolerance's share is of what the duality gap leaves. If it leaves nothing, a bias below the gap is no use.</summary>
    private double Target(PilotReading reading)
    {
        if (Tolerance is { } tolerance)
            return reading.Gap < tolerance ? BiasShare * (tolerance - reading.Gap) : reading.Gap;
        double errorOfRun = reading.Price.Error!.Value * Scalar.Pow((double)pilot.Paths / Recipe.Paths, Recipe.ErrorRate);
        return Math.Max(reading.NegligibleBias, errorOfRun);
    }

    /// <summary>The first instrument whose bound is the largest share of its target.</summary>
    private PilotReading Worst(Func<PilotReading, double> bound) =>
        pilot.Readings.Aggregate((worst, other) => bound(other) / Target(other) > bound(worst) / Target(worst) ? other : worst);

    /// <summary>Closer nodes also change the error of a time step that crosses them, so long steps are shortened first.</summary>
    private Recipe? AgainstMaturityBias()
    {
        var widest = Worst(reading => reading.InMaturity.Bound);
        if (!(widest.InMaturity.Bound > Target(widest) / 2))
            return null;
        bool timeMatters = widest.InTime.Bound > widest.InMaturity.Bound / 2;
        bool stepsAreLong = StepsPerNode * Recipe.Refinement * job.Horizon > Recipe.Steps * Recipe.Method.MaturityStep;
        var closer = timeMatters || stepsAreLong ? null : CloserNodes();
        return closer ?? FinerSteps(growth: 2, Room);
    }

    /// <summary>What the scheme's own order promises. One that may yet show a higher order goes half as far as that would.</summary>
    private double HopedGrowth(double excess)
    {
        double order = Math.Max(1, Recipe.Scheme.Order!.Value);
        bool mayShowMore = Tolerance is not null && Recipe.Scheme.MayShowOrder2 && order < BiasProbe.HighestOrder;
        return mayShowMore ? Math.Max(2, Math.Sqrt(excess) / 2) : GrowthMargin * Scalar.Pow(excess, 1 / order);
    }

    /// <summary>Tries the steps hoped for. Where no pilot can afford them, runs those that the trusted order makes sure.</summary>
    private NextTrial AgainstTimeBias(double hopedGrowth, double sureGrowth)
    {
        double pilotRoom = Math.Min(Room, PilotWork / pilot.Paths / pilot.WorkPerPath);
        if (FinerSteps(Math.Clamp(hopedGrowth, LeastTrialGrowth, MostTrialGrowth), pilotRoom) is { } finer)
            return new(finer, PathsOfPilotOn(finer));
        return Run(FinerSteps(sureGrowth, Room) ?? Recipe);
    }

    /// <summary>A hedge leaves less noise on shorter steps, so there a pilot can be smaller.</summary>
    private long PathsOfPilotOn(Recipe finer)
    {
        if (!Recipe.Uses(VarianceReduction.Hedge))
            return pilot.Paths;
        return Math.Max(BiasControl.FirstPilotPaths, pilot.Paths >> int.Log2(finer.Steps / Recipe.Steps));
    }

    /// <summary>
    /// A bound that is mostly noise is lowered by a larger pilot, until that would cost more than steps enough to make up for it.
    /// </summary>
    private NextTrial AgainstNoise(PilotReading worst, double sureGrowth)
    {
        double pathsOfRun = ExpectedPaths(worst);
        bool isAllowed = PilotGrowth * pilot.Paths * pilot.WorkPerPath <= PilotWork && !(pilot.Paths > job.Options.MaxPaths);
        bool runIsLarger = Tolerance is not null || SmallestRunForLargerPilot * pilot.Paths <= pathsOfRun;
        bool stepsCostMore = sureGrowth > Room || CostOfLargerPilot * pilot.Paths < pathsOfRun * (sureGrowth - 1);
        if (isAllowed && runIsLarger && stepsCostMore)
            return new(Recipe, PilotGrowth * pilot.Paths);
        return RunFiner(worst, sureGrowth);
    }

    private double ExpectedPaths(PilotReading reading)
    {
        if (Tolerance is not { } tolerance)
            return Recipe.Paths;
        double shortfall = ErrorsInTolerance * reading.Price.Error!.Value / tolerance;
        return Math.Max(pilot.Paths, pilot.Paths * Scalar.Pow(shortfall, 1 / Recipe.ErrorRate));
    }

    private Recipe? CloserNodes()
    {
        if (job.Options.MaturityStep is not null || Room < 2 || Recipe.Method.MaturityStep < ClosestNodes)
            return null;
        return Recipe with { Method = Recipe.Method with { MaturityStep = Recipe.Method.MaturityStep / 2 } };
    }

    private Recipe? FinerSteps(double growth, double room)
    {
        if (!Recipe.IsIndependent)
            room = Math.Min(room, (SobolDirections.Dimensions - SpareDimensions) / Recipe.Scheme.Factors / Recipe.Steps);
        double allowed = Math.Min(room, growth);
        return allowed >= LeastGrowth ? job.WithSteps(Recipe, (int)Math.Ceiling(Recipe.Steps * allowed)) : null;
    }
}
