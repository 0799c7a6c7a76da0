namespace RateHpc;

/// <summary>Decides whether a run to a tolerance trains its exercise rules harder. It simulates nothing.</summary>
internal static class TrainingRule
{
    /// <summary>The share of a tolerance that the duality gap may fill while harder training is left.</summary>
    private const double GapShare = 0.5;

    /// <summary>No level has been seen to divide a gap by more.</summary>
    private const double BestGain = 8;

    /// <summary>Null if the widest gap is narrow enough, or if no training that is left could bring it within the tolerance.</summary>
    public static Recipe? Harder(Recipe recipe, double gap, double? tolerance)
    {
        int levelsLeft = Effort.Highest - recipe.Training;
        bool isWorthIt = levelsLeft > 0 && gap > GapShare * tolerance && gap < Scalar.Pow(BestGain, levelsLeft) * tolerance;
        return isWorthIt ? recipe with { Training = recipe.Training + 1 } : null;
    }
}
