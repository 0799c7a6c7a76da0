namespace RateHpc;

/// <summary>Decides what a run to a tolerance does about its duality gaps. It simulates nothing.</summary>
internal static class TrainingRule
{
    /// <summary>The share of a tolerance that the duality gap may fill while harder training is left.</summary>
    private const double GapShare = 0.5;

    /// <summary>What a level is hoped to divide a gap by. With several factors it is about 2, and with one it can be over 20.</summary>
    private const double BestGain = 8;

    /// <summary>Null if the widest gap is narrow enough, or if the training that is left is unlikely to bring it within the tolerance.</summary>
    public static Recipe? Harder(Recipe recipe, double gap, double? tolerance)
    {
        int levelsLeft = Effort.Highest - recipe.Training;
        bool isWorthIt = levelsLeft > 0 && gap > GapShare * tolerance && gap < Scalar.Pow(BestGain, levelsLeft) * tolerance;
        return isWorthIt ? recipe with { Training = recipe.Training + 1 } : null;
    }

    /// <summary>
    /// Whether gaps within the tolerance need other steps than were planned: a pilot had given up on them, or they leave the bias no room.
    /// </summary>
    public static bool WasMisjudged(PilotOutcome planned, PilotOutcome measured, double tolerance)
    {
        bool LeavesRoom(PilotOutcome outcome) => outcome.Bias.Zip(outcome.Gaps).All(one => one.First + one.Second < tolerance);
        return measured.Gaps.Max() < tolerance && (planned.Gaps.Max() >= tolerance || (LeavesRoom(planned) && !LeavesRoom(measured)));
    }
}
