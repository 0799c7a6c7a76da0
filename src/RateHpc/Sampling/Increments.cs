namespace RateHpc;

/// <summary>
/// Fills a block with increments, step after step. It knows nothing of models. They are symmetric about 0, and but for the uniform
/// ones have variance 1.
/// </summary>
internal abstract unsafe class Increments
{
    public abstract void Start(PathBlock block);

    /// <summary>The next step's increments, one row per factor, valid until the next call.</summary>
    public abstract double* Next();

    [MethodImpl(Inline)]
    public PathRows Next(int factors) => new(Next(), factors);
}

/// <summary>Increments that can also be asked for by dimension, as the Brownian bridge does.</summary>
internal abstract unsafe class NormalIncrements : Increments
{
    /// <summary>One row per factor, for the step of this rank. Each rank is asked for once a block, in a fixed order.</summary>
    public abstract double* Draw(int rank);
}
