namespace RateHpc;

/// <summary>The states x = Centre + Scale·sinh(y) between two bounds, for equally spaced y. The state is r + Shift, or ln r.</summary>
internal readonly record struct StateRange(double Low, double High, double Centre, double Scale, double Shift, bool IsLog = false)
{
    /// <summary>Whether the noise brings a path back from the upper bound at once. Otherwise only the drift does.</summary>
    public bool Reflects { get; init; }

    public double First { get; } = Coordinate(Low - Centre, Scale);

    public double Width => Last - First;

    private double Last { get; } = Coordinate(High - Centre, Scale);

    /// <summary>Where each state lies among so many cells, from 0 at the lower bound.</summary>
    [MethodImpl(Kernel)]
    public unsafe void FillPlaces<V>(double* places, double* states, int cells, int lanes)
        where V : struct, ILanes<V>
    {
        double perUnit = cells / Width;
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V s = (V.Min(V.Max(V.Load(states + i), Low), High) - Centre) / Scale;
            V size = VectorMath.LogOfNormal(VectorMath.Abs(s) + V.Sqrt(V.Fma(s, s, 1)));
            V.Store((V.Or(size, V.And(s, -0.0)) - First) * perUnit, places + i);
        }
    }

    private static double Coordinate(double distance, double scale) =>
        Math.Sign(distance) * Scalar.Log(Math.Abs(distance) / scale + Math.Sqrt(1 + Scalar.Square(distance / scale)));
}
