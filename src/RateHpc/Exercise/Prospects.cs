namespace RateHpc;

/// <summary>What exercising and waiting are worth on one date, on each path of a block. It knows the paths by their bonds alone.</summary>
internal sealed class Prospects<V>(Arena arena, int mostPieces)
    where V : struct, ILanes<V>
{
    /// <summary>What exercise gives.</summary>
    public PathRow Now { get; } = arena.OneRow();

    /// <summary>The fit, raised to what waiting is surely worth: zero, and <see cref="Later"/>.</summary>
    public PathRow Waiting { get; } = arena.OneRow();

    /// <summary>
    /// <see cref="Later"/>; what exercise gives beyond that, which is the coming period's payment; and a bond a third of the way out.
    /// They stand for the level, the slope and the bend of the curve.
    /// </summary>
    public PathRows Variables { get; } = arena.Rows(SplineBasis.Variables);

    public PathRows Terms { get; } = arena.Rows(SplineBasis.SizeOf(mostPieces, residuals: SplineBasis.Variables - 1));

    /// <summary>See <see cref="Choice.Later"/>.</summary>
    public PathRow Later => Variables[0];

    [MethodImpl(Kernel)]
    public void Read(Choice choice, Snapshot at, int[] bondSlots, int lanes)
    {
        int bonds = choice.Now.Bonds.Length;
        choice.Now.Fill<V>(Now, at, bondSlots, lanes);
        choice.Later.Fill<V>(Later, at, bondSlots.AsSpan(bonds), lanes);
        Variables[1].Set<V>(1, Now, 0, lanes);
        Variables[1].Add<V>(-1, Later, lanes);
        Variables[2].Set<V>(1, bonds > 0 ? at.Bond(bondSlots[bonds / 3]) : Later, 0, lanes);
    }

    /// <summary>Fills <see cref="Waiting"/> from what was read.</summary>
    [MethodImpl(Kernel)]
    public void Apply(WaitingFit? fit, int lanes)
    {
        var waiting = Waiting;
        var later = Later;
        waiting.Fill<V>(0, lanes);
        if (fit is null)
            return;
        fit.Basis.Fill<V>(Terms, Variables, lanes);
        waiting.AddSum<V>(1, fit.Weights, Terms, lanes);
        for (nint i = 0; i < lanes; i += V.Count)
            waiting.Store(V.Max(V.Max(0, later.Load<V>(i)), waiting.Load<V>(i)), i);
    }
}
