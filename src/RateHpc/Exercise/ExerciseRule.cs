using System.Buffers.Binary;
using System.Security.Cryptography;

namespace RateHpc;

/// <summary>The value of waiting on one date, as a weighted sum of a basis's terms.</summary>
internal sealed record WaitingFit(SplineBasis Basis, double[] Weights)
{
    public IEnumerable<double> Numbers =>
        [Basis.Centre, Basis.Scale, .. Basis.Knots, .. Basis.Residuals.SelectMany(one => one.Explained.Append(one.Scale)), .. Weights];
}

/// <summary>A frozen rule: exercise where that gives more than the fitted value of waiting. The last date has no fit.</summary>
internal sealed record ExerciseRule(WaitingFit?[] Fits)
{
    /// <summary>Equal for rules that have the same bits.</summary>
    public static string Digest(IEnumerable<ExerciseRule> rules)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        foreach (double number in rules.SelectMany(rule => rule.Fits).SelectMany(fit => fit?.Numbers ?? []))
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes, number);
            hash.AppendData(bytes);
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 8));
    }
}
