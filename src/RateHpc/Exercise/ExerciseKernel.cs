namespace RateHpc;

/// <summary>A product with its frozen rule, on one track.</summary>
/// <param name="Course">For the copies of that track.</param>
/// <param name="Rule">Trained on other random numbers.</param>
/// <param name="BondSlots">For each of the product's observations, where the track's own snapshot holds its bonds.</param>
/// <param name="Share">The track's share in the gap and in the probabilities of exercise.</param>
internal sealed record RuledProduct(Course Course, ExerciseRule Rule, int[][] BondSlots, double Share);

/// <summary>
/// Follows a rule along the paths. M sums, over the dates, the discounted max(exercise, waiting) less its mean given the date before: a
/// martingale. With Z the discounted exercise, Z − M where the rule stops estimates a lower bound with little noise, and the largest
/// Z − M over the dates an upper bound, the dual one.
/// </summary>
/// <param name="ruled">What is priced.</param>
/// <param name="payments">The kernel of its fixed payments.</param>
/// <param name="paths">The track.</param>
/// <param name="fan">Shared by a worker's kernels, and started on each block before them.</param>
/// <param name="prospects">Shared too.</param>
/// <param name="sideRows">Gain the gap between the bounds, and then for each date 1 where the rule exercises.</param>
/// <param name="arena">Holds the rows of state.</param>
internal sealed class ExerciseKernel<V>(
    RuledProduct ruled,
    ProductKernel payments,
    PathState paths,
    Fan<V> fan,
    Prospects<V> prospects,
    PathRows sideRows,
    Arena arena
) : ProductKernel
    where V : struct, ILanes<V>
{
    private readonly PathRow _martingale = arena.OneRow();
    private readonly PathRow _mean = arena.OneRow();
    private readonly PathRow _lower = arena.OneRow();
    private readonly PathRow _upper = arena.OneRow();

    /// <summary>1 until the rule has exercised, and then 0.</summary>
    private readonly PathRow _open = arena.OneRow();
    private int _lanes;

    public override void Start(PathBlock block)
    {
        _lanes = block.Lanes;
        payments.Start(block);
        _martingale.Fill<V>(0, _lanes);
        _lower.Fill<V>(0, _lanes);
        _upper.Fill<V>(double.NegativeInfinity, _lanes);
        _open.Fill<V>(1, _lanes);
    }

    public override void Observe(int observation, Snapshot at, double weight, PathRow value)
    {
        var fits = ruled.Rule.Fits;
        if (observation == 0)
            payments.Observe(observation, at, weight, value);
        else
            Decide(date: observation - 1, at);
        if (observation < fits.Length)
        {
            fan.FillMean(_mean, paths, ruled.Course, date: observation, fits[observation]);
            return;
        }
        value.Add<V>(ruled.Course.Product.Sign * weight, _lower, _lanes);
        _upper.Add<V>(-1, _lower, _lanes);
        sideRows[0].Add<V>(ruled.Share, _upper, _lanes);
    }

    /// <summary>
    /// On the last date every open path stops, with or without exercise. No best rule exercises for less than waiting is surely worth, so
    /// the upper bound passes over such dates.
    /// </summary>
    [MethodImpl(Kernel)]
    private void Decide(int date, Snapshot at)
    {
        var fit = ruled.Rule.Fits[date];
        prospects.Read(ruled.Course.Product.Choices[date], at, ruled.BondSlots[date + 1], _lanes);
        prospects.Apply(fit, _lanes);
        var exercised = sideRows[1 + date];
        bool isLast = fit is null;
        for (nint i = 0; i < _lanes; i += V.Count)
        {
            V now = prospects.Now.Load<V>(i);
            V waiting = prospects.Waiting.Load<V>(i);
            V discount = at.Discount.Load<V>(i);
            V open = _open.Load<V>(i);
            V martingale = _martingale.Load<V>(i) + (V.Max(now, waiting) * discount - _mean.Load<V>(i));
            V hedged = V.Max(0, now) * discount - martingale;
            V exercises = V.Where(V.Less(waiting, now), open, 0);
            V best = V.Max(_upper.Load<V>(i), hedged);
            V mayBeBest = V.Less(V.Max(0, prospects.Later.Load<V>(i)), now);
            _martingale.Store(martingale, i);
            _lower.Store(V.Fma(isLast ? open : exercises, hedged, _lower.Load<V>(i)), i);
            _upper.Store(isLast ? best : V.Where(mayBeBest, best, _upper.Load<V>(i)), i);
            _open.Store(open - exercises, i);
            exercised.Store(V.Fma(exercises, ruled.Share, exercised.Load<V>(i)), i);
        }
    }
}
