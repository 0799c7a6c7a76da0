namespace RateHpc;

/// <summary>Flows that are held on a date: on every path, or on those that exercised a right up to one of its dates.</summary>
internal sealed record HeldPart(FlowSet Flows, int? ExercisedBy = null);

/// <summary>
/// Values flows on some dates. Unlike a product that is priced, it adds what they are worth on the date itself, undiscounted. A floating
/// coupon that runs over a date has a row of state from its fixing to its payment, and later coupons take that row again.
/// </summary>
internal sealed class HeldFlows : Product
{
    private readonly List<Step> _steps = [];
    private readonly int _rows;

    /// <param name="dates">Snapped and rising.</param>
    /// <param name="heldOn">The netted flows that are held on a date.</param>
    /// <param name="model">It may value many bonds at once.</param>
    public HeldFlows(double[] dates, Func<double, IEnumerable<HeldPart>> heldOn, Model model)
    {
        var values = new List<(double Time, FlowValue Value, int? ExercisedBy)>();
        long bonds = 0;
        foreach (double date in dates)
        {
            foreach (var (flows, exercisedBy) in heldOn(date))
            {
                values.Add((date, FlowValue.At(date, flows, model), exercisedBy));
                bonds += values[^1].Value.Bonds.Length + values[^1].Value.Running.Length;
                CheckBonds(bonds);
            }
        }
        FloatingFlow[] running = [.. values.SelectMany(one => one.Value.Running).Select(TimesOf).Distinct().OrderBy(flow => flow.Fixing)];
        var rows = RowsFor(running);
        _rows = rows.Count == 0 ? 0 : rows.Values.Max() + 1;
        var fixings = running.Select(Step (flow) => new Fix(flow, rows[flow]));
        int[] RowsOf(FlowValue value) => Array.ConvertAll(value.Running, flow => rows[TimesOf(flow)]);
        var valuations = values.Select(one => new Appraise(one.Time, one.Value, RowsOf(one.Value), one.ExercisedBy));
        _steps.AddRange(fixings.Concat(valuations).OrderBy(step => step.At.Time));
        Timeline = [.. _steps.Select(step => step.At)];
    }

    public override Observation[] Timeline { get; }

    public override bool NeedsRate => _steps.Exists(step => step is Appraise { Value.Polynomial: not null });

    public static void CheckBonds(long bonds) =>
        Require.Within(bonds, 0, Limits.BondsOfExposure, "The number of dates times the payments after each (lengthen the step)");

    public override ProductKernel Create<V>(Arena arena, int[][] bondSlots) => Create<V>(arena, bondSlots, decisions: null);

    public ProductKernel Create<V>(Arena arena, int[][] bondSlots, Decisions<V>? decisions)
        where V : struct, ILanes<V> => new Values<V>(_steps, bondSlots, arena.Rows(_rows), decisions);

    private static FloatingFlow TimesOf(FloatingFlow flow) => flow with { Amount = 0 };

    /// <summary>That of the payment, and that of the start if it is still to come. A coupon that compounds needs none.</summary>
    private static double[] BondsAtFixing(FloatingFlow flow)
    {
        if (flow.Compounds)
            return [];
        return flow.Start > flow.Fixing ? [flow.Pay, flow.Start] : [flow.Pay];
    }

    /// <summary>A row is free again from its coupon's payment on. The fixings rise.</summary>
    private static Dictionary<FloatingFlow, int> RowsFor(FloatingFlow[] running)
    {
        var rows = new Dictionary<FloatingFlow, int>();
        var taken = new PriorityQueue<int, double>();
        foreach (var flow in running)
        {
            bool isAnyFree = taken.TryPeek(out _, out double until) && until <= flow.Fixing;
            rows[flow] = isAnyFree ? taken.Dequeue() : taken.Count;
            taken.Enqueue(rows[flow], flow.Pay);
        }
        return rows;
    }

    private abstract record Step(Observation At);

    private sealed record Fix(FloatingFlow Flow, int Row) : Step(new Observation(Flow.Fixing, BondsAtFixing(Flow)));

    /// <summary>The rows are those of the running coupons.</summary>
    private sealed record Appraise(double Time, FlowValue Value, int[] Rows, int? ExercisedBy)
        : Step(new Observation(Time, [.. Value.Maturities]));

    private sealed class Values<V>(List<Step> steps, int[][] bondSlots, PathRows fixings, Decisions<V>? decisions) : ProductKernel
        where V : struct, ILanes<V>
    {
        private int _lanes;

        public override void Start(PathBlock block) => _lanes = block.Lanes;

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot at, double weight, PathRow value)
        {
            if (steps[observation] is not Appraise step)
            {
                Remember((Fix)steps[observation], at, bondSlots[observation]);
                return;
            }
            Fill(at.Scratch, step, at, bondSlots[observation]);
            if (step.ExercisedBy is { } last)
                decisions!.KeepOnly(firstDate: 0, last, at.Scratch, _lanes);
            value.Add<V>(weight, at.Scratch, _lanes);
        }

        /// <summary>The bonds to its payment that one to its start buys; or if it compounds, the discount factor.</summary>
        [MethodImpl(Kernel)]
        private void Remember(Fix fix, Snapshot at, int[] slots)
        {
            var row = fixings[fix.Row];
            row.Fill<V>(0, _lanes);
            if (fix.Flow.Compounds)
            {
                row.Add<V>(1, at.Discount, _lanes);
                return;
            }
            var start = slots.Length > 1 ? at.Bond(slots[1]) : at.Scratch;
            if (slots.Length == 1)
                start.Fill<V>(1, _lanes);
            row.AddQuotient<V>(1, start, at.Bond(slots[0]), _lanes);
        }

        [MethodImpl(Kernel)]
        private void Fill(PathRow sum, Appraise step, Snapshot at, int[] slots)
        {
            var (bonds, polynomial, running) = step.Value;
            if (polynomial is null)
                sum.Fill<V>(0, _lanes);
            else
                polynomial.Fill<V>(sum, at.Rate, _lanes);
            int next = 0;
            foreach (var flow in bonds)
                sum.Add<V>(flow.Amount, at.Bond(slots[next++]), _lanes);
            for (int k = 0; k < running.Length; k++)
            {
                if (running[k].Compounds)
                    sum.AddQuotient<V>(running[k].Amount, fixings[step.Rows[k]], at.Discount, _lanes);
                else
                    sum.AddProduct<V>(running[k].Amount, fixings[step.Rows[k]], at.Bond(slots[next++]), _lanes);
            }
        }
    }
}
