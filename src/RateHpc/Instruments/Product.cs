namespace RateHpc;

/// <summary>What an instrument holds: when it looks at the paths, and a kernel that turns what it sees into payments.</summary>
internal abstract class Product
{
    public const double Rounding = 1e-12;

    /// <summary>In order of time. Two observations may share one.</summary>
    public abstract Observation[] Timeline { get; }

    /// <summary>The product as amounts that are each fixed and paid at one time, if it is that. Formulas and controls need them.</summary>
    public virtual Claim[]? Claims => null;

    /// <summary>Whether it reads <see cref="Snapshot.Rate"/>, which some models keep only when asked.</summary>
    public virtual bool NeedsRate => true;

    /// <summary>Whether it takes that rate for the price of an asset.</summary>
    public virtual bool NeedsAsset => false;

    /// <summary>Whether what it pays on one date depends on another. If not, each date may be drawn by itself.</summary>
    public virtual bool NeedsPath => Claims is null;

    /// <summary>Whether it takes the discount factor for exp(−∫r), or counts paths, so that no path may be reweighted.</summary>
    public virtual bool NeedsRiskNeutralPaths => false;

    /// <summary>The most that its value moves when every bond price that it sees moves by 1.</summary>
    public virtual double BondExposure => Timeline.Sum(observation => observation.Maturities.Length);

    /// <summary>About the most that a path pays, if some paths may pay nothing; otherwise zero.</summary>
    public virtual double PayoffSize => 1;

    /// <summary>The step in what it pays where a single rate crosses a barrier, or zero.</summary>
    public virtual double Jump => 0;

    /// <summary>
    /// If what it pays jumps with the simple rate of each observation's first bond: makes a copy for sensitivities, given those rates'
    /// spreads, in which it does not.
    /// </summary>
    public virtual Func<RateSpread[], Product>? Smoothing => null;

    /// <summary>Without a tolerance, steps are not shortened against a bias below this, however small the error bar.</summary>
    public virtual double NegligibleBias => Rounding;

    public bool IsLinear => Claims is { } claims && Array.TrueForAll(claims, claim => claim.IsLinear);

    /// <summary>Whether it is claims on bond prices alone, which a model can reason about.</summary>
    public bool IsOnBonds => Claims is not null && !NeedsRate;

    public virtual bool IsNeverNegative => Claims is { } claims && Array.TrueForAll(claims, claim => claim.IsNeverNegative);

    /// <summary>Whether it only pays amounts that are known today.</summary>
    public bool IsCash => IsLinear && Array.TrueForAll(Claims!, claim => claim is { Bonds: [], Spot: 0 });

    /// <summary>The claim, if this observation only pays one on bonds alone. The kernel then need not see it.</summary>
    public virtual Claim? BondClaimAt(int observation) => null;

    /// <param name="arena">Holds the rows of the kernel's state.</param>
    /// <param name="bondSlots">For each observation of the timeline, where the snapshot holds each of its bonds.</param>
    public abstract ProductKernel Create<V>(Arena arena, int[][] bondSlots)
        where V : struct, ILanes<V>;
}

/// <summary>One product on one track of one worker. It sees the times in order, and may keep rows of state from one to the next.</summary>
internal abstract class ProductKernel
{
    public abstract void Start(PathBlock block);

    /// <summary>Adds weight × discount × whatever is paid at this observation of the product's own timeline to the value.</summary>
    public abstract void Observe(int observation, Snapshot at, double weight, PathRow value);
}
