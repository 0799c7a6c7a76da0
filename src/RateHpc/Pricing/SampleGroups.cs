namespace RateHpc;

/// <summary>
/// The groups of a run's moments: one for each instrument with its controls, then any row of <see cref="BookTotal"/>, then the side rows of
/// early exercise, each by itself.
/// </summary>
internal sealed record SampleGroups(Regression[] Regressions, bool HasTotalRow, int SideRows)
{
    public Moments Moments { get; } =
        new([.. Regressions.Select(group => 1 + group.Expected.Length), .. Enumerable.Repeat(1, (HasTotalRow ? 1 : 0) + SideRows)]);

    public int FirstSideGroup => Moments.Sizes.Length - SideRows;

    /// <summary>Null for an instrument without early exercise.</summary>
    public ExerciseEstimate? ExerciseOf(ExerciseTraits? traits, double price, SampleMoments sample, bool independent) =>
        traits?.Estimate(price, row => sample.Estimate(FirstSideGroup + row, [1], independent));
}
