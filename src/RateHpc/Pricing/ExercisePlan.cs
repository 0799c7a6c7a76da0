namespace RateHpc;

/// <summary>The early exercise in one <see cref="PricingPlan"/>. Nothing is trained until that runs.</summary>
/// <param name="Book">The job's.</param>
/// <param name="Recipe">The plan's.</param>
/// <param name="Paths">Its tracks.</param>
/// <param name="Variants">That of each track, or null for a track of controls.</param>
/// <param name="Timeline">What the tracks observe.</param>
/// <param name="TrainingStepsPerYear">Zero for a scheme without bias.</param>
internal sealed record ExercisePlan(
    ExerciseBook Book,
    Recipe Recipe,
    PathSet Paths,
    Variant?[] Variants,
    SharedTimeline Timeline,
    double TrainingStepsPerYear
)
{
    /// <summary>A fit costs about as much as so many steps, and each bond as one.</summary>
    private const double WorkOfFit = 10;

    /// <summary>Of stepping one draw's fans, in steps of a one-factor model.</summary>
    public double WorkOfSteps =>
        Recipe.Scheme.HasBias ? Effort.Nodes * Book.Count * PricedTracks.Sum(track => Paths.Tracks[track].Plan.Work) : 0;

    /// <summary>Of their bonds and fits.</summary>
    public double WorkOnDates =>
        Effort.Nodes * PricedTracks.Sum(track => Instruments.Sum(instrument => WorkOfNode(ProductOf(track, instrument))));

    public Effort Effort => new(Recipe.Training);

    public int MostPieces => Effort.Pieces(Book.Traits.Max(traits => traits?.Times.Length ?? 0));

    private IEnumerable<int> PricedTracks => Enumerable.Range(0, Variants.Length).Where(track => Variants[track] is not null);

    private IEnumerable<int> Instruments => Enumerable.Range(0, Book.Traits.Length).Where(instrument => Book.Traits[instrument] is not null);

    public Dictionary<Product, ExerciseRule> Rules(Execution execution) => Book.Rules(Recipe, TrainingStepsPerYear, execution);

    /// <summary>
    /// Trains the rules. All tracks share the directions of the finest paths, so that their fans move in lockstep too. The gap and the
    /// probabilities are read on those paths alone, since an extrapolation could make them negative.
    /// </summary>
    public Dictionary<(int Track, int Instrument), RuledProduct> Prepare(Execution execution)
    {
        int finest = PricedTracks.First(track => Paths.Tracks[track].Stride == 1);
        var ruled = new Dictionary<(int, int), RuledProduct>();
        foreach (int instrument in Instruments)
        {
            var lead = Directions.AddTo(CourseOf(finest, instrument), execution.VectorBits);
            foreach (int track in PricedTracks)
            {
                bool isLead = Paths.Tracks[track].Plan == Paths.Tracks[finest].Plan;
                var course = isLead ? lead : CourseOf(track, instrument) with { Passages = lead.Passages };
                var book = Variants[track]!.OwnRules ?? Book;
                var rule = book.Rules(Recipe, TrainingStepsPerYear, execution)[book.ProductAt(instrument)];
                int[][] bondSlots = Timeline.PlacementOf(course.Product).BondSlots;
                ruled[(track, instrument)] = new(course, rule, bondSlots, isLead ? 1.0 / Recipe.Mirrors : 0);
            }
        }
        return ruled;
    }

    private ExercisableProduct ProductOf(int track, int instrument) => (ExercisableProduct)Variants[track]!.Products[instrument];

    /// <summary>A scheme without bias takes a copy to the product's next date in one step, whatever else the portfolio holds.</summary>
    private Course CourseOf(int track, int instrument)
    {
        var product = ProductOf(track, instrument);
        if (!Recipe.Scheme.HasBias)
            return ExerciseBook.OwnCourse(product, Variants[track]!.Model, Recipe.Scheme, Recipe.Method, stepsPerYear: 0);
        var (plan, stride, _) = Paths.Tracks[track];
        return ExerciseBook.CourseOn(product, plan, Paths.Factors, Timeline, Paths.Grid) with { Stride = stride };
    }

    /// <summary>On the portfolio's own paths a node sees the bonds that any instrument wants on that date.</summary>
    private double WorkOfNode(ExercisableProduct product) =>
        Recipe.Scheme.HasBias
            ? Timeline.PlacementOf(product).Observations.Skip(1).Sum(shared => WorkOfFit + Timeline.Observations[shared].Maturities.Length)
            : product.Choices.Sum(choice => WorkOfFit + choice.Now.Bonds.Length);
}
