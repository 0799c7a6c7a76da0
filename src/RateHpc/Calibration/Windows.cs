namespace RateHpc;

/// <summary>Windows over a series: the first has Length observations, and each later one ends Every observations on.</summary>
internal sealed record Windows(int Length, int Every = 1, bool Expanding = false)
{
    /// <summary>How many windows end within this many observations.</summary>
    public int CountWithin(int observations) => observations < Length ? 0 : (observations - Length) / Every + 1;

    /// <summary>The most observations that a window within so many can hold.</summary>
    public int Capacity(int observations) => Expanding ? observations : Length;

    /// <summary>The index of a window's last observation.</summary>
    public int Last(long window) => (int)(Length - 1 + window * Every);

    public int First(long window) => Expanding ? 0 : (int)(window * Every);

    public ReadOnlySpan<double> Of(double[] rates, long window) => rates.AsSpan(First(window), Last(window) - First(window) + 1);
}
