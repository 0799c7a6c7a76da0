namespace RateHpc.Cli;

/// <summary>Brings a long series down to about as many points as a chart can show.</summary>
internal static class Thinning
{
    private const int MostPoints = 1500;

    /// <summary>At equal distances, and the last.</summary>
    public static IEnumerable<T> Evenly<T>(T[] points) =>
        points.Where((_, i) => i % (1 + points.Length / MostPoints) == 0 || i == points.Length - 1);

    /// <summary>The lowest and highest of each stretch, so that no spike is thinned away.</summary>
    public static IEnumerable<(double X, double? Y)> Extremes((double X, double? Y)[] points) =>
        points.Length <= MostPoints ? points : points.Chunk(1 + 2 * points.Length / MostPoints).SelectMany(LowestAndHighest);

    /// <summary>From left to right. A stretch without values stays a gap.</summary>
    private static (double X, double? Y)[] LowestAndHighest((double X, double? Y)[] stretch)
    {
        var lowest = stretch[Math.Max(0, Array.FindIndex(stretch, point => point.Y is not null))];
        var highest = lowest;
        foreach (var point in stretch)
        {
            if (point.Y < lowest.Y)
                lowest = point;
            if (point.Y > highest.Y)
                highest = point;
        }
        return lowest.CompareTo(highest) <= 0 ? [lowest, highest] : [highest, lowest];
    }
}
