namespace RateHpc;

/// <summary>The way from one date of a right, or from today, to the next.</summary>
/// <param name="FirstStep">On the finest grid.</param>
/// <param name="Steps">Likewise.</param>
/// <param name="Observation">The plan's observation at its end.</param>
/// <param name="BondSlots">Where that holds the bonds of the date's <see cref="Choice"/>.</param>
internal sealed record Passage(int FirstStep, int Steps, int Observation, int[] BondSlots)
{
    /// <summary>A unit vector with an entry for each step and factor: the increments that move what exercise gives the most.</summary>
    public double[] Direction { get; init; } = [];
}

/// <summary>How copies of a block are stepped from each date of a product to the next.</summary>
/// <param name="Product">Its choices, one for each passage.</param>
/// <param name="Plan">The paths.</param>
/// <param name="Factors">Increments per step.</param>
/// <param name="MostBonds">At any of the plan's observations.</param>
/// <param name="Passages">Each ends on a date of exercise.</param>
internal sealed record Course(ExercisableProduct Product, PathPlan Plan, int Factors, int MostBonds, Passage[] Passages)
{
    /// <summary>The steps of the finest grid in one of the plan's.</summary>
    public int Stride { get; init; } = 1;

    /// <summary>The most normals that a path takes over one passage.</summary>
    public int MostNormals => Factors * Passages.Max(passage => passage.Steps);
}
