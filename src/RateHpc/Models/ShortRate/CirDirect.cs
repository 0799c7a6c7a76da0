using System.Collections.Concurrent;

namespace RateHpc;

/// <summary>
/// CIR without steps: the rate at each date is the quantile of its chi-square law at one normal. An option takes the law of its date's
/// forward measure. A fixed payment takes the risk-neutral law, and the mean discount factor of the paths that end there.
/// </summary>
internal sealed class CirDirect(LinearDrift drift, CirForms forms)
{
    /// <summary>Beyond this ratio of the rate or its drift to σ², tables are slow and lose digits, while steps have little to do.</summary>
    private const double NearlyCertain = 1e4;

    /// <summary>A chi-square below this has hardly left zero.</summary>
    private const double NearZero = 0.01;
    private const int MostTablesKept = 4096;

    private readonly ConcurrentDictionary<(double Time, bool IsCash), NormalTable> _tables = new();

    public SchemeSpec Spec =>
        new(Scheme.Direct, Factors: 0, Order: null, PlanOptions)
        {
            EndNormals = 1,
            HasTables = true,
            PlanOfCash = request => new Cash(request.PerObservation(at => at.Time == 0 ? null : Table(at.Time, isCash: true))),
            Objection = Objection,
        };

    private string? Objection
    {
        get
        {
            if (drift.Level < 0)
                return CirForms.NeedsInflow;
            bool isCertain = Math.Max(drift.Level, drift.Start) > NearlyCertain * forms.Variance;
            return isCertain ? "it needs a volatility that is not all but zero. Use auto" : null;
        }
    }

    private Options PlanOptions(PathRequest request)
    {
        Expiry ExpiryOf(Observation at)
        {
            var rates = at.Time == 0 ? null : Table(at.Time, isCash: false);
            double last = at.LastMaturity;
            double slope = forms.Bond(last - at.Time).Loading * Scalar.Exp(Math.Max(0, drift.Shift) * last);
            return new(forms.Curve.Discount(at.Time), rates, BondError: slope * (rates?.Error ?? 0));
        }
        return new(request.PerObservation(ExpiryOf), new(request.Observations, forms.Bond), drift.Start - drift.Shift);
    }

    private NormalTable Table(double time, bool isCash)
    {
        if (_tables.Count > MostTablesKept)
            _tables.Clear();
        return _tables.GetOrAdd((time, isCash), _ => isCash ? DiscountsAt(time) : RatesAt(time));
    }

    private NormalTable RatesAt(double time)
    {
        var (state, kink) = StateByNormal(forms.ForwardLaw(time, loading: 0));
        return NormalTable.Of(z => state(z) - drift.Shift, kink);
    }

    /// <summary>
    /// Nearly every path may end at zero, so the normal is widened until it reaches those that do not. The weight, whose mean is 1, is
    /// put on the departure from the median's discount factor alone.
    /// </summary>
    private NormalTable DiscountsAt(double time)
    {
        var (scale, law) = forms.RiskNeutralLaw(time);
        var (state, kink) = StateByNormal((scale, law));
        var bridge = new SquareRootBridge(drift, forms.Variance, time);
        var widening = Widening.ForOptions(deviation: Math.Max(0, ScoreOf(law.At(NearZero).Below)));
        double median = bridge.Discount(state(0));
        double Weighted(double z) => median + widening.WeightAt(z) * (bridge.Discount(state(widening.Widen(z))) - median);
        return NormalTable.Of(Weighted, kink / widening.Spread);
    }

    /// <summary>With few degrees the law has nearly an atom of e^(−λ/2) at zero, and its quantile a kink where that ends.</summary>
    private static (Func<double, double> State, double Kink) StateByNormal((double Scale, ChiSquareLaw Law) scaled)
    {
        var (scale, law) = scaled;
        if (!double.IsFinite(scale * law.Mean))
            throw new InvalidInputException("The rate overflows: the model explodes over this horizon. Raise kappa, or shorten it.");
        var quantile = law.Quantiles();
        double last = law.Mean;
        double State(double z)
        {
            last = quantile(z, last);
            return scale * last;
        }
        return (State, ScoreOf(Scalar.Exp(-law.Noncentrality / 2)));
    }

    private static double ScoreOf(double probability) => Scalar.InverseNormal(Math.Clamp(probability, 1e-20, 1 - 1e-16));

    /// <summary>Today has no table.</summary>
    private sealed record Expiry(double Discount, NormalTable? Rates, double BondError);

    private sealed class Options(Expiry?[] expiries, AffineBondPrices bonds, double today) : PathPlan
    {
        public override double BondError => expiries.Max(expiry => expiry?.BondError ?? 0);

        public override double Work => 6.0 * expiries.Count(expiry => expiry is not null);

        public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, expiries, bonds, today);

        private sealed unsafe class Paths<V>(Arena arena, Expiry?[] expiries, AffineBondPrices bonds, double today) : SteplessKernel
            where V : struct, ILanes<V>
        {
            private readonly WideNormals<V> _normal = new(arena, Widening.ForOptions(deviation: 0), count: 1);

            public override void Receive(PathRows endNormals) => _normal.Fill(endNormals, Lanes);

            public override void Observe(int observation, Snapshot snapshot)
            {
                var (discount, rates, _) = expiries[observation]!;
                if (rates is null)
                {
                    snapshot.Rate.Fill<V>(today, Lanes);
                    snapshot.Discount.Fill<V>(discount, Lanes);
                }
                else
                {
                    rates.Fill<V>(snapshot.Rate, _normal.Rows[0], Lanes);
                    snapshot.Discount.Set<V>(discount, _normal.Weight, 0, Lanes);
                }
                bonds.Fill<V>(observation, snapshot, Lanes);
            }
        }
    }

    /// <summary>Today has no table.</summary>
    private sealed class Cash(NormalTable?[] discounts) : PathPlan
    {
        public override double DiscountError => discounts.Max(table => table?.Error ?? 0);

        public override double Work => 4.0 * discounts.Count(table => table is not null);

        public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(discounts);

        private sealed unsafe class Paths<V>(NormalTable?[] discounts) : SteplessKernel
            where V : struct, ILanes<V>
        {
            private PathRow _normal;

            public override void Receive(PathRows endNormals) => _normal = endNormals[0];

            public override void Observe(int observation, Snapshot snapshot)
            {
                if (discounts[observation] is { } table)
                    table.Fill<V>(snapshot.Discount, _normal, Lanes);
                else
                    snapshot.Discount.Fill<V>(1, Lanes);
            }
        }
    }
}
