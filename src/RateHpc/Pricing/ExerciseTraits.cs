using System.Text.Json.Serialization;

namespace RateHpc;

/// <summary>What a tally must know of an instrument's early exercise. Its properties are part of the shard format.</summary>
/// <param name="Sign">1 if the holder has the right, and −1 if the issuer has.</param>
/// <param name="Times">Of exercise.</param>
/// <param name="Dates">The same as days, if it has them.</param>
/// <param name="FirstRow">Among the side rows. Its first holds the gap, and one follows for each date.</param>
internal sealed record ExerciseTraits(double Sign, double[] Times, DateOnly[]? Dates, int FirstRow)
{
    [JsonIgnore]
    public int Rows => 1 + Times.Length;

    /// <param name="price">Under the rule.</param>
    /// <param name="side">The estimate of a side row.</param>
    public ExerciseEstimate Estimate(double price, Func<int, MeanEstimate> side)
    {
        ExerciseDate DateAt(double time, int date) => new(time, Dates?[date], side(FirstRow + 1 + date));
        return new(price, Sign, side(FirstRow), [.. Times.Select(DateAt)]);
    }
}
