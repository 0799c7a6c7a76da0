namespace RateHpc;

/// <summary>One term of a weighted sum of prices on the same increments. A bias or a sensitivity is two, with opposite weights.</summary>
/// <param name="Model">The job's model, or a changed copy.</param>
/// <param name="Products">One for each of the job's instruments. Where no fan is taken, several such lists may follow each other.</param>
/// <param name="Method">How its scheme is applied.</param>
/// <param name="Refinement">Into how many steps it splits each of the recipe's.</param>
/// <param name="Weight">What its payments are multiplied by.</param>
internal sealed record Variant(Model Model, Product[] Products, Discretisation Method, int Refinement, double Weight)
{
    /// <summary>
    /// If set, it follows rules of its own, trained on the same random numbers as the job's. Otherwise it takes the job's.
    /// </summary>
    public ExerciseBook? OwnRules { get; init; }

    /// <summary>Richardson's weights are 2ᵖ/(2ᵖ − 1) on the fine path and the rest on the coarse one, for a scheme of order p.</summary>
    public Variant[] Extrapolated(int order)
    {
        double gain = 1 << order;
        double fine = gain / (gain - 1);
        return [this with { Refinement = 2 * Refinement, Weight = fine * Weight }, this with { Weight = (1 - fine) * Weight }];
    }
}
