namespace RateHpc;

/// <summary>What random numbers are used for. Different uses of one seed share no numbers.</summary>
internal enum StreamUse
{
    Increments,
    Rejection,
    Scramble,
    EndNormals,
    Shift,
    Across,
}

/// <summary>Names a family of independent streams: the user's seed, and a substream such as a backtest's origin.</summary>
internal readonly record struct StreamKey(ulong Seed, uint Substream = 0)
{
    /// <summary>Recorded with each result. It rises whenever a seed's numbers change.</summary>
    public const int Version = 2;

    /// <summary>Pilot runs have their own substream, so that what they choose is independent of the run that follows.</summary>
    public StreamKey ForPilot => this with { Substream = uint.MaxValue };

    /// <summary>So has the training of exercise rules: a rule that had seen the pricing paths would price too high.</summary>
    public StreamKey ForTraining => this with { Substream = uint.MaxValue - 1 };

    /// <summary>And a second run whose estimates are added to the first's, so that their variances add too.</summary>
    public StreamKey ForSecondSweep => this with { Substream = uint.MaxValue - 2 };

    /// <summary>Two 64-bit words for each lane's index, from the Philox counter (index, substream, use and part).</summary>
    [MethodImpl(Inline)]
    public void Words<V>(V index, StreamUse use, int part, out V first, out V second)
        where V : struct, ILanes<V>
    {
        V a = index,
            b = V.ShiftRight(index, 32),
            c = V.Bits(Substream),
            d = V.Bits((uint)use << 16 | (uint)part);
        Philox.Scramble(ref a, ref b, ref c, ref d, Seed);
        V low = V.Bits(uint.MaxValue);
        first = V.Or(V.ShiftLeft(a, 32), V.And(b, low));
        second = V.Or(V.ShiftLeft(c, 32), V.And(d, low));
    }
}
