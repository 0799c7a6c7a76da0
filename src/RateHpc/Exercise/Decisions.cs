namespace RateHpc;

/// <summary>When each path of a block exercises under a frozen rule. It takes no fan, and so costs about one path.</summary>
/// <param name="product">Its choices.</param>
/// <param name="rule">Trained on other random numbers.</param>
/// <param name="bondSlots">For each of the product's observations, where the snapshot holds its bonds.</param>
/// <param name="prospects">Shared by a worker's rights. It holds this one's until another decides.</param>
/// <param name="arena">Holds the row of state.</param>
internal sealed class Decisions<V>(ExercisableProduct product, ExerciseRule rule, int[][] bondSlots, Prospects<V> prospects, Arena arena)
    where V : struct, ILanes<V>
{
    /// <summary>What stands for the date of a path that has not exercised.</summary>
    public const double NotYet = int.MaxValue;

    /// <summary>The number of each path's date, from 0.</summary>
    private readonly PathRow _exercisedOn = arena.OneRow();

    public void Start(int lanes) => _exercisedOn.Fill<V>(NotYet, lanes);

    /// <summary>The dates must come in order.</summary>
    [MethodImpl(Kernel)]
    public void Decide(int date, Snapshot at, int lanes)
    {
        prospects.Read(product.Choices[date], at, bondSlots[date + 1], lanes);
        prospects.Apply(rule.Fits[date], lanes);
        var (now, waiting, exercisedOn) = (prospects.Now, prospects.Waiting, _exercisedOn);
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V chosen = V.Where(V.Less(waiting.Load<V>(i), now.Load<V>(i)), date, NotYet);
            exercisedOn.Store(V.Min(exercisedOn.Load<V>(i), chosen), i);
        }
    }

    /// <summary>Zeroes the amounts of the paths that did not exercise on one of these dates.</summary>
    [MethodImpl(Kernel)]
    public void KeepOnly(double firstDate, double lastDate, PathRow amounts, int lanes)
    {
        var exercisedOn = _exercisedOn;
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V date = exercisedOn.Load<V>(i);
            amounts.Store(V.Where(V.Or(V.Less(date, firstDate), V.Less(lastDate, date)), 0, amounts.Load<V>(i)), i);
        }
    }
}
