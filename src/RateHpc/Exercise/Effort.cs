namespace RateHpc;

/// <summary>How hard a rule is trained and its martingale worked out. Each level takes about twice the time of the one before.</summary>
internal readonly record struct Effort(int Level)
{
    public const int Highest = 4;

    /// <summary>The nodes of one round of a <see cref="Fan{V}"/>.</summary>
    public const int NodesPerRound = 16;

    /// <summary>Of the states on which each date's value of waiting is fitted.</summary>
    public int TrainingBlocks => 8 << (Level - 1);

    /// <summary>Of a pricing path's fan. Training needs one, since its fit averages the noise away.</summary>
    public int Rounds => 1 << (Level - 1);

    public int Nodes => Rounds * NodesPerRound;

    /// <summary>
    /// Of a fit's spline, and even. The value of waiting bends over the moves of one period, which on the n-th date are 1/√n of all.
    /// </summary>
    public int Pieces(int dates) => (int)Math.Clamp(2 * Math.Sqrt(dates), 6, 20) * (Level + 1) / 2 * 2;
}
