namespace RateHpc;

/// <summary>
/// Fills a block with increments, step after step. It knows nothing of models. They are symmetric about 0, and but for the uniform
/// ones have variance 1.
/// </summary>
internal abstract unsafe class Increments
{
    /// <summary>Work on later increments that a step can take along.</summary>
    public virtual SideWork SideWork => SideWork.None;

    public abstract void Start(PathBlock block);

    /// <summary>The next step's increments, one row per factor, valid until the next call.</summary>
    public abstract double* Next();

    [MethodImpl(Inline)]
    public PathRows Next(int factors) => new(Next(), factors);
}
