namespace RateHpc;

/// <summary>A time at which paths are looked at, and the maturities of the zero bonds that are wanted there.</summary>
internal sealed record Observation(double Time, double[] Maturities)
{
    /// <summary>The time itself where no bond is wanted.</summary>
    public double LastMaturity => Maturities.Length == 0 ? Time : Maturities.Max();
}

/// <summary>Rows that a model fills at an observation. Today's price of an amount paid then is the mean of amount × discount.</summary>
internal sealed class Snapshot(Arena arena, int bonds)
{
    public PathRows Bonds { get; } = arena.Rows(bonds);

    public PathRow Rate { get; } = arena.OneRow();

    /// <summary>It can include a likelihood ratio.</summary>
    public PathRow Discount { get; } = arena.OneRow();

    /// <summary>What each hedged product's hedge has gained so far, discounted. Its mean is zero.</summary>
    public PathRows Gains { get; set; }

    /// <summary>Working space that whoever looks at the snapshot may overwrite.</summary>
    public PathRow Scratch { get; } = arena.OneRow();

    [MethodImpl(Inline)]
    public PathRow Bond(int slot) => Bonds[slot];
}
