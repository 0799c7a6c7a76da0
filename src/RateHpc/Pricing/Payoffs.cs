namespace RateHpc;

/// <summary>
/// What a portfolio asks of the paths: its dates, and the claims to add into each row of samples.
/// Every instrument has a group of rows: its own payoff, then its controls.
/// </summary>
internal sealed class Payoffs
{
    private const int MostControls = 24,
        MostControlsInAll = 8192;
    private readonly List<Entry>[] _byObservation;

    public Payoffs(Model model, IReadOnlyList<Instrument> instruments, Recipe recipe)
    {
        double horizon = instruments.Max(instrument => instrument.Claims[^1].Time);
        bool controlled = recipe.Uses(VarianceReduction.Control),
            exact = recipe.Scheme.ExactMartingales;
        Guide = controlled ? model.ControlModel(horizon) : null;
        int most = Math.Clamp(MostControlsInAll / instruments.Count, 2, MostControls);
        var entries = new List<Entry>();
        var groups = new List<Regression>();
        foreach (var instrument in instruments)
        {
            Claim[][] controls =
                !controlled ? []
                : Guide is null ? Martingales(instrument.Claims, model.IsAsset, exact ? most : 2)
                : [Array.ConvertAll(instrument.Claims, claim => claim.Custom is null ? claim : new Claim(claim.Time, 1, []))];
            foreach (var claim in instrument.Claims)
                entries.Add(new(Rows, claim, false));
            for (int k = 0; k < controls.Length; k++)
            {
                foreach (var claim in controls[k])
                    entries.Add(new(Rows + 1 + k, claim, Guide is not null));
            }
            Rows += 1 + controls.Length;
            groups.Add(
                new(
                    Array.ConvertAll(controls, control =>
                        (Guide ?? model).Formulas.Value(control)
                        ?? throw new InvalidInputException("The control has no finite price here. Leave out control.")
                    ),
                    exact ? Regression.FineCutoff : Regression.CoarseCutoff
                )
            );
        }
        Regressions = [.. groups];
        Moments = new(Array.ConvertAll(Regressions, group => 1 + group.Expected.Length));

        // Dates that differ by rounding alone are one date.
        entries = [.. entries.OrderBy(entry => entry.Claim, Comparer<Claim>.Create((a, b) => a.Time.CompareTo(b.Time)))];
        var byObservation = new List<List<Entry>>();
        foreach (var entry in entries)
        {
            if (byObservation.Count == 0 || entry.Claim.Time - byObservation[^1][0].Claim.Time > 1e-12)
                byObservation.Add([]);
            byObservation[^1].Add(entry);
        }
        _byObservation = [.. byObservation];
        Observations = Array.ConvertAll(_byObservation, AssignSlots);
        Require.Within(Observations.Length, 1, Limits.Steps / 2, "The number of distinct dates");
        MostBonds = (int)
            Require.Within(
                Observations.Max(observation => observation.Maturities.Length),
                0,
                Limits.MaturityNodes,
                "The number of distinct maturities on one date"
            );
    }

    public Observation[] Observations { get; }

    public int MostBonds { get; }

    public int Rows { get; }

    public Moments Moments { get; }

    public Regression[] Regressions { get; }

    /// <summary>The model that the controls are simulated under, if it is not the priced one.</summary>
    public Model? Guide { get; }

    /// <summary>Adds weight × discount × amount to the row of each claim of this date.</summary>
    [MethodImpl(Kernel)]
    public void Add<V>(int observation, bool onGuide, double weight, Snapshot snapshot, PathRows rows, int lanes)
        where V : struct, ILanes<V>
    {
        var amount = snapshot.Scratch;
        foreach (var entry in _byObservation[observation])
        {
            if (entry.OnGuide != onGuide)
                continue;
            var claim = entry.Claim;
            if (claim.Custom is not null)
                claim.Custom.Fill<V>(amount, snapshot, entry.Slots, lanes);
            else
            {
                amount.Fill<V>(claim.Constant, lanes);
                if (claim.Spot != 0)
                    amount.Add<V>(claim.Spot, snapshot.Rate, lanes);
                for (int k = 0; k < entry.Slots.Length; k++)
                    amount.Add<V>(claim.Bonds[k].Amount, snapshot.Bond(entry.Slots[k]), lanes);
                if (claim.IsOption)
                    amount.Floor<V>(0, lanes);
            }
            rows[entry.Row].AddProduct<V>(weight, amount, snapshot.Discount, lanes);
        }
    }

    /// <summary>One discounted bond per cash flow (Carverhill and Pang), or per caplet of a strip. Neighbours share one where there are too many.</summary>
    private static Claim[][] Martingales(Claim[] claims, bool isAsset, int most)
    {
        static int Share(int count, int groups) => Math.Max(1, (count + groups - 1) / groups);
        if (claims.Length > 1)
            return [.. claims.Select(claim => claim with { IsOption = false }).Chunk(Share(claims.Length, most))];
        double time = claims[0].Time;
        return isAsset && !claims[0].IsLinear
            ?
            [
                [new(time, 0, [], Spot: 1)],
            ]
            :
            [
                [new(time, 1, [])],
                .. claims[0].Bonds.Chunk(Share(claims[0].Bonds.Length, most - 1)).Select(flows => new[] { new Claim(time, 0, flows) }),
            ];
    }

    private static Observation AssignSlots(List<Entry> entries)
    {
        var maturities = new List<double>();
        foreach (var entry in entries)
        {
            for (int k = 0; k < entry.Slots.Length; k++)
            {
                int slot = maturities.IndexOf(entry.Claim.Bonds[k].Maturity);
                entry.Slots[k] = slot >= 0 ? slot : maturities.Count;
                if (slot < 0)
                    maturities.Add(entry.Claim.Bonds[k].Maturity);
            }
        }
        return new(entries[0].Claim.Time, [.. maturities]);
    }

    private sealed record Entry(int Row, Claim Claim, bool OnGuide)
    {
        public int[] Slots { get; } = new int[Claim.Bonds.Length];
    }
}
