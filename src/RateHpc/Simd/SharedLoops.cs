namespace RateHpc;

/// <summary>The body of a loop over a block's rows. Apart from its loop, it can run inside that of a step.</summary>
internal interface ILoopBody
{
    /// <summary>Works on the vector that starts at this lane.</summary>
    void At(nint lane);
}

/// <summary>A loop of a step, which does another body in each of its rounds.</summary>
internal interface ISharedLoop
{
    void Run<TOther>(TOther other)
        where TOther : struct, ILoopBody;
}

/// <summary>The loop that has no work of its own.</summary>
[method: MethodImpl(Inline)]
internal readonly struct PlainLoop<V>(int lanes) : ISharedLoop
    where V : struct, ILanes<V>
{
    [MethodImpl(Kernel)]
    public void Run<TOther>(TOther other)
        where TOther : struct, ILoopBody
    {
        for (nint i = 0, end = lanes; i < end; i += V.Count)
            other.At(i);
    }
}

internal readonly struct EmptyBody : ILoopBody
{
    [MethodImpl(Inline)]
    public void At(nint lane) { }
}
